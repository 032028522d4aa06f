#include "cli/test/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "cli/common/report.h"

struct walk {
	const struct folder *folder;
	bool (*visit)(void *context, const struct drawing *drawing);
	void *context;
	struct variants usual; /* for a scene that has no rows yet */
};

/*
 * An update reads the rows and writes them back, so a second one must wait for it. The lock is on
 * the folder because the file is replaced, and may not exist yet.
 */
static bool lock(struct folder *folder)
{
	const char *path = folder->suite->folder;

	folder->lock = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (folder->lock < 0)
		return report_errno("cannot read the folder %s", path);
	return !flock(folder->lock, LOCK_EX) || report_errno("cannot lock the folder %s", path);
}

static bool set_other_rows_aside(struct folder *folder)
{
	struct checksums *recorded = &folder->recorded;
	size_t kept = 0;
	bool moved = true;

	for (size_t i = 0; i < recorded->count; i++) {
		const struct checksum_row row = recorded->items[i];

		if (has_picture_suffix(row.scene) == folder->suite->pictures) {
			recorded->items[kept++] = row;
			continue;
		}
		moved = moved &&
			checksums_add(&folder->others, row.scene, row.variant, row.checksum);
		free(row.scene);
	}
	recorded->count = kept;
	return moved;
}

bool folder_init(struct folder *folder, struct suite *suite)
{
	*folder = (struct folder){ .suite = suite,
				   .checksum_path = join_path(suite->folder, CHECKSUM_FILE),
				   .lock = -1 };
	return folder->checksum_path && (!suite->update || lock(folder)) &&
	       (suite->pictures ? scene_files_find_outputs(&folder->scenes, suite->folder)
				: scene_files_find(&folder->scenes, suite->folder)) &&
	       scene_files_find_pictures(&folder->pictures, suite->folder) &&
	       checksums_load(&folder->recorded, folder->checksum_path) &&
	       set_other_rows_aside(folder);
}

void folder_finish(struct folder *folder)
{
	if (folder->lock >= 0)
		close(folder->lock);
	checksums_finish(&folder->recorded);
	checksums_finish(&folder->others);
	scene_files_finish(&folder->scenes);
	scene_files_finish(&folder->pictures);
	free(folder->checksum_path);
}

bool folder_misses(const struct folder *folder, const struct checksum_row *row)
{
	return suite_selects(folder->suite, row->scene) &&
	       !scene_files_lookup(&folder->scenes, row->scene);
}

static const char *const picture_suffixes[] = {
	[PICTURE_REFERENCE] = "png",
	[PICTURE_DIFFERENCE] = "diff.png",
};

/* Makes a picture's path or name from its scene's. */
static void name_picture(char *out, size_t size, const char *scene, struct variant variant,
			 enum picture_kind kind)
{
	snprintf(out, size, "%s.%s.%s", scene, variant_label(&variant, '.').text,
		 picture_suffixes[kind]);
}

/*
 * Only files that the scan found count, so a name in a checksum file cannot reach outside the
 * folder.
 */
static const struct scene_file *find_picture(const struct folder *folder, const char *scene,
					     struct variant variant, enum picture_kind kind)
{
	char name[CHECKSUM_MAX_ROW + PICTURE_SUFFIX_SIZE];

	name_picture(name, sizeof(name), scene, variant, kind);
	return scene_files_lookup(&folder->pictures, name);
}

bool folder_remove_picture(const struct folder *folder, const char *scene, struct variant variant,
			   enum picture_kind kind)
{
	const struct scene_file *picture = find_picture(folder, scene, variant, kind);

	return !picture || !unlink(picture->path) || errno == ENOENT ||
	       report_errno("cannot remove %s", picture->path);
}

/* `base`, overridden by the non-zero members of `choice`. */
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

/*
 * Adds the recorded variants that match a choice. If none does, adds them all with the choice
 * applied.
 */
