/*
 * What the vector kernels share of marking a ray, 16 pixels at a time.
 *
 * Each lane holds one pixel's minor coordinate modulo 32, so its bit is 1 << that. Sixteen pixels
 * start in one strip and end in the same or the next. If they cross, those before the crossing
 * have their bits in one half of the word and those after it in the other. So one half goes to
 * the strip where they start and the other to where they end, which is also right if those are
 * the same, and costs no second cache line then.
 */
#ifndef FBL_KERNEL_LANES_H
#define FBL_KERNEL_LANES_H

#include "lib/kernel/kernel.h"

#define FBL_LANES 16
#define FBL_LANE_FRACTION 27

static inline uint32_t fbl_lane(int64_t fixed)
{
	return (uint32_t)(fixed >> (32 - FBL_LANE_FRACTION));
}

/* Follows a ray from one cache line of its plane to the next. */
struct fbl_sweep {
	uint32_t *start, *end; /* the lanes' words in the two strips */
	uint32_t start_half;   /* the bits that go to `start` */
	int32_t skipped;       /* lanes before the ray's first pixel */
	int32_t left;	       /* lanes from here to its last */
	uint32_t lane_0, lane_slope, lane_step;

	uint32_t *words;
	ptrdiff_t first, pitch;
	int64_t minor, step; /* just past the lanes, and its change over 16 */
};

static FBL_INLINE uint32_t *fbl_sweep_words(const struct fbl_sweep *sweep, int64_t minor)
{
	return sweep->words + (sweep->first + (ptrdiff_t)(minor >> 37) * sweep->pitch);
}

static FBL_INLINE struct fbl_sweep fbl_sweep_of(const struct fbl_mask *mask,
						const struct fbl_ray *ray)
{
	const struct fbl_track track = fbl_track_of(mask, ray);
	const int32_t skipped = (int32_t)(track.first & (FBL_LANES - 1));
	const int64_t minor = track.minor - skipped * track.slope;
	const int64_t step = track.slope * FBL_LANES;
	struct fbl_sweep sweep = { .start_half = 0xffff0000 ^ (uint32_t)(step >> 63),
				   .skipped = skipped,
				   .left = skipped + track.count,
				   .lane_0 = fbl_lane(minor),
				   .lane_slope = fbl_lane(track.slope),
				   .lane_step = fbl_lane(step),
				   .words = track.words,
				   .first = track.first - skipped,
				   .pitch = track.pitch,
				   .minor = minor + step,
				   .step = step };

	sweep.start = fbl_sweep_words(&sweep, minor);
	sweep.end = fbl_sweep_words(&sweep, sweep.minor);
	return sweep;
}

static FBL_INLINE void fbl_sweep_on(struct fbl_sweep *sweep)
{
	sweep->first += FBL_LANES;
	sweep->minor += sweep->step;
	sweep->left -= FBL_LANES;
	sweep->start = sweep->end + FBL_LANES;
	sweep->end = fbl_sweep_words(sweep, sweep->minor);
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
