/* Finding the scenes and plots in a folder and below it, and their pictures. */
#ifndef FBL_CLI_TEST_SCAN_H
#define FBL_CLI_TEST_SCAN_H

#include "util/array.h"

struct scene_file {
	char *path;
	char *name; /* below the folder, with \xNN for each byte that is not plain text */
};

struct scene_files {
	ARRAY_OF(struct scene_file);
};

/* Finds and claims the scenes, sorted by name. Reports a failure; finding none is one. */
bool scene_files_find(struct scene_files *files, const char *folder);

/* The same for the pictures that a program wrote. */
bool scene_files_find_outputs(struct scene_files *files, const char *folder);

/* The same for reference and difference pictures, of which there may be none. */
bool scene_files_find_pictures(struct scene_files *files, const char *folder, const char *role);

void scene_files_finish(struct scene_files *files);

/* Whether the name ends in .png or .ppm. */
bool has_picture_suffix(const char *name);

/* NULL if there is none of that name. */
const struct scene_file *scene_files_lookup(const struct scene_files *files, const char *name);

/* Returns "FOLDER/NAME", to be freed, or reports and returns NULL. */
char *join_path(const char *folder, const char *name);

#endif
