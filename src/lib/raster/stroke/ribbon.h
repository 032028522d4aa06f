/*
 * A curve has a body and a bevel for each of a hundred chords. While they all head up, or all
 * down, and bend gently, their union is one hull, with none of the edges across the stroke.
 * Only a sink with a scanner gets such hulls: the plain sampler takes each piece by itself.
 */
#ifndef FBL_RASTER_STROKE_RIBBON_H
#define FBL_RASTER_STROKE_RIBBON_H

#include "lib/raster/fill/fill.h"

#define FBL_RIBBON_MIDDLE (FBL_MAX_CORNERS / 2)

/* Corners are rounded to a unit. This is more than the harm that can do to a shape. */
#define FBL_RIBBON_SLACK INT64_C(4)

struct fbl_ribbon {
	struct fbl_sink *sink;
	size_t pairs; /* of corners so far, growing outwards from the middle; 0 if there is none */

	/* Of the latest body. `side` leads from its middle to its left edge. */
	struct fbl_vector end, side;
	int64_t length;
	int64_t heading; /* the latest change in y that was not zero */

	struct fbl_vector corners[FBL_MAX_CORNERS];
	bool hidden[FBL_MAX_CORNERS]; /* as in struct fbl_hull */
};

/* Sends what is held. */
static inline void fbl_ribbon_flush(struct fbl_ribbon *ribbon)
{
	const size_t first = FBL_RIBBON_MIDDLE - ribbon->pairs;

	if (ribbon->pairs == 0)
		return;
	ribbon->hidden[first] = false;
	fbl_scan_hull(ribbon->sink, &(struct fbl_hull){ .corners = &ribbon->corners[first],
							.hidden = &ribbon->hidden[first],
							.count = 2 * ribbon->pairs });
	ribbon->pairs = 0;
}

static FBL_INLINE void fbl_ribbon_push(struct fbl_ribbon *ribbon, struct fbl_vector at,
				       struct fbl_vector side, bool hides_left, bool hides_right)
{
	const size_t pairs = ribbon->pairs++;

	ribbon->corners[FBL_RIBBON_MIDDLE + pairs] = fbl_add(at, side);
	ribbon->corners[FBL_RIBBON_MIDDLE - 1 - pairs] = fbl_subtract(at, side);
	ribbon->hidden[FBL_RIBBON_MIDDLE + pairs] = hides_left;
	ribbon->hidden[FBL_RIBBON_MIDDLE - pairs] = hides_right;
}

static FBL_INLINE void fbl_ribbon_reach(struct fbl_ribbon *ribbon, struct fbl_vector from,
					struct fbl_vector to, struct fbl_vector side)
{
	fbl_ribbon_push(ribbon, to, side, false, false);
	ribbon->end = to;
	ribbon->side = side;
	ribbon->length = fbl_major(to.x - from.x, to.y - from.y);
	ribbon->heading = to.y != from.y ? to.y - from.y : ribbon->heading;
}

/* Each body must be long enough to hold the other's inner corner, `swing` away, in its half. */
static FBL_INLINE bool fbl_ribbon_goes_on(const struct fbl_ribbon *ribbon, struct fbl_vector from,
					  struct fbl_vector to, struct fbl_vector side,
					  int64_t swing)
{
	const int64_t heading = to.y - from.y, length = fbl_major(to.x - from.x, heading);

	return ribbon->pairs > 0 && ribbon->pairs + 2 <= FBL_RIBBON_MIDDLE &&
	       fbl_same(from, ribbon->end) && fbl_same(side, ribbon->side) &&
	       ((heading ^ ribbon->heading) >= 0 || heading == 0 || ribbon->heading == 0) &&
	       fbl_min64(length, ribbon->length) >= 3 * swing + 4 * FBL_RIBBON_SLACK;
}

/* Adds a parallelogram. */
static FBL_INLINE void fbl_ribbon_add(struct fbl_ribbon *ribbon, struct fbl_vector from,
				      struct fbl_vector to, struct fbl_vector side)
{
	if (!fbl_ribbon_goes_on(ribbon, from, to, side, 0)) {
		fbl_ribbon_flush(ribbon);
		ribbon->heading = 0;
		fbl_ribbon_push(ribbon, from, side, false, false);
	}
	fbl_ribbon_reach(ribbon, from, to, side);
	if (!ribbon->sink->scanner)
		fbl_ribbon_flush(ribbon);
}

/*
 * Rounding can dent an edge by a unit next to a corner. That shows only if a row of samples passes
 * there. With or without anti-aliasing, rows lie on multiples of 1/32 pixel.
 */
static FBL_INLINE bool fbl_is_near_a_row(int64_t y)
{
	return ((y + FBL_RIBBON_SLACK) & (FBL_PIXEL / 32 - 1)) <= 2 * FBL_RIBBON_SLACK;
}

/* Adds a bevel of under 90 degrees and the parallelogram after it, or returns false. */
static FBL_INLINE bool fbl_ribbon_bend(struct fbl_ribbon *ribbon, struct fbl_vector from,
				       struct fbl_vector to, struct fbl_vector before,
				       struct fbl_vector side)
{
	const int64_t swing = fbl_major(side.x - before.x, side.y - before.y);
	const bool turns_right = before.x * side.y > before.y * side.x;

	if (swing <= FBL_RIBBON_SLACK || !fbl_ribbon_goes_on(ribbon, from, to, before, swing) ||
	    fbl_is_near_a_row(from.y + before.y) || fbl_is_near_a_row(from.y - before.y) ||
	    fbl_is_near_a_row(from.y + side.y) || fbl_is_near_a_row(from.y - side.y))
		return false;
	fbl_ribbon_push(ribbon, from, side, !turns_right, turns_right);
	fbl_ribbon_reach(ribbon, from, to, side);
	return true;
}

#endif
