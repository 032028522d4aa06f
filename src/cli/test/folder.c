#include "cli/test/folder.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/report.h"

struct walk {
	const struct folder *folder;
	bool (*visit)(void *context, const struct drawing *drawing);
	void *context;
	struct variants usual; /* for a scene that has no rows yet */
};

bool folder_init(struct folder *folder, struct suite *suite)
{
	*folder = (struct folder){ suite, join_path(suite->folder, CHECKSUM_FILE), { 0 }, { 0 } };
	return folder->checksum_path && scene_files_find(&folder->files, suite->folder) &&
	       checksums_load(&folder->recorded, folder->checksum_path);
}

void folder_finish(struct folder *folder)
{
	checksums_finish(&folder->recorded);
	scene_files_finish(&folder->files);
	free(folder->checksum_path);
}

bool is_plain_file(const char *path)
{
	struct stat status;

	return !stat(path, &status) && S_ISREG(status.st_mode);
}

static int compare_with_file(const void *name, const void *file)
{
	return strcmp(name, ((const struct scene_file *)file)->name);
}

bool folder_misses(const struct folder *folder, const struct checksum_row *row)
{
	return suite_selects(folder->suite, row->scene) &&
	       !bsearch(row->scene, folder->files.items, folder->files.count,
			sizeof(struct scene_file), compare_with_file);
}

/* `base`, but for the members of `choice` that are not zero. */
static struct variant overlay(struct variant base, struct variant choice)
{
	return (struct variant){ choice.width ? choice.width : base.width,
				 choice.height ? choice.height : base.height,
				 choice.format ? choice.format : base.format };
}

static bool fits(struct variant variant, struct variant choice)
{
	const struct variant changed = overlay(variant, choice);

	return !variant_compare(&variant, &changed);
}

/* Adds the rows that fit a choice. If none does, it adds them all, changed to fit. */
static bool add_choice(struct variants *variants, const struct checksums *recorded,
		       size_t first_row, size_t end_row, struct variant choice)
{
	static const struct variant fallback = { 800, 600, FBL_FORMAT_XRGB8888 };
	bool any_fits = false;

	if (first_row == end_row || (choice.width && choice.format))
		return variants_add(variants, overlay(fallback, choice));
	for (size_t i = first_row; i < end_row; i++)
		any_fits |= fits(recorded->rows[i].variant, choice);
	for (size_t i = first_row; i < end_row; i++) {
		const struct variant variant = recorded->rows[i].variant;

		if ((!any_fits || fits(variant, choice)) &&
		    !variants_add(variants, overlay(variant, choice)))
			return false;
	}
	return true;
}

static bool choose_variants(struct variants *variants, const struct folder *folder,
			    size_t first_row, size_t end_row)
{
	const struct suite *suite = folder->suite;

	/* The first of an empty list is all zeros, which chooses nothing. */
	for (size_t i = 0; !i || i < suite->size_count; i++)
		for (size_t j = 0; !j || j < suite->format_count; j++)
			if (!add_choice(variants, &folder->recorded, first_row, end_row,
					overlay(suite->sizes[i], suite->formats[j])))
				return false;
	variants_tidy(variants);
	return true;
}

static bool draw_variant(const struct walk *walk, const struct scene_file *file,
			 struct variant variant)
{
	const struct source source = { .name = file->path };
	const struct variant_label label = variant_label(&variant, '.');
	struct drawing drawing = {
		.name = file->name,
		.variant = variant,
		.recorded = checksums_find(&walk->folder->recorded, file->name, variant),
	};
	struct fbl_canvas *canvas = NULL;

	snprintf(drawing.reference, sizeof(drawing.reference), "%s.%s.png", file->path, label.text);
	snprintf(drawing.difference, sizeof(drawing.difference), "%s.%s.diff.png", file->path,
		 label.text);
	if (fbl_canvas_create(&canvas, variant.width, variant.height, variant.format))
		report_library();
	else if (subject_draw(&(struct subject){ .source = &source }, canvas, &drawing.checksum))
		drawing.canvas = canvas;

	const bool go_on = walk->visit(walk->context, &drawing);

	fbl_canvas_destroy(canvas);
	return go_on;
}

static bool draw_scene(const struct walk *walk, const struct scene_file *file, size_t first_row,
		       size_t end_row)
{
	struct variants own = { 0 };
	const struct variants *variants = first_row < end_row ? &own : &walk->usual;
	bool go_on =
		first_row == end_row || choose_variants(&own, walk->folder, first_row, end_row);

	for (size_t i = 0; go_on && i < variants->count; i++)
		go_on = draw_variant(walk, file, variants->items[i]);
	free(own.items);
	return go_on;
}

bool folder_draw(const struct folder *folder,
		 bool (*visit)(void *context, const struct drawing *drawing), void *context)
{
	const struct checksums *recorded = &folder->recorded;
	struct walk walk = { folder, visit, context, { 0 } };
	bool go_on = choose_variants(&walk.usual, folder, 0, recorded->count);
	size_t row = 0;

	/* Files and rows are both in the order of their names. */
	for (size_t i = 0; go_on && i < folder->files.count; i++) {
		const struct scene_file *file = &folder->files.items[i];

		while (row < recorded->count && strcmp(recorded->rows[row].scene, file->name) < 0)
			row++;

		const size_t first_row = row;

		while (row < recorded->count && !strcmp(recorded->rows[row].scene, file->name))
			row++;
		if (suite_selects(folder->suite, file->name))
			go_on = draw_scene(&walk, file, first_row, row);
	}
	free(walk.usual.items);
	return go_on;
}
