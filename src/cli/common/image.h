/* Picture files: .png, .ppm and .raw. */
#ifndef FBL_CLI_COMMON_IMAGE_H
#define FBL_CLI_COMMON_IMAGE_H

#include <fbline/canvas.h>

/* Whether the name ends in a format that can be saved. */
bool image_name_is_known(const char *path);

/* Saves the buffer in the format that the name ends in, all or nothing. Reports a failure. */
bool image_save(const struct fbl_canvas *canvas, const char *path);

#endif
