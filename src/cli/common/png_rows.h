/* Decoding a PNG file a row at a time, so that memory holds only what the caller keeps. */
#ifndef FBL_CLI_COMMON_PNG_ROWS_H
#define FBL_CLI_COMMON_PNG_ROWS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Every `step`-th pixel of row `y`, from column `x` on. An interlaced row comes in several runs. */
struct pixel_run {
	int32_t x, y, step, count;
	const uint8_t *samples; /* red, green, blue and straight alpha */
	bool is_deep;		/* a sample has two bytes, the high one first */
};

/* What a file holds besides its samples. */
struct png_traits {
	int32_t gamma; /* in 100,000ths, or 0 if it states none */
	bool is_animated;
	uint32_t crc; /* of all but its chunks' own CRCs, which would cancel the chunks out */
};

/* A callback reports its failure. Either may be NULL: without `take`, only the header is read. */
struct png_sink {
	bool as_shown; /* 8 bits with sRGB's gamma, instead of the samples as they are stored */
	void *context;
	bool (*begin)(void *context, uint32_t width, uint32_t height);
	bool (*take)(void *context, const struct pixel_run *run);
	struct png_traits *traits; /* zeroed, to be filled; or NULL */
};

/* Reports a fault in the file. */
bool png_read_runs(FILE *file, const char *name, const struct png_sink *sink);

#endif
