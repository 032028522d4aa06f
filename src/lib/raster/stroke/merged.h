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

struct fbl_merged {
	struct fbl_sink *sink;
	size_t pairs; /* of corners so far, growing outwards from the middle; 0 if there is none */

	/* Of the latest body. `side` leads from its middle to its left edge. */
	struct fbl_vector end, side;
	int64_t length;
	int64_t heading; /* the latest change in y that was not zero */

	struct fbl_vector corners[FBL_MAX_CORNERS];
	bool hidden[FBL_MAX_CORNERS]; /* as in struct fbl_monotone */
};

/* Sends what is held. */
static inline void fbl_merged_flush(struct fbl_merged *merged)
{
	const size_t first = FBL_MERGED_MIDDLE - merged->pairs;

	if (merged->pairs == 0)
		return;
	merged->hidden[first] = false;
	fbl_scan_monotone(merged->sink, &(struct fbl_monotone){ .corners = &merged->corners[first],
								.hidden = &merged->hidden[first],
								.count = 2 * merged->pairs });
	merged->pairs = 0;
}

static FBL_INLINE void fbl_merged_push(struct fbl_merged *merged, struct fbl_vector at,
				       struct fbl_vector side, bool hides_left, bool hides_right)
{
	const size_t pairs = merged->pairs++;

	merged->corners[FBL_MERGED_MIDDLE + pairs] = fbl_add(at, side);
	merged->corners[FBL_MERGED_MIDDLE - 1 - pairs] = fbl_subtract(at, side);
	merged->hidden[FBL_MERGED_MIDDLE + pairs] = hides_left;
	merged->hidden[FBL_MERGED_MIDDLE - pairs] = hides_right;
}

static FBL_INLINE void fbl_merged_reach(struct fbl_merged *merged, struct fbl_vector from,
					struct fbl_vector to, struct fbl_vector side)
{
	fbl_merged_push(merged, to, side, false, false);
	merged->end = to;
	merged->side = side;
	merged->length = fbl_major(to.x - from.x, to.y - from.y);
	merged->heading = to.y != from.y ? to.y - from.y : merged->heading;
}

/* Each body must be long enough to hold the other's inner corner, `swing` away, in its half. */
static FBL_INLINE bool fbl_merged_goes_on(const struct fbl_merged *merged, struct fbl_vector from,
					  struct fbl_vector to, struct fbl_vector side,
					  int64_t swing)
{
	const int64_t heading = to.y - from.y, length = fbl_major(to.x - from.x, heading);

	return merged->pairs > 0 && merged->pairs + 2 <= FBL_MERGED_MIDDLE &&
	       fbl_same(from, merged->end) && fbl_same(side, merged->side) &&
	       ((heading ^ merged->heading) >= 0 || heading == 0 || merged->heading == 0) &&
	       fbl_min64(length, merged->length) >= 3 * swing + 4 * FBL_MERGED_SLACK;
}

/* Adds a parallelogram. */
static FBL_INLINE void fbl_merged_add(struct fbl_merged *merged, struct fbl_vector from,
				      struct fbl_vector to, struct fbl_vector side)
{
	if (!fbl_merged_goes_on(merged, from, to, side, 0)) {
		fbl_merged_flush(merged);
		merged->heading = 0;
		fbl_merged_push(merged, from, side, false, false);
	}
	fbl_merged_reach(merged, from, to, side);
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

/* Adds a bevel of under 90 degrees and the parallelogram after it, or returns false. */
static FBL_INLINE bool fbl_merged_bend(struct fbl_merged *merged, struct fbl_vector from,
				       struct fbl_vector to, struct fbl_vector before,
				       struct fbl_vector side)
{
	const int64_t swing = fbl_major(side.x - before.x, side.y - before.y);
	const bool turns_right = before.x * side.y > before.y * side.x;

	if (swing <= FBL_MERGED_SLACK || !fbl_merged_goes_on(merged, from, to, before, swing) ||
	    fbl_is_near_a_row(from.y + before.y) || fbl_is_near_a_row(from.y - before.y) ||
	    fbl_is_near_a_row(from.y + side.y) || fbl_is_near_a_row(from.y - side.y))
		return false;
	fbl_merged_push(merged, from, side, !turns_right, turns_right);
	fbl_merged_reach(merged, from, to, side);
	return true;
}

#endif
