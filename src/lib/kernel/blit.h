/* Copying a rectangle of pixels from one surface to another, in any formats and rotations. */
#ifndef FBL_KERNEL_BLIT_H
#define FBL_KERNEL_BLIT_H

#include "lib/kernel/fade.h"
#include "lib/pixel/rop.h"
#include "lib/raster/transform.h"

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

/* Vector loops. The three after `copy` take `count` pixels of ARGB8888, side by side. */
struct fbl_blit_loops {
	/* Sets the bits of `ones`, a word in memory's order. A row may overlap a later source. */
	void (*copy)(struct fbl_rows rows, uint32_t ones);
	void (*blend_8888)(uint8_t *to, const uint8_t *from, size_t count, uint32_t padding);
	void (*copy_565)(uint8_t *to, const uint8_t *from, size_t count, bool big_endian);
	void (*blend_565)(uint8_t *to, const uint8_t *from, size_t count, bool big_endian);

	/* For rows of `length` bytes: whole pixels, and at least a vector. */
	void (*fade)(uint8_t *pixels, size_t length, size_t stride, int32_t rows,
		     const struct fbl_fade_lanes *fade);
	/* fbl_round_line() on each. */
	void (*round_lines)(const struct fbl_transform *transform, const float *ends, size_t count,
			    struct fbl_segment *out);

	/* `ones` is as for `copy`. */
	void (*turn)(const struct fbl_turn *turn, uint32_t ones);
};

extern const struct fbl_blit_loops fbl_blit_portable, fbl_blit_avx2, fbl_blit_avx512;

/* One side of a blit, in its buffer's coordinates. */
struct fbl_blit_side {
	struct fbl_surface surface;
	const struct fbl_layout *layout;
	uint32_t fourcc; /* or 0 */
	struct fbl_box box;
};

struct fbl_blit {
	struct fbl_blit_side to, from;

	/* The source of the top left pixel of to.box, and the steps as that goes right and down. */
	struct fbl_point start, right, down;

	const struct fbl_rop *rop; /* for its mode, packer, mono and dither */
	const struct fbl_kernel *kernel;
};

/* The two sides may share memory. Returns false if that needs a copy, and memory is short. */
bool fbl_run_blit(const struct fbl_blit *blit);

#endif
