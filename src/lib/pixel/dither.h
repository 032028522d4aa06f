/* Ordered dithering, for formats with fewer than 8 bits in a channel. */
#ifndef FBL_PIXEL_DITHER_H
#define FBL_PIXEL_DITHER_H

#include <fbline/format.h>

#define FBL_DITHER_SIDE 8

/* The threshold of each pixel, by its row and column in the buffer modulo the side. */
struct fbl_dither {
	uint8_t thresholds[FBL_DITHER_SIDE][FBL_DITHER_SIDE];
};

static inline uint32_t fbl_dither_threshold(const struct fbl_dither *dither, int32_t x, int32_t y)
{
	return dither->thresholds[y % FBL_DITHER_SIDE][x % FBL_DITHER_SIDE];
}

/* Bayer's matrix: 0 to 63, repeating in both directions. */
uint8_t fbl_bayer(int32_t x, int32_t y);

bool fbl_layout_needs_dither(const struct fbl_layout *layout);

/*
 * The pixel for a premultiplied colour. Each channel takes the level above it at as many of the
 * 64 thresholds as its distance from the level below calls for. Alpha is not dithered.
 */
uint32_t fbl_pack_dithered(const struct fbl_layout *layout, uint32_t argb, uint32_t threshold);

#endif
