/* fbline test DIR --update: records what the scenes draw now. */
#include "cli/common/escape.h"
#include "cli/common/image.h"
#include "cli/common/report.h"
#include "cli/test/verify.h"

struct update {
	struct folder folder;
	struct checksums rows; /* of the new file */
	bool saves_pictures;
};

/* A picture that exists is kept up to date, so that it never contradicts its checksum. */
static bool wants_picture(const struct update *update, const struct drawing *drawing)
{
	return update->folder.suite->images || drawing->keeps_reference;
}

static bool record(void *context, const struct drawing *drawing)
{
	struct update *update = context;

	update->saves_pictures |= wants_picture(update, drawing);
	return checksums_add(&update->rows, (struct checksum_row){ .scene = drawing->file->name,
								   .variant = drawing->variant,
								   .checksum = drawing->checksum,
								   .fate = ROW_DRAWN });
}

static bool save_picture(void *context, const struct drawing *drawing)
{
	const struct picture_name path =
		name_picture(drawing->file->path, drawing->variant, PICTURE_REFERENCE);

	if (!wants_picture(context, drawing))
		return true;
	return drawing->bitmap ? image_save_bitmap(drawing->bitmap, path.text)
			       : image_save(drawing->canvas, path.text);
}

static bool keep_untouched_rows(struct update *update)
{
	const struct checksums *recorded = &update->folder.recorded;

	for (size_t i = 0; i < recorded->count; i++)
		if (recorded->items[i].fate == ROW_UNTOUCHED &&
		    !checksums_add(&update->rows, recorded->items[i]))
			return false;
	checksums_sort(&update->rows);
	return true;
}

static bool remove_stale_pictures(const struct update *update, const struct checksums *rows)
{
	const struct folder *folder = &update->folder;

	for (size_t i = 0; i < rows->count; i++) {
		const struct checksum_row *row = &rows->items[i];

		if (row->fate != ROW_UNTOUCHED &&
		    !folder_remove_picture(folder, row->scene, row->variant, PICTURE_DIFFERENCE))
			return false;
		if (!checksums_find(&update->rows, row->scene, row->variant) &&
		    !folder_remove_picture(folder, row->scene, row->variant, PICTURE_REFERENCE))
			return false;
	}
	return true;
}

/* Pictures take a second pass, so that a faulty scene leaves every file as it was. */
static bool rewrite(struct update *update)
{
	const struct visitor saver = { .record = save_picture, .context = update };
	struct folder *folder = &update->folder;

	if (!verify_folder(folder, record, update))
		return false;
	if (!results_total(&folder->suite->results))
		return suite_selects_nothing(folder->suite);
	if (folder->suite->results.counts[VERDICT_ERROR])
		return report("nothing is recorded until the errors are mended");
	return keep_untouched_rows(update) &&
	       (!update->saves_pictures || walk_folder(folder, &saver)) &&
	       remove_stale_pictures(update, &folder->recorded) &&
	       remove_stale_pictures(update, &update->rows) &&
	       checksums_save(&update->rows, folder->checksum_path);
}

bool update_folder(struct suite *suite)
{
	struct update update = { 0 };
	const bool updated = folder_init(&update.folder, suite) && rewrite(&update);

	if (updated) {
		printf("%zu checksum%s in ", update.rows.count, update.rows.count == 1 ? "" : "s");
		print_text(stdout, update.folder.checksum_path);
		putchar('\n');
	}
	checksums_finish(&update.rows);
	folder_finish(&update.folder);
	return updated;
}
