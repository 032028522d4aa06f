/* A folder of scenes, and the walk over them that testing and updating share. */
#ifndef FBL_CLI_TEST_FOLDER_H
#define FBL_CLI_TEST_FOLDER_H

#include <limits.h>

#include "cli/test/checksums.h"
#include "cli/test/scan.h"
#include "cli/test/suite.h"

struct folder {
	struct suite *suite;
	char *checksum_path;
	struct scene_files files;
	struct checksums recorded;
};

/* One scene in one variant. */
struct drawing {
	const char *name;
	struct variant variant;
	const struct checksum_row *recorded; /* or NULL */
	struct fbl_canvas *canvas;	     /* NULL if it could not be drawn, which is reported */
	uint32_t checksum;
	char reference[PATH_MAX + 80], difference[PATH_MAX + 80]; /* the paths of its pictures */
};

/* Reports a failure. Call folder_finish() in any case. */
bool folder_init(struct folder *folder, struct suite *suite);
void folder_finish(struct folder *folder);

/* Draws each selected scene in each of its variants, until `visit` returns false. */
bool folder_draw(const struct folder *folder,
		 bool (*visit)(void *context, const struct drawing *drawing), void *context);

/* Whether the row's scene is selected but no longer there. */
bool folder_misses(const struct folder *folder, const struct checksum_row *row);

bool is_plain_file(const char *path);

#endif
