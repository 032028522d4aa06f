/* Picture files: .png, .ppm and .raw. */
#ifndef FBL_CLI_COMMON_IMAGE_H
#define FBL_CLI_COMMON_IMAGE_H

#include "cli/common/bitmap.h"

/*
 * A name gives the format by its ending, or else by a prefix such as "ppm:". The path "-" is
 * standard output, in PNG if it has no prefix.
 */
bool image_name_is_known(const char *name);
bool image_name_is_png(const char *name);

/*
 * Call it before printing anything. If the picture is for standard output, text printed there
 * goes to standard error from now on, so that the two do not mix. Reports a failure.
 */
bool image_prepare(const char *name);

/* The descriptor that was standard output before image_prepare(). */
int image_standard_output(void);

/* Saves the buffer, all or nothing. A PNG keeps the format's alpha. Reports a failure. */
bool image_save(const struct fbl_canvas *canvas, const char *name);

/* The same. A PNG keeps the bitmap's alpha and gamma. */
bool image_save_bitmap(const struct bitmap *bitmap, const char *name);

#endif
