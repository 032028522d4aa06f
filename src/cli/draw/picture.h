/* PNG files as they should look: in sRGB, and premultiplied for fbl_blit(). */
#ifndef FBL_CLI_DRAW_PICTURE_H
#define FBL_CLI_DRAW_PICTURE_H

#include "cli/common/bitmap.h"

#define PICTURE_MAGIC "\x89PNG"
#define PICTURE_MAX_SIZE (1 << 30)

/* These fill a zeroed bitmap, and report a failure. Call bitmap_finish() in any case. */
bool picture_load(struct bitmap *bitmap, const char *path);
bool picture_decode(struct bitmap *bitmap, const char *name, const void *bytes, size_t size);

#endif
