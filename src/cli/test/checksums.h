/* The checksum file of a folder of scenes. Each call that returns false has reported why. */
#ifndef FBL_CLI_TEST_CHECKSUMS_H
#define FBL_CLI_TEST_CHECKSUMS_H

#include <limits.h>

#include "cli/test/variant.h"
#include "util/array.h"

#define CHECKSUM_MAX_ROW (5 * PATH_MAX)

/* What a run has found out about a row. */
enum row_fate {
	ROW_UNTOUCHED,
	ROW_DRAWN,
	ROW_GONE,
};

struct checksum_row {
	char *scene; /* escaped, like a found_file's name */
	struct variant variant;
	uint32_t checksum;
	uint64_t line;	   /* of the file that it came from */
	bool is_version_1; /* the only row of its variant, however many pages or frames that has */
	enum row_fate fate;
};

struct checksums {
	ARRAY_OF(struct checksum_row);
};

/* Leaves the rows sorted. A file that does not exist has none. */
bool checksums_load(struct checksums *checksums, const char *path);

void checksums_sort(struct checksums *checksums);
bool checksums_save(const struct checksums *checksums, const char *path);

/* Copies the scene's name. */
bool checksums_add(struct checksums *checksums, struct checksum_row row);
void checksums_finish(struct checksums *checksums);

/* In sorted rows; NULL if there is none. */
struct checksum_row *checksums_find(const struct checksums *checksums, const char *scene,
				    struct variant variant);

#endif
