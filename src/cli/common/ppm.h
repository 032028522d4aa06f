/* Reading PPM pictures (P6 or P3), which may follow one another in a stream. */
#ifndef FBL_CLI_COMMON_PPM_H
#define FBL_CLI_COMMON_PPM_H

#include <stdio.h>

#include "cli/common/bitmap.h"

#define PPM_TOO_LONG                                                                              \
	"there is more data than its size calls for: a wrong size, or line endings converted to " \
	"CR LF"

/*
 * Fills a zeroed bitmap with the next picture. Reports a failure, unless a read was given up with
 * ECANCELED. Call bitmap_finish() in any case.
 */
bool ppm_read(struct bitmap *bitmap, FILE *file, const char *name);

/* Skips white space. False at the end of the stream; a failure is left for the next read. */
bool ppm_has_more(FILE *file);

#endif
