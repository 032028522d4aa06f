/* The loops that each instruction set has its own version of. */
#ifndef FBL_KERNEL_KERNEL_H
#define FBL_KERNEL_KERNEL_H

#include "kernel/fill.h"
#include "raster/ray.h"

/* The rows of a strip, and the bits of its words. */
#define FBL_STRIP 32

/* mark() may read and rewrite this many words past a ray's last. */
#define FBL_MARK_CHUNK 16

/*
 * One bit for each pixel, cut into strips along the major axis: pixel (major, minor) is bit
 * minor % 32 of words[origin + minor / 32 * pitch + major]. So a ray's pixels fall in words
 * that lie side by side. There is a spare strip before the first, and one after the last.
 */
struct fbl_plane {
	ptrdiff_t origin, pitch;
};

struct fbl_mask {
	uint32_t *words;
	struct fbl_plane planes[2]; /* indexed by `steep` */
};

struct fbl_kernel {
	const char *name;
	bool (*is_supported)(void); /* NULL if it always is */

	/* Sets the bits of the rays' pixels. */
	void (*mark)(const struct fbl_mask *mask, const struct fbl_ray *rays, size_t count);

	/* ORs bit j of from[i] into bit i of to[j], for 32 by 32 bits. */
	void (*transpose)(const uint32_t *from, uint32_t *to);

	/* Stores `pixel` at x of a row for each set bit x % 32 of words[x / 32 * pitch]. */
	void (*expand)(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
		       uint32_t pixel, size_t bytes);
};

extern const struct fbl_kernel fbl_kernel_portable, fbl_kernel_avx2, fbl_kernel_avx512,
	fbl_kernel_neon;

/* The kernels that this CPU can run, best first. NULL past the last. */
const struct fbl_kernel *fbl_kernel_at(size_t index);

/* The portable versions, for kernels that have nothing better. */
void fbl_transpose_portable(const uint32_t *from, uint32_t *to);
void fbl_expand_portable(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
			 uint32_t pixel, size_t bytes);

#endif
