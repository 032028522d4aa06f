/* PNG files, a row at a time, so that memory holds only what the caller keeps. */
#ifndef FBL_CLI_COMMON_PNG_FILE_H
#define FBL_CLI_COMMON_PNG_FILE_H

#include "cli/common/bitmap.h"

enum decoding {
	DECODE_SIZE,
	DECODE_AS_STORED,
	DECODE_AS_SHOWN, /* with sRGB's gamma, and premultiplied */
};

/* Every `step`-th pixel of row `y`, from column `x` on. An interlaced row comes in several runs. */
struct pixel_run {
	int32_t x, y, step, count;
	const struct bitmap_pixel *pixels;
};

typedef void run_taker(void *context, const struct pixel_run *run);

/* Fills a bitmap that has only a name. The pixels go to `take`, if given. Reports a failure. */
bool png_decode(FILE *file, struct bitmap *bitmap, enum decoding how, run_taker *take,
		void *context);

/* `bitmap` is the one that the canvas wraps, or NULL. Sets errno on a failure. */
bool png_encode(FILE *file, const struct fbl_canvas *canvas, const struct bitmap *bitmap);

#endif
