/* The walk over each file, size, format, page and frame of a folder. */
#include <string.h>
#include <zlib.h>

#include "cli/common/image.h"
#include "cli/common/report.h"
#include "cli/test/folder.h"

struct variants {
	ARRAY_OF(struct variant);
};

/* The state for one file. */
struct walk {
	struct folder *folder;
	enum pass pass;
	size_t first_row, end_row;
	/* Both keep each variant from repeating the warnings of the last. */
	struct font font;
	ARRAY_OF(uLong) warnings; /* their CRCs */

	/* For the variant in hand. */
	struct drawing drawing;
	struct frame_counter frames;
	bool keeps_references, is_partly_checked;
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

static bool add_variant(struct variants *variants, struct variant variant)
{
	for (size_t i = 0; i < variants->count; i++)
		if (fits(variants->items[i], variant))
			return true;
	return array_push(variants, variant) || report_no_memory();
}

/*
 * Adds the variants on record that match a choice, or if none does all, with it applied. A new
 * scene takes those of every other.
 */
static bool add_choice(struct variants *variants, const struct walk *walk, struct variant choice)
{
	static const struct variant fallback = { 800, 600, FBL_FORMAT_XRGB8888, 0 };
	const struct checksums *recorded = &walk->folder->recorded;
	const bool is_new = walk->first_row == walk->end_row;
	bool has_added = false;

	for (int round = 0; round < 2 && !has_added; round++) {
		for (size_t i = is_new ? 0 : walk->first_row;
		     i < (is_new ? recorded->count : walk->end_row); i++) {
			const struct checksum_row *row = &recorded->items[i];

			if (kind_of(row->scene) == KIND_PICTURE ||
			    !(round || fits(row->variant, choice)))
				continue;
			if (!add_variant(variants, overlay(row->variant, choice)))
				return false;
			has_added = true;
		}
	}
	return has_added || add_variant(variants, overlay(fallback, choice));
}

static bool choose_variants(struct variants *variants, const struct walk *walk)
{
	/* An empty list still has a first item of zeros, which overrides nothing. */
	for (size_t i = 0; !i || i < suite.size_count; i++)
		for (size_t j = 0; !j || j < suite.format_count; j++)
			if (!add_choice(variants, walk, overlay(suite.sizes[i], suite.formats[j])))
				return false;
	array_sort(variants, variant_compare);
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

/* Version 1 recorded a plot's first page, a scene's last frame and a file's samples alone. */
static void judge_as_version_1(struct walk *walk, enum part part, struct checksum_row *row)
{
	struct drawing drawing = walk->drawing;

	if (drawing.bitmap)
		fbl_checksum(drawing.canvas, &drawing.checksum);
	walk->is_partly_checked |=
		drawing.variant.frame || drawing.checksum != walk->drawing.checksum;
	if (part == PART_WHOLE || part == PART_END ||
	    (part == PART_PAGE && !drawing.variant.frame)) {
		drawing.variant.frame = 0;
		judge(walk->folder, &drawing, row);
	}
}

/* A reference that exists is kept up to date, so that it never contradicts its checksum. */
static bool record(struct walk *walk, const struct checksum_row *row)
{
	const struct drawing *drawing = &walk->drawing;
	struct folder *folder = walk->folder;
	const struct picture_name path =
		name_picture(drawing->file->path, drawing->variant, REFERENCE);

	if (find_picture(folder, drawing->file->name, row ? row->variant : drawing->variant,
			 REFERENCE))
		walk->keeps_references = true;
	folder->wants_references |= walk->keeps_references;
	if (walk->pass == PASS_JUDGE)
		return checksums_add(&folder->updated,
				     (struct checksum_row){ .scene = drawing->file->name,
							    .variant = drawing->variant,
							    .checksum = drawing->checksum });
	if (!walk->keeps_references)
		return true;
	return drawing->bitmap ? image_save_bitmap(drawing->bitmap, path.text)
			       : image_save(drawing->canvas, path.text);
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
	if (walk->pass == PASS_JUDGE && is_old)
		judge_as_version_1(walk, part, first);
	if (walk->pass == PASS_JUDGE && is_new && (!is_old || (frame && suite.update)))
		judge(walk->folder, drawing, row);
	return !is_new || !suite.update || record(walk, row);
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
	const bool is_strict = suite.update || !first || !first->is_version_1;
	const struct source source = { .name = drawing->file->path,
				       .must_draw = is_strict,
				       .must_be_whole = is_strict };

	if (fbl_canvas_create(&drawing->canvas, drawing->variant.width, drawing->variant.height,
			      drawing->variant.format))
		return report_library();

	const struct observer observer = { look, is_new_warning, walk };
	const struct playback playback = { .canvas = drawing->canvas,
					   .observer = &observer,
					   .quiet = walk->pass != PASS_JUDGE,
					   .host.font = &walk->font };
	const bool played = play(&playback, &source, 1);

	fbl_canvas_destroy(drawing->canvas);
	return played;
}

static bool load_pictures(struct walk *walk)
{
	struct drawing *drawing = &walk->drawing;
	struct bitmap_file file = { .name = drawing->file->path };
	bool loaded = true;

	while (loaded && !file.has_ended) {
		struct bitmap bitmap = { 0 };

		loaded = bitmap_read(&file, &bitmap);
		drawing->variant =
			(struct variant){ bitmap.width, bitmap.height, FBL_FORMAT_ARGB8888, 0 };
		drawing->bitmap = &bitmap;
		drawing->canvas = bitmap.canvas;
		loaded = loaded && look(walk, file.has_ended && !walk->frames.count ? PART_WHOLE
										    : PART_FRAME);
		drawing->bitmap = NULL;
		bitmap_finish(&bitmap);
	}
	bitmap_close(&file);
	return loaded;
}

/* For a picture file, `variant` is all zeros. */
static void draw_variant(struct walk *walk, const struct found_file *file, struct variant variant)
{
	static const char partly[] = "its checksum is of version 1, which covers one page or frame "
				     "and no gamma; --update adds the rest";

	walk->drawing = (struct drawing){ .file = file, .variant = variant };
	walk->frames = (struct frame_counter){ 0 };
	walk->keeps_references = suite.images;
	walk->is_partly_checked = false;
	if (!(variant.format ? draw_scene(walk) : load_pictures(walk))) {
		results_error(file->name, variant.format ? variant_label(&variant, ' ').text : "");
		return;
	}
	for (size_t i = walk->first_row; i < walk->end_row; i++) {
		struct checksum_row *row = &walk->folder->recorded.items[i];

		if (row->fate == ROW_UNTOUCHED && fits(row->variant, variant))
			row->fate = ROW_GONE;
	}
	if (walk->is_partly_checked && !suite.update && is_new_warning(walk, 0, partly))
		report_at(file->path, 0, "warning: %s", partly);
}

static bool draw_file(struct walk walk, const struct found_file *file)
{
	struct variants variants = { 0 };
	const bool chosen = suite.pictures ? add_variant(&variants, (struct variant){ 0 })
					   : choose_variants(&variants, &walk);

	walk.font.has_warned = walk.pass != PASS_JUDGE;
	for (size_t i = 0; chosen && i < variants.count; i++)
		draw_variant(&walk, file, variants.items[i]);
	free(walk.warnings.items);
	free(variants.items);
	return chosen;
}

bool walk_folder(struct folder *folder, enum pass pass)
{
	const struct checksums *recorded = &folder->recorded;
	struct walk walk = { .folder = folder, .pass = pass };

	/* Files and rows are both in the order of their names. */
	for (size_t i = 0, row = 0; i < folder->tested.count; i++) {
		const struct found_file *file = &folder->tested.items[i];

		while (row < recorded->count && strcmp(recorded->items[row].scene, file->name) < 0)
			row++;
		walk.first_row = row;
		while (row < recorded->count && !strcmp(recorded->items[row].scene, file->name))
			row++;
		walk.end_row = row;
		if (filter_selects(suite.filter, file->name) && !draw_file(walk, file))
			return false;
	}
	return true;
}
