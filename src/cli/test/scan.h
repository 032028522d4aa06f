/* Finding the files to test in a folder and below it, and their pictures. */
#ifndef FBL_CLI_TEST_SCAN_H
#define FBL_CLI_TEST_SCAN_H

#include "cli/test/suite.h"
#include "util/array.h"

struct found_file {
	char *path;
	char *name; /* below the folder, with \xNN for each byte that is not plain text */
};

/* Sorted by name. */
struct found_files {
	ARRAY_OF(struct found_file);
};

struct listing {
	struct found_files tested;   /* scenes, or with --pictures a program's picture files */
	struct found_files pictures; /* references and differences */
};

/* Fills a zeroed listing and claims its files. Reports a failure; having none to test is one. */
bool listing_scan(struct listing *listing, const struct suite *suite);
void listing_finish(struct listing *listing);

/* NULL if there is none of that name. */
const char *find_path(const struct found_files *files, const char *name);

/* The role of the checksum file and the reference pictures. */
const char *role_of_records(const struct suite *suite);

#endif
