/* A picture's exact pixels, for comparing: no gamma or colour profile is applied. */
#ifndef FBL_CLI_COMMON_BITMAP_H
#define FBL_CLI_COMMON_BITMAP_H

#include <fbline/canvas.h>

#define BITMAP_MAX_PIXELS (1 << 28)

/* The bytes of ARGB8888, but not premultiplied. A wholly transparent pixel is all zeros. */
struct bitmap_pixel {
	uint8_t blue, green, red, alpha;
};

struct bitmap {
	int32_t width, height;
	struct bitmap_pixel *pixels;
	struct fbl_canvas *canvas; /* wraps the pixels, for checksums and saving */
};

/* These fill a zeroed bitmap, and report a failure. Call bitmap_finish() in any case. */
bool bitmap_init(struct bitmap *bitmap, uint32_t width, uint32_t height, const char *name);
/* With no pixels. */
bool bitmap_set_size(struct bitmap *bitmap, uint32_t width, uint32_t height, const char *name);
/* As the canvas looks over black. */
bool bitmap_copy(struct bitmap *bitmap, const struct fbl_canvas *canvas, const char *name);
/* PNG or PPM, whatever the name. "-" is standard input. */
bool bitmap_load(struct bitmap *bitmap, const char *path);

/* Sets a pixel from samples of 0 to `most`. Reports those that are not exact in 8 bits. */
bool bitmap_store(struct bitmap *bitmap, size_t index, const uint32_t rgba[4], uint32_t most,
		  const char *name);

void bitmap_finish(struct bitmap *bitmap);

#endif
