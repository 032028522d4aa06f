/* The kernel for any CPU. */
#include "lib/kernel/kernel.h"

static void mark(const struct fbl_mask *mask, const struct fbl_ray *rays, size_t count)
{
	for (const struct fbl_ray *ray = rays; ray < rays + count; ray++) {
		struct fbl_track track = fbl_track_of(mask, ray);

		for (ptrdiff_t i = track.first; i < track.first + track.count; i++) {
			track.words[i + (ptrdiff_t)(track.minor >> 37) * track.pitch] |=
				1U << (track.minor >> 32 & 31);
			track.minor += track.slope;
		}
	}
}

/* Compilers turn these two loops into whatever vector code the CPU always has. */
static FBL_INLINE void stamp_one(uint32_t *words, ptrdiff_t pitch, const struct fbl_stamp *stamp,
				 uint32_t shift)
{
#pragma GCC unroll 4
	for (ptrdiff_t i = 0; i < FBL_STAMP; i++)
		words[i] |= (uint32_t)stamp->rows[i] << shift;
#pragma GCC unroll 4
	for (ptrdiff_t i = 0; i < FBL_STAMP; i++)
		words[pitch + i] |= (uint32_t)(stamp->rows[i] >> 1) >> (31 - shift);
}

static size_t stamp(const struct fbl_press *press, const struct fbl_segment *lines, size_t count,
		    struct fbl_segment *others)
{
	return fbl_stamp_lines(press, lines, count, others, stamp_one);
}

/* Swaps the two off-diagonal quarters of the block, then those of each quarter, and so on. */
void fbl_transpose_portable(const uint32_t *from, uint32_t *to)
{
	uint32_t block[FBL_STRIP];
	uint32_t low = 0xffff;

	memcpy(block, from, sizeof(block));
#pragma GCC unroll 5
	for (uint32_t size = FBL_STRIP / 2; size > 0; size /= 2) {
		for (uint32_t first = 0; first < FBL_STRIP; first += 2 * size) {
			for (uint32_t i = first; i < first + size; i++) {
				const uint32_t differ = (block[i] >> size ^ block[i + size]) & low;

				block[i] ^= differ << size;
				block[i + size] ^= differ;
			}
		}
		low ^= low << size / 2;
	}
	for (size_t i = 0; i < FBL_STRIP; i++)
		to[i] |= block[i];
}

const struct fbl_kernel fbl_kernel_portable = {
	.name = "portable",
	.fill = fbl_fill_span,
	.mark_cost = 24,
	.mark = mark,
	.stamp = stamp,
	.transpose = fbl_transpose_portable,
	.expand = fbl_expand_portable,
};
