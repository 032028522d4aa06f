/* Copying a rectangle of pixels from one surface to another, in any formats and rotations. */
#ifndef FBL_KERNEL_BLIT_H
#define FBL_KERNEL_BLIT_H

#include "lib/kernel/target.h"
#include "lib/pixel/rop.h"

/* `count` rows of `length` bytes to copy. */
struct fbl_rows {
	uint8_t *to;
	const uint8_t *from;
	ptrdiff_t to_stride, from_stride;
	size_t length, count;
};

/* Pixels to copy with a turn. A step to the right or down moves in `from` by those amounts. */
struct fbl_turn {
	uint8_t *to;
	const uint8_t *from;
	ptrdiff_t to_stride, right, down; /* with a quarter turn, `down` is `bytes` */
	ptrdiff_t width, height;	  /* each at least FBL_CACHE_LINE / `bytes` */
	size_t bytes;			  /* 2 or 4 */
};

/* One side of a blit, in its buffer's coordinates. */
struct fbl_blit_side {
	struct fbl_surface surface;
	const struct fbl_layout *layout;
	uint32_t fourcc; /* or 0 */
	struct fbl_box box;
};

struct fbl_blit {
	struct fbl_blit_side to, from;

	/* The position in `from` of to.box's top left pixel, and its steps as that goes on. */
	ptrdiff_t start, right, down;

	const struct fbl_rop *rop; /* for its mode, packer, mono and dither */
	const struct fbl_kernel *kernel;
};

/* The two sides may share memory. Returns false if that needs a copy, and memory is short. */
bool fbl_run_blit(const struct fbl_blit *blit);

#endif
