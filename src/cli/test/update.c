/* fbline test DIR --update: records what the scenes draw now. */
#include <stdlib.h>

#include "cli/common/escape.h"
#include "cli/common/image.h"
#include "cli/common/report.h"
#include "cli/test/folder.h"

struct update {
	struct folder folder;
	struct checksums rows; /* of the new file */
	bool *redrawn;	       /* for each recorded row */
	size_t drawn, removed;
	bool saves_pictures;
};

static void print_change(const char *change, const char *name, const struct variant *variant)
{
	printf("%-7s ", change);
	print_text(stdout, name);
	printf(" %s\n", variant_label(variant, ' ').text);
}

/* A picture that exists is kept up to date, so that it never contradicts its checksum. */
static bool wants_picture(const struct update *update, const struct drawing *drawing)
{
	return update->folder.suite->images || drawing->has_reference;
}

static bool record(void *context, const struct drawing *drawing)
{
	struct update *update = context;

	if (!drawing->canvas)
		return false;
	if (drawing->recorded)
		update->redrawn[drawing->recorded - update->folder.recorded.items] = true;
	update->saves_pictures |= wants_picture(update, drawing);
	update->drawn++;
	return checksums_add(&update->rows, drawing->name, drawing->variant, drawing->checksum);
}

static bool save_picture(void *context, const struct drawing *drawing)
{
	if (!drawing->canvas || !wants_picture(context, drawing))
		return drawing->canvas;
	return drawing->bitmap ? image_save_with_alpha(drawing->canvas, drawing->reference)
			       : image_save(drawing->canvas, drawing->reference);
}

static bool remove_stale_pictures(const struct update *update)
{
	const struct folder *folder = &update->folder;

	for (size_t i = 0; i < folder->recorded.count; i++) {
		const struct checksum_row *row = &folder->recorded.items[i];
		const bool gone = !checksums_find(&update->rows, row->scene, row->variant);

		if ((gone || update->redrawn[i]) &&
		    !folder_remove_picture(folder, row->scene, row->variant, PICTURE_DIFFERENCE))
			return false;
		if (gone &&
		    !folder_remove_picture(folder, row->scene, row->variant, PICTURE_REFERENCE))
			return false;
	}
	return true;
}

static bool keep_row(struct update *update, const struct checksum_row *row)
{
	return checksums_add(&update->rows, row->scene, row->variant, row->checksum);
}

static bool keep_other_rows(struct update *update)
{
	const struct checksums *recorded = &update->folder.recorded;
	const struct checksums *others = &update->folder.others;

	for (size_t i = 0; i < recorded->count; i++) {
		const struct checksum_row *row = &recorded->items[i];

		if (folder_misses(&update->folder, row))
			update->removed++;
		else if (!update->redrawn[i] && !keep_row(update, row))
			return false;
	}
	for (size_t i = 0; i < others->count; i++)
		if (!keep_row(update, &others->items[i]))
			return false;
	checksums_sort(&update->rows);
	return update->drawn || update->removed || suite_selects_nothing(update->folder.suite);
}

static void print_changes(const struct update *update)
{
	const struct checksums *before = &update->folder.recorded, *after = &update->rows;

	for (size_t i = 0; i < after->count; i++) {
		const struct checksum_row *row = &after->items[i];
		const struct checksum_row *old = checksums_find(before, row->scene, row->variant);

		if (checksums_find(&update->folder.others, row->scene, row->variant))
			continue;
		if (!old || old->checksum != row->checksum)
			print_change(old ? "changed" : "added", row->scene, &row->variant);
	}
	for (size_t i = 0; i < before->count; i++)
		if (!checksums_find(after, before->items[i].scene, before->items[i].variant))
			print_change("removed", before->items[i].scene, &before->items[i].variant);
	printf("%zu checksum%s in ", after->count, after->count == 1 ? "" : "s");
	print_text(stdout, update->folder.checksum_path);
	putchar('\n');
}

/* Pictures take a second pass, so that a faulty scene leaves every file as it was. */
static bool rewrite(struct update *update)
{
	const struct folder *folder = &update->folder;

	update->redrawn = calloc(folder->recorded.count + 1, sizeof(*update->redrawn));
	if (!update->redrawn)
		return report_no_memory();
	return folder_draw(folder, record, update) && keep_other_rows(update) &&
	       (!update->saves_pictures || folder_draw(folder, save_picture, update)) &&
	       remove_stale_pictures(update) &&
	       checksums_save(&update->rows, folder->checksum_path);
}

bool update_folder(struct suite *suite)
{
	struct update update = { 0 };
	const bool updated = folder_init(&update.folder, suite) && rewrite(&update);

	if (updated)
		print_changes(&update);
	free(update.redrawn);
	checksums_finish(&update.rows);
	folder_finish(&update.folder);
	return updated;
}
