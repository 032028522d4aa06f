/* fbl_pack() in a few instructions, for where the colour changes with every line. */
#ifndef FBL_PIXEL_PACKER_H
#define FBL_PIXEL_PACKER_H

#include "lib/pixel/pack.h"

/* A channel of up to 8 bits is the colour, rotated until its top bits are in place, and masked. */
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
