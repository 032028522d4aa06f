/* Moving pixels towards a colour in the format's own levels, so that they arrive. */
#ifndef FBL_PIXEL_FADE_H
#define FBL_PIXEL_FADE_H

#include "lib/pixel/pack.h"

struct fbl_fade {
	const struct fbl_layout *layout;
	uint32_t pixel;	  /* of the colour */
	uint32_t padding; /* the bits of no channel */
	uint32_t weight;  /* the share of the distance, from 1 to 256 */
};

/* A level that has moved by weight / 256 of its distance from `target`, rounded up. */
static inline uint32_t fbl_fade_level(uint32_t level, uint32_t target, uint32_t weight)
{
	return (level * (256 - weight) + target * weight + (level < target ? 255 : 0)) >> 8;
}

uint32_t fbl_fade_pixel(const struct fbl_fade *fade, uint32_t pixel);

#endif
