/*
 * What the vector kernels share of marking a line, 16 pixels at a time.
 *
 * Each lane holds one pixel's minor coordinate modulo 32, so its bit is 1 << that. Sixteen pixels
 * start in one strip and end in the same or the next. If they cross, those before the crossing
 * have their bits in one half of the word and those after it in the other. So one half goes to
 * the strip where they start and the other to where they end, which is also right if those are
 * the same, and costs no second cache line then.
 */
#ifndef FBL_KERNEL_ARCH_LANES_H
#define FBL_KERNEL_ARCH_LANES_H

#include "lib/kernel/kernel.h"

#define FBL_LANES 16
#define FBL_LANE_FRACTION 27

static inline uint32_t fbl_lane(int64_t fixed)
{
	return (uint32_t)(fixed >> (32 - FBL_LANE_FRACTION));
}

/* Follows a line from one cache line of its plane to the next. */
struct fbl_lane_cursor {
	uint32_t *start, *end; /* the lanes' words in the two strips */
	uint32_t start_half;   /* the bits that go to `start` */
	int32_t skipped;       /* lanes before the line's first pixel */
	int32_t left;	       /* lanes from here to its last */
	uint32_t lane_0, lane_slope, lane_step;

	uint32_t *words;
	ptrdiff_t first, pitch;
	int64_t minor, step; /* just past the lanes, and its change over 16 */
};

static FBL_INLINE uint32_t *fbl_cursor_words(const struct fbl_lane_cursor *cursor, int64_t minor)
{
	return cursor->words + (cursor->first + (ptrdiff_t)(minor >> 37) * cursor->pitch);
}

static FBL_INLINE struct fbl_lane_cursor fbl_cursor_start(const struct fbl_mask *mask,
							  const struct fbl_dda *dda)
{
	const struct fbl_mask_line line = fbl_mask_line_of(mask, dda);
	const int32_t skipped = (int32_t)(line.first & (FBL_LANES - 1));
	const int64_t minor = line.minor - skipped * line.slope;
	const int64_t step = line.slope * FBL_LANES;
	struct fbl_lane_cursor cursor = { .start_half = 0xffff0000 ^ (uint32_t)(step >> 63),
					  .skipped = skipped,
					  .left = skipped + line.count,
					  .lane_0 = fbl_lane(minor),
					  .lane_slope = fbl_lane(line.slope),
					  .lane_step = fbl_lane(step),
					  .words = line.words,
					  .first = line.first - skipped,
					  .pitch = line.pitch,
					  .minor = minor + step,
					  .step = step };

	cursor.start = fbl_cursor_words(&cursor, minor);
	cursor.end = fbl_cursor_words(&cursor, cursor.minor);
	return cursor;
}

static FBL_INLINE void fbl_cursor_next(struct fbl_lane_cursor *cursor)
{
	cursor->first += FBL_LANES;
	cursor->minor += cursor->step;
	cursor->left -= FBL_LANES;
	cursor->start = cursor->end + FBL_LANES;
	cursor->end = fbl_cursor_words(cursor, cursor->minor);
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
