/* The checksum file of a folder of scenes. Each call that returns false has reported why. */
#ifndef FBL_CLI_TEST_CHECKSUMS_H
#define FBL_CLI_TEST_CHECKSUMS_H

#include <limits.h>

#include "cli/test/variant.h"
#include "util/array.h"

#define CHECKSUM_FILE "checksums.txt"
#define CHECKSUM_MAX_ROW (5 * PATH_MAX)

struct checksum_row {
	char *scene; /* escaped, like a scene_file's name */
	struct variant variant;
	uint32_t checksum;
	uint64_t line; /* of the file that it came from */
};

struct checksums {
	ARRAY_OF(struct checksum_row);
};

/* Both leave the rows sorted. A file that does not exist has none. */
bool checksums_load(struct checksums *checksums, const char *path);
bool checksums_parse(struct checksums *checksums, const char *path, const char *text);

void checksums_sort(struct checksums *checksums);
bool checksums_save(const struct checksums *checksums, const char *path);

bool checksums_add(struct checksums *checksums, const char *scene, struct variant variant,
		   uint32_t checksum);
void checksums_finish(struct checksums *checksums);

/* In sorted rows; NULL if there is none. */
const struct checksum_row *checksums_find(const struct checksums *checksums, const char *scene,
					  struct variant variant);

#endif
