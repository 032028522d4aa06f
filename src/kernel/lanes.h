/* What the vector kernels share of marking a ray, 16 pixels at a time. */
#ifndef FBL_KERNEL_LANES_H
#define FBL_KERNEL_LANES_H

#include "kernel/kernel.h"

/*
 * Each lane holds one pixel's minor coordinate modulo 64, with 26 bits of fraction. Sixteen
 * pixels span at most two strips, an even and an odd one. A vector shift by 32 or more gives
 * zero, so 1 << minor is the bit for the even strip and 1 << (minor ^ 32) that for the odd.
 */
#define FBL_LANE_FRACTION 26

static inline uint32_t fbl_lane(int64_t fixed)
{
	return (uint32_t)(fixed >> (32 - FBL_LANE_FRACTION));
}

/* Follows a ray from chunk to chunk. */
struct fbl_chunks {
	uint32_t *words;
	ptrdiff_t pitch;
	int64_t lowest, step; /* the chunk's least minor coordinate, and its change per chunk */
	int32_t left;	      /* pixels from this chunk on */
};

static FBL_INLINE struct fbl_chunks fbl_chunks_of(const struct fbl_mask *mask,
						  const struct fbl_ray *ray)
{
	const struct fbl_plane *plane = &mask->planes[ray->steep];
	const int64_t step = ray->slope * FBL_MARK_CHUNK;

	return (struct fbl_chunks){ mask->words + (plane->origin + ray->start), plane->pitch,
				    ray->position + (step & step >> 63), step, ray->count };
}

static FBL_INLINE uint32_t *fbl_even_words(const struct fbl_chunks *chunks)
{
	return chunks->words + (((ptrdiff_t)(chunks->lowest >> 37) + 1) & ~1) * chunks->pitch;
}

static FBL_INLINE uint32_t *fbl_odd_words(const struct fbl_chunks *chunks)
{
	return chunks->words + ((ptrdiff_t)(chunks->lowest >> 37) | 1) * chunks->pitch;
}

static FBL_INLINE void fbl_next_chunk(struct fbl_chunks *chunks)
{
	chunks->words += FBL_MARK_CHUNK;
	chunks->lowest += chunks->step;
	chunks->left -= FBL_MARK_CHUNK;
}

/* Sixteen lanes, of which the first `count` are 1 and the rest 0. */
static inline const uint32_t *fbl_leading_ones(int32_t count)
{
	static const uint32_t ones[2 * FBL_MARK_CHUNK] = { 1, 1, 1, 1, 1, 1, 1, 1,
							   1, 1, 1, 1, 1, 1, 1, 1 };

	return ones + (FBL_MARK_CHUNK - count);
}

#endif