static bool add_choice(struct variants *variants, const struct checksums *recorded,
		       size_t first_row, size_t end_row, struct variant choice)
{
	static const struct variant fallback = { 800, 600, FBL_FORMAT_XRGB8888 };
	bool any_fits = false;

	if (first_row == end_row || (choice.width && choice.format))
		return variants_add(variants, overlay(fallback, choice));
	for (size_t i = first_row; i < end_row; i++)
		any_fits |= fits(recorded->items[i].variant, choice);
	for (size_t i = first_row; i < end_row; i++) {
		const struct variant variant = recorded->items[i].variant;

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

	/* An empty list still has a first item of zeros, which overrides nothing. */
	for (size_t i = 0; !i || i < suite->size_count; i++)
		for (size_t j = 0; !j || j < suite->format_count; j++)
			if (!add_choice(variants, &folder->recorded, first_row, end_row,
					overlay(suite->sizes[i], suite->formats[j])))
				return false;
	variants_sort_unique(variants);
	return true;
}

static void start_drawing(struct drawing *drawing, const struct folder *folder,
			  const struct scene_file *file, struct variant variant)
{
	*drawing = (struct drawing){
		.name = file->name,
		.variant = variant,
		.recorded = checksums_find(&folder->recorded, file->name, variant),
		.has_reference = find_picture(folder, file->name, variant, PICTURE_REFERENCE),
	};
	name_picture(drawing->reference, sizeof(drawing->reference), file->path, variant,
		     PICTURE_REFERENCE);
	name_picture(drawing->difference, sizeof(drawing->difference), file->path, variant,
		     PICTURE_DIFFERENCE);
}

static bool draw_variant(const struct walk *walk, const struct scene_file *file,
			 struct variant variant)
{
	const struct source source = { .name = file->path };
	struct fbl_canvas *canvas = NULL;
	struct drawing drawing;

	start_drawing(&drawing, walk->folder, file, variant);
	if (fbl_canvas_create(&canvas, variant.width, variant.height, variant.format))
		report_library();
	else if (subject_draw(&(struct subject){ .source = &source }, canvas, &drawing.checksum))
		drawing.canvas = canvas;

	const bool proceed = walk->visit(walk->context, &drawing);

	fbl_canvas_destroy(canvas);
	return proceed;
}

static bool draw_scene(const struct walk *walk, const struct scene_file *file, size_t first_row,
		       size_t end_row)
{
	struct variants own = { 0 };
	const struct variants *variants = first_row < end_row ? &own : &walk->usual;
	bool proceed =
		first_row == end_row || choose_variants(&own, walk->folder, first_row, end_row);

	for (size_t i = 0; proceed && i < variants->count; i++)
		proceed = draw_variant(walk, file, variants->items[i]);
	free(own.items);
	return proceed;
}

static bool load_picture(const struct walk *walk, const struct scene_file *file, size_t first_row,
			 size_t end_row)
{
	struct bitmap bitmap = { 0 };
	struct drawing drawing = { .name = file->name };

	if (bitmap_load(&bitmap, file->path)) {
		start_drawing(&drawing, walk->folder, file,
			      (struct variant){ bitmap.width, bitmap.height, FBL_FORMAT_ARGB8888 });
		if (!drawing.recorded && first_row < end_row) {
			drawing.recorded = &walk->folder->recorded.items[first_row];
			drawing.has_reference =
				find_picture(walk->folder, file->name, drawing.recorded->variant,
					     PICTURE_REFERENCE);
		}
		drawing.bitmap = &bitmap;
		drawing.canvas = bitmap.canvas;
		fbl_checksum(bitmap.canvas, &drawing.checksum);
	}

	const bool proceed = walk->visit(walk->context, &drawing);

	bitmap_finish(&bitmap);
	return proceed;
}

bool folder_draw(const struct folder *folder,
		 bool (*visit)(void *context, const struct drawing *drawing), void *context)
{
	const struct checksums *recorded = &folder->recorded;
	struct walk walk = { .folder = folder, .visit = visit, .context = context };
	bool proceed = choose_variants(&walk.usual, folder, 0, recorded->count);
	size_t row = 0;

	/* Files and rows are both in the order of their names. */
	for (size_t i = 0; proceed && i < folder->scenes.count; i++) {
		const struct scene_file *file = &folder->scenes.items[i];

		while (row < recorded->count && strcmp(recorded->items[row].scene, file->name) < 0)
			row++;

		const size_t first_row = row;

		while (row < recorded->count && !strcmp(recorded->items[row].scene, file->name))
			row++;
		if (suite_selects(folder->suite, file->name))
			proceed = folder->suite->pictures
					  ? load_picture(&walk, file, first_row, row)
					  : draw_scene(&walk, file, first_row, row);
	}
	free(walk.usual.items);
	return proceed;
}
