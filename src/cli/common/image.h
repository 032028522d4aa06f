/* Picture files: .png, .ppm and .raw. */
#ifndef FBL_CLI_COMMON_IMAGE_H
#define FBL_CLI_COMMON_IMAGE_H

#include <fbline/canvas.h>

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

/* Saves the buffer, all or nothing. Reports a failure. */
bool image_save(const struct fbl_canvas *canvas, const char *name);

/* As a PNG file with the buffer's alpha, which must not be premultiplied. */
bool image_save_with_alpha(const struct fbl_canvas *canvas, const char *path);

#endif
