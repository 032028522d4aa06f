#include "cli/test/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/report.h"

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

static void mark_gone_rows(struct folder *folder)
{
	for (size_t i = 0; i < folder->recorded.count; i++) {
		struct checksum_row *row = &folder->recorded.items[i];

		if (has_picture_suffix(row->scene) == folder->suite->pictures &&
		    suite_selects(folder->suite, row->scene) &&
		    !scene_files_lookup(&folder->scenes, row->scene))
			row->fate = ROW_GONE;
	}
}

bool folder_init(struct folder *folder, struct suite *suite)
{
	const char *role = suite->update ? "a file that --update writes" : ROLE_INPUT;

	*folder = (struct folder){ .suite = suite,
				   .checksum_path = join_path(suite->folder, CHECKSUM_FILE),
				   .lock = -1 };

	const bool opened = folder->checksum_path && (!suite->update || lock(folder)) &&
			    claim_file(folder->checksum_path, role) &&
			    (suite->pictures ? scene_files_find_outputs
					     : scene_files_find)(&folder->scenes, suite->folder) &&
			    scene_files_find_pictures(&folder->pictures, suite->folder, role) &&
			    checksums_load(&folder->recorded, folder->checksum_path);

	if (opened)
		mark_gone_rows(folder);
	return opened;
}

void folder_finish(struct folder *folder)
{
	if (folder->lock >= 0)
		close(folder->lock);
	checksums_finish(&folder->recorded);
	scene_files_finish(&folder->scenes);
	scene_files_finish(&folder->pictures);
	free(folder->checksum_path);
}

struct picture_name name_picture(const char *scene, struct variant variant, enum picture_kind kind)
{
	struct picture_name name;
	char frame[16] = "";

	if (variant.frame)
		snprintf(frame, sizeof(frame), ".%" PRIu32, variant.frame + 1);
	snprintf(name.text, sizeof(name.text), "%s.%s%s%s.png", scene,
		 variant_label(&variant, '.').text, frame,
		 kind == PICTURE_DIFFERENCE ? ".diff" : "");
	return name;
}

/* Only scanned files count, so a name in a checksum file cannot reach outside the folder. */
const char *folder_find_picture(const struct folder *folder, const char *scene,
				struct variant variant, enum picture_kind kind)
{
	const struct scene_file *picture =
		scene_files_lookup(&folder->pictures, name_picture(scene, variant, kind).text);

	return picture ? picture->path : NULL;
}

bool folder_remove_picture(const struct folder *folder, const char *scene, struct variant variant,
			   enum picture_kind kind)
{
	const char *path = folder_find_picture(folder, scene, variant, kind);

	return !path || !unlink(path) || errno == ENOENT || report_errno("cannot remove %s", path);
}
