#include "lib/pixel/dither.h"

#include "lib/pixel/pack.h"

#define THRESHOLDS (FBL_DITHER_SIDE * FBL_DITHER_SIDE)

uint8_t fbl_bayer(int32_t x, int32_t y)
{
	int32_t value = 0;

	for (int32_t bit = 1; bit < FBL_DITHER_SIDE; bit *= 2)
		value = 4 * value + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);
	return (uint8_t)value;
}

bool fbl_layout_needs_dither(const struct fbl_layout *layout)
{
	if (layout->model == FBL_MODEL_RGB)
		return layout->red.length < 8 || layout->green.length < 8 ||
		       layout->blue.length < 8;
	return layout->model == FBL_MODEL_PALETTE || layout->red.length < 8;
}

/* One of the two 8-bit values on either side of `value` that a channel of `bits` can hold. */
static uint32_t dither_channel(uint32_t value, uint32_t bits, uint32_t threshold)
{
	if (bits >= 8)
		return value;

	uint32_t level = value >> (8 - bits);

	level -= fbl_resize_channel(level, bits, 8) > value;

	const uint32_t below = fbl_resize_channel(level, bits, 8);

	if (below == value)
		return value;

	const uint32_t above = fbl_resize_channel(level + 1, bits, 8);

	return (value - below) * 2 * THRESHOLDS > (2 * threshold + 1) * (above - below) ? above
											: below;
}

/* A palette has no levels, so the colour is moved by up to half a typical gap between entries. */
static uint32_t dither_palette(const struct fbl_layout *layout, uint32_t argb, uint32_t threshold)
{
	const int32_t gap = layout->palette_size <= 8 ? 255 : layout->palette_size <= 32 ? 128 : 48;
	const int32_t offset = (THRESHOLDS - 1 - 2 * (int32_t)threshold) * gap / (2 * THRESHOLDS);
	const uint32_t nearest = fbl_pack_premultiplied(layout, argb);
	uint32_t moved = 0;

	if (((layout->palette[nearest] ^ argb) & 0xffffff) == 0)
		return nearest;
	for (uint32_t shift = 0; shift < 24; shift += 8) {
		const int32_t value = (int32_t)(argb >> shift & 0xff) + offset;

		moved |= (uint32_t)(value < 0 ? 0 : value > 255 ? 255 : value) << shift;
	}
	return fbl_pack_premultiplied(layout, moved);
}

uint32_t fbl_pack_dithered(const struct fbl_layout *layout, uint32_t argb, uint32_t threshold)
{
	uint32_t rgb;

	if (layout->model == FBL_MODEL_PALETTE)
		return dither_palette(layout, argb, threshold);
	if (layout->model == FBL_MODEL_RGB)
		rgb = dither_channel(argb >> 16 & 0xff, layout->red.length, threshold) << 16 |
		      dither_channel(argb >> 8 & 0xff, layout->green.length, threshold) << 8 |
		      dither_channel(argb & 0xff, layout->blue.length, threshold);
	else
		rgb = dither_channel(fbl_grey_of(argb), layout->red.length, threshold) * 0x010101;
	return fbl_pack_premultiplied(layout, (argb & 0xff000000) | rgb);
}
