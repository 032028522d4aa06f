/* A picture's exact pixels, for comparing: no gamma or colour profile is applied. */
#ifndef FBL_CLI_COMMON_BITMAP_H
#define FBL_CLI_COMMON_BITMAP_H

#include <fbline/canvas.h>
#include <stdio.h>

#define BITMAP_MAX_PIXELS (1 << 28)
#define SRGB_GAMMA 45455 /* as a PNG states it */

/* Such a picture is refused, since rounding would hide differences. */
#define TOO_DEEP "its colours need more than 8 bits a channel"

/* The bytes of ARGB8888, but not premultiplied. A wholly transparent pixel is all zeros. */
struct bitmap_pixel {
	uint8_t blue, green, red, alpha;
};

struct bitmap {
	const char *name; /* for messages */
	int32_t width, height;
	struct bitmap_pixel *pixels;
	struct fbl_canvas *canvas; /* wraps the pixels, for checksums and saving */
	uint32_t gamma;		   /* as a PNG states it, or 0 if it is near sRGB's */
	uint32_t animation;	   /* the CRC of an animated PNG's file, or 0 */
};

/* A PNG, or one or more PPMs. Start from the name alone; "-" is standard input. */
struct bitmap_file {
	const char *name;
	FILE *stream;
	bool has_ended;
};

/* From premultiplied 0xAARRGGBB. */
struct bitmap_pixel bitmap_pixel_from(uint32_t argb);
void bitmap_read_row(const struct fbl_canvas *canvas, int32_t y, struct bitmap_pixel *row,
		     int32_t width);

/* These fill a zeroed bitmap, and report a failure. Call bitmap_finish() in any case. */
bool bitmap_init(struct bitmap *bitmap, uint32_t width, uint32_t height, const char *name);
/* With no pixels. */
bool bitmap_set_size(struct bitmap *bitmap, uint32_t width, uint32_t height, const char *name);
/* With the canvas's pixels. */
bool bitmap_copy(struct bitmap *bitmap, const struct fbl_canvas *canvas, const char *name);
/* With the next picture of the file. Call bitmap_close() in any case. */
bool bitmap_read(struct bitmap_file *file, struct bitmap *bitmap);
/* With the first. */
bool bitmap_load(struct bitmap *bitmap, const char *path);
/* With the next PPM (P6 or P3). A read that was given up with ECANCELED is not reported. */
bool ppm_read(struct bitmap *bitmap, FILE *file, const char *name);

/* Skips white space. False at the end of the stream; a failure is left for the next read. */
bool ppm_has_more(FILE *file);

/* The CRC-32 of the pixels, followed by the gamma and the animation if it has either. */
uint32_t bitmap_checksum(const struct bitmap *bitmap);

void bitmap_finish(struct bitmap *bitmap);
void bitmap_close(struct bitmap_file *file);

#endif
