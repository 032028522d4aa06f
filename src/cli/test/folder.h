/* A folder of scenes or pictures, with its checksums and its reference and difference pictures. */
#ifndef FBL_CLI_TEST_FOLDER_H
#define FBL_CLI_TEST_FOLDER_H

#include "cli/test/checksums.h"
#include "cli/test/suite.h"

#define REFERENCE ".png"
#define DIFFERENCE ".diff.png"

/* Of the checksum file and the reference pictures. */
#define ROLE_RECORD (suite.update ? "a file that --update writes" : ROLE_INPUT)

struct found_file {
	char *path;
	char *name; /* below the folder, with \xNN for each byte that is not plain text */
};

/* Sorted by name. */
struct found_files {
	ARRAY_OF(struct found_file);
};

struct folder {
	struct found_files tested;   /* scenes, or with --pictures a program's picture files */
	struct found_files pictures; /* references and differences */
	struct checksums recorded;   /* of scenes and of pictures */
	struct checksums updated;    /* the rows that --update will write */
	bool wants_references;
};

/* One page or frame of a scene in one variant, or of a picture file. */
struct drawing {
	const struct found_file *file;
	struct variant variant;
	struct variant_label label;
	struct fbl_canvas *canvas;
	const struct bitmap *bitmap; /* a picture file's pixels, or NULL */
	uint32_t checksum;
};

enum pass {
	PASS_JUDGE, /* adds results, and for --update rows; sets the fate of recorded rows */
	PASS_SAVE_REFERENCES,
};

/* scan.c: finds the files and claims them. Reports a failure; having none to test is one. */
bool folder_scan(struct folder *folder);
void folder_finish(struct folder *folder);

/* NULL if there is none of that name. */
const char *find_path(const struct found_files *files, const char *name);

/* walk.c: draws all that is selected. A file that fails is a result, and the walk goes on. */
bool walk_folder(struct folder *folder, enum pass pass);

/* judge.c: each adds a result. `row` may be NULL, and for a picture file of another size. */
void judge(const struct folder *folder, const struct drawing *drawing, struct checksum_row *row);
void judge_gone(const struct folder *folder, const struct checksum_row *row);

struct picture_name {
	char text[CHECKSUM_MAX_ROW + 100];
};

/* Makes the path or name of a REFERENCE or DIFFERENCE from its scene's. */
struct picture_name name_picture(const char *scene, struct variant variant, const char *ending);

/* Only scanned files count, so a name in a checksum file cannot reach outside the folder. */
const char *find_picture(const struct folder *folder, const char *scene, struct variant variant,
			 const char *ending);
bool remove_picture(const struct folder *folder, const char *scene, struct variant variant,
		    const char *ending);

#endif
