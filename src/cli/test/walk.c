#include "cli/test/walk.h"

#include <string.h>
#include <zlib.h>

#include "cli/common/report.h"

struct walk {
	struct folder *folder;
	const struct visitor *visitor;
	bool stopped;

	/* The file in hand, and its rows. */
	struct drawing drawing;
	size_t first_row, end_row;
	struct font *font;
	ARRAY_OF(uLong) warnings; /* their CRCs, so that each variant does not repeat them */

	struct frame_counter frames;
	bool is_partly_checked;
};

/* `base`, overridden by the non-zero members of `choice`. */
static struct variant overlay(struct variant base, struct variant choice)
{
	return (struct variant){ .width = choice.width ? choice.width : base.width,
				 .height = choice.height ? choice.height : base.height,
				 .format = choice.format ? choice.format : base.format };
}

static bool fits(struct variant variant, struct variant choice)
{
	const struct variant changed = overlay(variant, choice);

	return variant.width == changed.width && variant.height == changed.height &&
	       variant.format == changed.format;
}

/* Adds the scenes' variants that match a choice. If none does, adds all, with it applied. */
static bool add_choice(struct variants *variants, const struct checksum_row *rows, size_t first_row,
		       size_t end_row, struct variant choice)
{
	static const struct variant fallback = { 800, 600, FBL_FORMAT_XRGB8888, 0 };
	const size_t former_count = variants->count;

	for (int pass = 0; pass < 2 && variants->count == former_count; pass++)
		for (size_t i = first_row; i < end_row; i++)
			if (!has_picture_suffix(rows[i].scene) &&
			    (pass || fits(rows[i].variant, choice)) &&
			    !variants_add(variants, overlay(rows[i].variant, choice)))
				return false;
	return variants->count > former_count || variants_add(variants, overlay(fallback, choice));
}

static bool choose_variants(struct variants *variants, const struct folder *folder,
			    size_t first_row, size_t end_row)
{
	const struct suite *suite = folder->suite;

	/* An empty list still has a first item of zeros, which overrides nothing. */
	for (size_t i = 0; !i || i < suite->size_count; i++)
		for (size_t j = 0; !j || j < suite->format_count; j++)
			if (!add_choice(variants, folder->recorded.items, first_row, end_row,
					overlay(suite->sizes[i], suite->formats[j])))
				return false;
	return true;
}

static struct checksum_row *find_row(const struct walk *walk, uint32_t frame)
{
	const struct checksums *recorded = &walk->folder->recorded;
	struct variant variant = walk->drawing.variant;

	variant.frame = frame;

	struct checksum_row *row = checksums_find(recorded, walk->drawing.file->name, variant);

	/* A picture file may have changed its size. */
	for (size_t i = walk->first_row; !row && walk->drawing.bitmap && i < walk->end_row; i++)
		if (recorded->items[i].variant.frame == frame)
			row = &recorded->items[i];
	return row;
}

static void judge(const struct walk *walk, struct drawing drawing, struct checksum_row *row)
{
	drawing.recorded = row;
	if (row)
		row->fate = ROW_DRAWN;
	if (walk->visitor->judge)
		walk->visitor->judge(walk->folder, &drawing);
}

/* Version 1 recorded a plot's first page, a scene's last frame and a file's samples alone. */
static void judge_as_version_1(struct walk *walk, enum part part, struct checksum_row *row)
{
	struct drawing drawing = walk->drawing;

	if (drawing.bitmap)
		fbl_checksum(drawing.canvas, &drawing.checksum);
	walk->is_partly_checked |= drawing.checksum != walk->drawing.checksum;
	if (part == PART_WHOLE || part == PART_END ||
	    (part == PART_PAGE && !drawing.variant.frame)) {
		drawing.variant.frame = 0;
		judge(walk, drawing, row);
	}
}

static bool look(void *context, enum part part)
{
	struct walk *walk = context;
	struct drawing *drawing = &walk->drawing;
	struct checksum_row *first = find_row(walk, 0);
	const bool is_stream = drawing->bitmap && part == PART_FRAME;
	const bool is_old = first && first->is_version_1 && !is_stream;

	if (drawing->bitmap)
		drawing->checksum = bitmap_checksum(drawing->bitmap);
	else if (fbl_checksum(drawing->canvas, &drawing->checksum))
		return report_library();

	const bool is_new = count_frame(&walk->frames, part, drawing->checksum);
	const uint32_t frame = drawing->variant.frame = walk->frames.count - 1;
	struct checksum_row *row = find_row(walk, frame);

	drawing->label =
		frame_label(drawing->file->name, &drawing->variant, walk->frames.is_series);
	walk->is_partly_checked |= is_old && frame;
	if (is_old)
		judge_as_version_1(walk, part, first);
	if (!is_new)
		return true;
	if (!is_old || (frame && walk->visitor->record))
		judge(walk, *drawing, row);
	if (folder_find_picture(walk->folder, drawing->file->name,
				row ? row->variant : drawing->variant, PICTURE_REFERENCE))
		drawing->keeps_reference = true;
	walk->stopped =
		walk->visitor->record && !walk->visitor->record(walk->visitor->context, drawing);
	return !walk->stopped;
}

