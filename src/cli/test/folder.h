/* A folder of scenes or pictures, with its checksums and its reference and difference pictures. */
#ifndef FBL_CLI_TEST_FOLDER_H
#define FBL_CLI_TEST_FOLDER_H

#include "cli/test/checksums.h"
#include "cli/test/scan.h"
#include "cli/test/suite.h"

enum picture_kind {
	PICTURE_REFERENCE,
	PICTURE_DIFFERENCE,
};

struct picture_name {
	char text[CHECKSUM_MAX_ROW + 100];
};

struct folder {
	struct suite *suite;
	char *checksum_path;
	int lock;		     /* a descriptor, or -1 */
	struct scene_files scenes;   /* with --pictures, the picture files under test */
	struct scene_files pictures; /* references and differences */
	struct checksums recorded;   /* of scenes and of pictures */
};

/* Reports a failure. Call folder_finish() in any case. */
bool folder_init(struct folder *folder, struct suite *suite);
void folder_finish(struct folder *folder);

/* Makes a picture's path or name from its scene's. */
struct picture_name name_picture(const char *scene, struct variant variant, enum picture_kind kind);

/* The path of a picture that the initial scan found, or NULL. */
const char *folder_find_picture(const struct folder *folder, const char *scene,
				struct variant variant, enum picture_kind kind);

/* Removes the picture if the initial scan found it. Reports a failure. */
bool folder_remove_picture(const struct folder *folder, const char *scene, struct variant variant,
			   enum picture_kind kind);

#endif
