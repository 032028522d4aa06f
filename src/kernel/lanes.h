/* What the vector kernels share of marking a ray, 16 pixels at a time. */
#ifndef FBL_KERNEL_LANES_H
#define FBL_KERNEL_LANES_H

#include "kernel/kernel.h"

/*
 * Each lane holds one pixel's minor coordinate modulo 64, with 26 bits of fraction. Sixteen
 * pixels span at most two strips, an even and an odd one. A vector shift by 32 or more gives
 * zero, so 1 << minor is the bit for the even strip and 1 << (minor ^ 32) that for the odd.
 */
#define FBL_LANES 16
#define FBL_LANE_FRACTION 26

static inline uint32_t fbl_lane(int64_t fixed)
{
	return (uint32_t)(fixed >> (32 - FBL_LANE_FRACTION));
}

/* Follows a ray from one cache line of its plane to the next. */
struct fbl_sweep {
	uint32_t *words;
	ptrdiff_t first, pitch;
	int64_t lowest, step; /* the least minor coordinate of the lanes, and its change */
	int32_t skipped;      /* lanes before the ray's first pixel */
	int32_t left;	      /* lanes from here to its last */
	uint32_t lane_0, lane_slope;
};

static FBL_INLINE struct fbl_sweep fbl_sweep_of(const struct fbl_mask *mask,
						const struct fbl_ray *ray)
{
	const struct fbl_track track = fbl_track_of(mask, ray);
	const int32_t skipped = (int32_t)(track.first & (FBL_LANES - 1));
	const int64_t minor = track.minor - skipped * track.slope;
	const int64_t step = track.slope * FBL_LANES;

	return (struct fbl_sweep){ .words = track.words,
				   .first = track.first - skipped,
				   .pitch = track.pitch,
				   .lowest = minor + (step & step >> 63),
				   .step = step,
				   .skipped = skipped,
				   .left = skipped + track.count,
				   .lane_0 = fbl_lane(minor),
				   .lane_slope = fbl_lane(track.slope) };
}

static FBL_INLINE uint32_t *fbl_even_words(const struct fbl_sweep *sweep)
{
	return sweep->words +
	       (sweep->first + (((ptrdiff_t)(sweep->lowest >> 37) + 1) & ~1) * sweep->pitch);
}

static FBL_INLINE uint32_t *fbl_odd_words(const struct fbl_sweep *sweep)
{
	return sweep->words +
	       (sweep->first + ((ptrdiff_t)(sweep->lowest >> 37) | 1) * sweep->pitch);
}

static FBL_INLINE void fbl_sweep_on(struct fbl_sweep *sweep)
{
	sweep->first += FBL_LANES;
	sweep->lowest += sweep->step;
	sweep->left -= FBL_LANES;
}

/* Sixteen lanes, of which the first `count` are 1 and the rest 0. */
static inline const uint32_t *fbl_leading_ones(int32_t count)
{
	static const uint32_t ones[2 * FBL_LANES] = {
		1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1
	};

	return ones + (FBL_LANES - count);
}

#endif
