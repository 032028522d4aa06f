/* Between colours and pixels. A pixel is its bytes in memory, read as a little-endian word. */
#ifndef FBL_PIXEL_PACK_H
#define FBL_PIXEL_PACK_H

#include <fbline/format.h>

#define FBL_OPAQUE UINT32_C(0xff000000)

/* NULL if the layout can be drawn, else what is wrong with it. */
const char *fbl_layout_fault(const struct fbl_layout *layout);

/* The code of the first table row that has this layout, or 0. */
uint32_t fbl_layout_fourcc(const struct fbl_layout *layout);

bool fbl_layouts_equal(const struct fbl_layout *a, const struct fbl_layout *b);

/* C1 to C8 show rightly only once the display holds their palette. */
uint32_t fbl_indexed_format(uint32_t bits);
bool fbl_format_is_indexed(uint32_t fourcc);

/* The pixel's bits that belong to a channel. */
uint32_t fbl_used_bits(const struct fbl_layout *layout);

/* The pixel that `copy` stores. */
uint32_t fbl_pack(const struct fbl_layout *layout, uint32_t argb);
uint32_t fbl_pack_premultiplied(const struct fbl_layout *layout, uint32_t argb);

/* 0xAARRGGBB, premultiplied as stored. */
uint32_t fbl_unpack(const struct fbl_layout *layout, uint32_t pixel);

/* `pixel` moved towards what `copy` would store for `argb`, by `weight` from 0 to 255. */
uint32_t fbl_mix(const struct fbl_layout *layout, uint32_t pixel, uint32_t argb, uint32_t weight);

/* The same as a premultiplied colour, before it is packed. */
uint32_t fbl_mix_color(const struct fbl_layout *layout, uint32_t pixel, uint32_t argb,
		       uint32_t weight);

/* `pixel` plus weight / 255 of a premultiplied colour. Each channel saturates. */
uint32_t fbl_plus(const struct fbl_layout *layout, uint32_t pixel, uint32_t argb, uint32_t weight);

/* One premultiplied colour laid over another. A channel that exceeds its alpha saturates. */
uint32_t fbl_over(uint32_t below, uint32_t above);

/* From one number of bits to another: fewer keep the top ones, and more repeat them. */
uint32_t fbl_resize_channel(uint32_t value, uint32_t from, uint32_t to);

uint32_t fbl_grey_of(uint32_t rgb);

/* The square of the distance between two colours, without their alpha. */
int32_t fbl_color_distance(uint32_t a, uint32_t b);

/* Between the word that the channels describe and the pixel. It is its own inverse. */
uint32_t fbl_order_bytes(const struct fbl_layout *layout, uint32_t word);

/*
 * fbl_pack() in a few instructions, for where the colour changes with every line. A channel of up
 * to 8 bits is the colour, rotated until its top bits are in place, and masked.
 */
struct fbl_packer {
	const struct fbl_layout *layout;
	uint64_t min_color; /* colours below this go through fbl_pack() */
	uint32_t rotations[3], masks[3];
	uint32_t ones; /* the pixel of opaque black: padding and alpha */
	uint32_t padding;
	bool in_place; /* no channel moves, as in XRGB8888 */
};

/* The layout must outlive the packer. */
struct fbl_packer fbl_packer_for(const struct fbl_layout *layout);

static inline uint32_t fbl_packer_channel(const struct fbl_packer *packer, uint32_t argb, size_t i)
{
	return (argb >> packer->rotations[i] | argb << (-packer->rotations[i] & 31)) &
	       packer->masks[i];
}

static inline uint32_t fbl_packer_pack(const struct fbl_packer *packer, uint32_t argb)
{
	if (packer->in_place)
		return (argb & 0xffffff) | packer->ones;
	if (argb < packer->min_color)
		return fbl_pack(packer->layout, argb);
	return fbl_packer_channel(packer, argb, 0) | fbl_packer_channel(packer, argb, 1) |
	       fbl_packer_channel(packer, argb, 2) | packer->ones;
}

#endif
