/* Moving pixels towards a colour in the format's own levels, so that they arrive. */
#ifndef FBL_KERNEL_FADE_H
#define FBL_KERNEL_FADE_H

#include "lib/kernel/target.h"
#include "lib/pixel/pack.h"

struct fbl_fade {
	const struct fbl_layout *layout;
	uint32_t pixel;	  /* of the colour */
	uint32_t padding; /* the bits of no channel */
	uint32_t weight;  /* the share of the distance, from 1 to 256 */
};

/* The widest vector, from any byte of a pixel. */
#define FBL_FADE_PATTERN (64 + 4)

/* What the vector loop takes a row to be made of. */
enum fbl_fade_lane {
	FBL_FADE_TABLES,  /* bytes with fields of up to four bits, each with a table */
	FBL_FADE_BYTES,	  /* each a channel */
	FBL_FADE_24_BITS, /* the same, but a vector may start within a pixel */
	FBL_FADE_HALVES,
	FBL_FADE_WORDS,
};

struct fbl_fade_lanes {
	enum fbl_fade_lane kind;
	size_t count;
	struct fbl_channel channels[4];
	bool swaps_bytes;
	uint32_t weight;
	uint8_t pixels[FBL_FADE_PATTERN], padding[FBL_FADE_PATTERN];
	uint8_t tables[4][64]; /* 16 entries, repeated */
};

/* The box is in the buffer's coordinates. */
void fbl_fade_box(const struct fbl_target *target, const struct fbl_fade *fade, struct fbl_box box);

#endif
