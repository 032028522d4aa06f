/* Finding, describing and drawing the pixels in which two pictures differ. */
#ifndef FBL_CLI_COMMON_DIFFERENCE_H
#define FBL_CLI_COMMON_DIFFERENCE_H

#include "cli/common/bitmap.h"

struct difference {
	uint64_t count;
	char text[96]; /* such as "3 pixels differ, within x 5..20, y 5..5" */
};

/* The top left corners are aligned, and a pixel that only one picture has differs. */
struct difference difference_find(const struct bitmap *a, const struct bitmap *b);

/* Saves the differing pixels in red, over a faint grey copy of the rest. Reports a failure. */
bool difference_save(const struct bitmap *a, const struct bitmap *b, const char *path);

#endif
