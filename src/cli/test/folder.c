/* fbline test DIR: checks a folder by its checksum file, and with --update rewrites that. */
#include "cli/test/folder.h"

#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/escape.h"
#include "cli/common/report.h"

static bool check(struct folder *folder, const char *path)
{
	if (!claim_file(path, ROLE_RECORD) || !folder_scan(folder) ||
	    !checksums_load(&folder->recorded, path) || !walk_folder(folder, PASS_JUDGE))
		return false;
	for (size_t i = 0; i < folder->recorded.count; i++) {
		struct checksum_row *row = &folder->recorded.items[i];

		if ((kind_of(row->scene) == KIND_PICTURE) == suite.pictures &&
		    filter_selects(suite.filter, row->scene) &&
		    !find_path(&folder->tested, row->scene))
			row->fate = ROW_GONE;
		if (row->fate == ROW_GONE)
			judge_gone(folder, row);
	}
	return results_exist();
}

/* Keeps the rows that the run did not touch, and removes the pictures of those that it drops. */
static bool merge_rows(struct folder *folder)
{
	const struct checksums *recorded = &folder->recorded;

	for (size_t i = 0; i < recorded->count; i++)
		if (recorded->items[i].fate == ROW_UNTOUCHED &&
		    !checksums_add(&folder->updated, recorded->items[i]))
			return false;
	checksums_sort(&folder->updated);
	for (size_t i = 0; i < recorded->count; i++) {
		const struct checksum_row *row = &recorded->items[i];

		if (!checksums_find(&folder->updated, row->scene, row->variant) &&
		    !(remove_picture(folder, row->scene, row->variant, DIFFERENCE) &&
		      remove_picture(folder, row->scene, row->variant, REFERENCE)))
			return false;
	}
	return true;
}

/* References take a second pass, so that a faulty scene leaves them all as they were. */
static bool update(struct folder *folder, const char *path)
{
	if (!check(folder, path) || !results_have_no_errors() ||
	    (folder->wants_references && !walk_folder(folder, PASS_SAVE_REFERENCES)) ||
	    !results_have_no_errors() || !merge_rows(folder) ||
	    !checksums_save(&folder->updated, path))
		return false;
	printf("%zu checksum%s in ", folder->updated.count, folder->updated.count == 1 ? "" : "s");
	print_text(stdout, path);
	putchar('\n');
	return true;
}

/*
 * An update reads the rows and writes them back, so a second one must wait for it. The lock is on
 * the folder because the file is replaced, and may not exist yet.
 */
static bool update_in_turn(struct folder *folder, const char *path)
{
	const int lock = open(suite.folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (lock < 0)
		return report_errno("cannot read the folder %s", suite.folder);

	const bool updated = flock(lock, LOCK_EX)
				     ? report_errno("cannot lock the folder %s", suite.folder)
				     : update(folder, path);

	close(lock);
	return updated;
}

bool test_folder(void)
{
	const char *slash = strrchr(suite.folder, '/');
	struct folder folder = { 0 };
	char path[PATH_MAX + 1]; /* one that is cut short is still too long to open */

	snprintf(path, sizeof(path), "%s%schecksums.txt", suite.folder,
		 slash && !slash[1] ? "" : "/");

	const bool ran = suite.update ? update_in_turn(&folder, path) : check(&folder, path);

	folder_finish(&folder);
	return ran;
}
