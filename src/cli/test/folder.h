/* A folder of scenes or pictures, and the walk over them that testing and updating share. */
#ifndef FBL_CLI_TEST_FOLDER_H
#define FBL_CLI_TEST_FOLDER_H

#include <limits.h>

#include "cli/common/bitmap.h"
#include "cli/test/checksums.h"
#include "cli/test/scan.h"
#include "cli/test/suite.h"

#define PICTURE_SUFFIX_SIZE 80

enum picture_kind {
	PICTURE_REFERENCE,
	PICTURE_DIFFERENCE,
};

struct folder {
	struct suite *suite;
	char *checksum_path;
	int lock;		     /* a descriptor, or -1 */
	struct scene_files scenes;   /* with --pictures, the picture files under test */
	struct scene_files pictures; /* references and differences */
	struct checksums recorded;
	struct checksums others; /* the pictures' rows if scenes are tested, and vice versa */
};

/* One scene in one variant, or one picture file. */
struct drawing {
	const char *name;
	struct variant variant;
	const struct checksum_row *recorded; /* or NULL; a picture file's may be of another size */
	struct fbl_canvas *canvas;	     /* NULL if it could not be drawn, which is reported */
	const struct bitmap *bitmap;	     /* a picture file's pixels, or NULL */
	uint32_t checksum;
	bool has_reference;
	/* The paths of its pictures. */
	char reference[PATH_MAX + PICTURE_SUFFIX_SIZE], difference[PATH_MAX + PICTURE_SUFFIX_SIZE];
};

/* Reports a failure. Call folder_finish() in any case. */
bool folder_init(struct folder *folder, struct suite *suite);
void folder_finish(struct folder *folder);

/* Draws each selected scene in each of its variants, until `visit` returns false. */
bool folder_draw(const struct folder *folder,
		 bool (*visit)(void *context, const struct drawing *drawing), void *context);

/* Whether the row's scene is selected but no longer there. */
bool folder_misses(const struct folder *folder, const struct checksum_row *row);

/* Removes the picture if the initial scan found it. Reports a failure. */
bool folder_remove_picture(const struct folder *folder, const char *scene, struct variant variant,
			   enum picture_kind kind);

#endif
