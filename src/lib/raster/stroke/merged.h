/*
 * A curve has a body and a bevel for each of a hundred chords. While they all head up, or all
 * down, and bend gently, their union is one polygon, with none of the edges across the stroke.
 * Only a sink with a converter gets such polygons: the plain scan converter takes each piece by
 * itself.
 */
#ifndef FBL_RASTER_STROKE_MERGED_H
#define FBL_RASTER_STROKE_MERGED_H

#include "lib/raster/fill/fill.h"

#define FBL_MERGED_MIDDLE (FBL_MAX_CORNERS / 2)

/* Corners are rounded to a unit. This is more than the harm that can do to a shape. */
#define FBL_MERGED_SLACK INT64_C(4)

struct fbl_run {
	size_t pairs; /* of corners so far, growing outwards from the middle; 0 if there is none */
	int64_t length;	 /* of the latest body */
	int64_t heading; /* the latest change in y that was not zero */
};

struct fbl_merged {
	struct fbl_sink *sink;
	struct fbl_run run;
	struct fbl_vector end, side; /* of the latest body, and from there to its left edge */
	struct fbl_vector corners[FBL_MAX_CORNERS];
	bool hidden[FBL_MAX_CORNERS]; /* as in struct fbl_monotone */
};

/* Sends what is held. */
static inline void fbl_merged_flush(struct fbl_merged *merged)
{
	const size_t first = FBL_MERGED_MIDDLE - merged->run.pairs;

	if (merged->run.pairs == 0)
		return;
	merged->hidden[first] = false;
	fbl_scan_monotone(merged->sink, &(struct fbl_monotone){ .corners = &merged->corners[first],
								.hidden = &merged->hidden[first],
								.count = 2 * merged->run.pairs });
	merged->run.pairs = 0;
}

/* Sets the corners either side of a point, and whether the edges that lead to them are hidden. */
static FBL_INLINE void fbl_merged_put(struct fbl_merged *merged, size_t pair, struct fbl_vector at,
				      struct fbl_vector side, bool hides_left, bool hides_right)
{
	merged->corners[FBL_MERGED_MIDDLE + pair] = fbl_add(at, side);
	merged->corners[FBL_MERGED_MIDDLE - 1 - pair] = fbl_subtract(at, side);
	merged->hidden[FBL_MERGED_MIDDLE + pair] = hides_left;
	merged->hidden[FBL_MERGED_MIDDLE - pair] = hides_right;
}

static FBL_INLINE bool fbl_merged_ends_at(const struct fbl_merged *merged, struct fbl_vector at,
					  struct fbl_vector side)
{
	return merged->run.pairs > 0 && fbl_same(at, merged->end) && fbl_same(side, merged->side);
}

/* Each body must be long enough to hold the other's inner corner, `swing` away, in its half. */
static FBL_INLINE bool fbl_run_goes_on(struct fbl_run run, struct fbl_vector step, int64_t swing)
{
	return run.pairs + 2 <= FBL_MERGED_MIDDLE &&
	       ((step.y ^ run.heading) >= 0 || step.y == 0 || run.heading == 0) &&
	       fbl_min64(fbl_major(step.x, step.y), run.length) >= 3 * swing + 4 * FBL_MERGED_SLACK;
}

static FBL_INLINE struct fbl_run fbl_run_after(struct fbl_run run, struct fbl_vector step,
					       size_t pairs)
{
	return (struct fbl_run){ run.pairs + pairs, fbl_major(step.x, step.y),
				 step.y ? step.y : run.heading };
}

/* Adds a parallelogram. */
static FBL_INLINE void fbl_merged_add(struct fbl_merged *merged, struct fbl_vector from,
				      struct fbl_vector to, struct fbl_vector side)
{
	const struct fbl_vector step = fbl_subtract(to, from);

	if (!fbl_merged_ends_at(merged, from, side) || !fbl_run_goes_on(merged->run, step, 0)) {
		fbl_merged_flush(merged);
		fbl_merged_put(merged, 0, from, side, false, false);
		merged->run = (struct fbl_run){ .pairs = 1 };
	}
	fbl_merged_put(merged, merged->run.pairs, to, side, false, false);
	merged->run = fbl_run_after(merged->run, step, 1);
	merged->end = to;
	merged->side = side;
	if (!merged->sink->converter)
		fbl_merged_flush(merged);
}

/*
 * Rounding can dent an edge by a unit next to a corner. That shows only if a row of samples passes
 * there. With or without anti-aliasing, rows lie on multiples of 1/32 pixel.
 */
static FBL_INLINE bool fbl_is_near_a_row(int64_t y)
{
	return ((y + FBL_MERGED_SLACK) & (FBL_PIXEL / 32 - 1)) <= 2 * FBL_MERGED_SLACK;
}

#endif
