/* Fading a box of a surface. */
#ifndef FBL_KERNEL_FADE_H
#define FBL_KERNEL_FADE_H

#include "lib/kernel/target.h"
#include "lib/pixel/fade.h"

/* The widest vector, three times: whole pixels of any size. */
#define FBL_FADE_PATTERN 192

/* A fade for the vector loop, which sees a row as 16-bit lanes of channels. */
struct fbl_fade_lanes {
	size_t count, period; /* of the channels; of the patterns, in vectors */
	struct fbl_channel channels[16];
	bool swaps_bytes;
	uint16_t weight;
	uint8_t pixels[FBL_FADE_PATTERN], padding[FBL_FADE_PATTERN];
};

/* The box is in the buffer's coordinates. */
void fbl_fade_box(const struct fbl_target *target, const struct fbl_fade *fade, struct fbl_box box);

#endif