static bool is_new_warning(void *context, uint64_t line, const char *message)
{
	struct walk *walk = context;
	const uLong crc = crc32((uint32_t)line, (const Bytef *)message, (uInt)strlen(message));

	for (size_t i = 0; i < walk->warnings.count; i++)
		if (walk->warnings.items[i] == crc)
			return false;
	(void)array_push(&walk->warnings, crc); /* without memory, it is merely repeated */
	return true;
}

static bool draw_scene(struct walk *walk)
{
	struct drawing *drawing = &walk->drawing;
	const struct checksum_row *first = find_row(walk, 0);
	/* What version 1 has recorded is still checked, but cannot be recorded again. */
	const bool is_strict = walk->folder->suite->update || !first || !first->is_version_1;
	const struct source source = { .name = drawing->file->path,
				       .must_draw = is_strict,
				       .must_be_whole = is_strict };

	if (fbl_canvas_create(&drawing->canvas, drawing->variant.width, drawing->variant.height,
			      drawing->variant.format))
		return report_library();

	const struct observer observer = { look, is_new_warning, walk };
	const struct playback playback = { .canvas = drawing->canvas,
					   .observer = &observer,
					   .quiet = !walk->visitor->judge,
					   .font = walk->font };
	const bool played = play(&playback, &source, 1);

	fbl_canvas_destroy(drawing->canvas);
	return played;
}

static bool load_pictures(struct walk *walk)
{
	struct drawing *drawing = &walk->drawing;
	struct bitmap_file file;
	bool loaded = bitmap_open(&file, drawing->file->path);

	while (loaded && file.has_more) {
		struct bitmap bitmap = { 0 };

		loaded = bitmap_read(&file, &bitmap);
		drawing->variant =
			(struct variant){ bitmap.width, bitmap.height, FBL_FORMAT_ARGB8888, 0 };
		drawing->bitmap = &bitmap;
		drawing->canvas = bitmap.canvas;
		loaded = loaded &&
			 look(walk, file.has_more || walk->frames.count ? PART_FRAME : PART_WHOLE);
		drawing->bitmap = NULL;
		bitmap_finish(&bitmap);
	}
	bitmap_close(&file);
	return loaded;
}

/* For a picture file, `variant` is all zeros. */
static void draw_variant(struct walk *walk, const struct scene_file *file, struct variant variant)
{
	static const char partly[] = "its checksum is of version 1, which covers one page or frame "
				     "and no gamma; --update adds the rest";

	walk->drawing = (struct drawing){ .file = file, .variant = variant };
	walk->frames = (struct frame_counter){ 0 };
	walk->is_partly_checked = false;
	if (!(variant.format ? draw_scene(walk) : load_pictures(walk))) {
		struct drawing failure = { .file = file, .variant = variant };

		if (variant.format)
			failure.label = variant_label(&variant, ' ');
		walk->stopped |= !walk->visitor->judge;
		judge(walk, failure, NULL);
		return;
	}
	for (size_t i = walk->first_row; i < walk->end_row; i++) {
		struct checksum_row *row = &walk->folder->recorded.items[i];

		if (row->fate == ROW_UNTOUCHED && fits(row->variant, variant))
			row->fate = ROW_GONE;
	}
	if (walk->is_partly_checked && !walk->visitor->record && is_new_warning(walk, 0, partly))
		report_at(file->path, 0, "warning: %s", partly);
}

static void draw_variants(struct walk *walk, const struct scene_file *file,
			  const struct variants *usual)
{
	struct variants own = { 0 };
	const struct variants *variants = walk->first_row < walk->end_row ? &own : usual;

	/* A font warns only once, so each scene gets its own. */
	walk->font = walk->visitor->judge ? font_open(NULL) : NULL;
	walk->stopped = (walk->visitor->judge && !walk->font) ||
			!choose_variants(&own, walk->folder, walk->first_row, walk->end_row);
	for (size_t i = 0; !walk->stopped && i < variants->count; i++)
		draw_variant(walk, file, variants->items[i]);
	font_close(walk->font);
	free(own.items);
}

bool walk_folder(struct folder *folder, const struct visitor *visitor)
{
	const struct checksums *recorded = &folder->recorded;
	struct walk walk = { .folder = folder, .visitor = visitor };
	struct variants usual = { 0 }; /* for a scene that has no rows yet */
	size_t row = 0;

	walk.stopped = !choose_variants(&usual, folder, 0, recorded->count);

	/* Files and rows are both in the order of their names. */
	for (size_t i = 0; !walk.stopped && i < folder->scenes.count; i++) {
		const struct scene_file *file = &folder->scenes.items[i];

		while (row < recorded->count && strcmp(recorded->items[row].scene, file->name) < 0)
			row++;
		walk.first_row = row;
		while (row < recorded->count && !strcmp(recorded->items[row].scene, file->name))
			row++;
		walk.end_row = row;
		walk.warnings.count = 0;
		if (!suite_selects(folder->suite, file->name))
			continue;
		if (folder->suite->pictures)
			draw_variant(&walk, file, (struct variant){ 0 });
		else
			draw_variants(&walk, file, &usual);
	}
	free(walk.warnings.items);
	free(usual.items);
	return !walk.stopped;
}
