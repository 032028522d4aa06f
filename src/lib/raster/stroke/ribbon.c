#include "lib/raster/stroke/ribbon.h"

#define MIDDLE (FBL_MAX_CORNERS / 2)

/* Corners are rounded to a unit. This is more than the harm that can do to a shape. */
#define SLACK INT64_C(4)

/* The rows of samples lie on multiples of this, with or without anti-aliasing. */
#define HALF_PITCH (FBL_PIXEL / FBL_SAMPLES / 2)

static void add_corners(struct fbl_ribbon *ribbon, struct fbl_vector at, struct fbl_vector side)
{
	ribbon->corners[MIDDLE + ribbon->pairs] = fbl_add(at, side);
	ribbon->corners[MIDDLE - 1 - ribbon->pairs] = fbl_subtract(at, side);
	ribbon->pairs++;
}

static void send_bevel(const struct fbl_ribbon *ribbon)
{
	const struct fbl_vector at = ribbon->end, side = ribbon->side, next = ribbon->next_side;
	const bool turns_right = side.x * next.y > side.y * next.x;
	const struct fbl_vector corners[] = { at, (turns_right ? fbl_add : fbl_subtract)(at, side),
					      (turns_right ? fbl_add : fbl_subtract)(at, next) };

	fbl_scan_hull(ribbon->sink, &(struct fbl_hull){ .corners = corners, .count = 3 });
}

void fbl_ribbon_flush(struct fbl_ribbon *ribbon)
{
	if (ribbon->pairs > 0)
		fbl_scan_hull(
			ribbon->sink,
			&(struct fbl_hull){ .corners = &ribbon->corners[MIDDLE - ribbon->pairs],
					    .count = 2 * ribbon->pairs });
	if (ribbon->bends)
		send_bevel(ribbon);
	ribbon->pairs = 0;
	ribbon->bends = false;
}

static int64_t swing(struct fbl_vector side, struct fbl_vector next_side)
{
	return fbl_major(next_side.x - side.x, next_side.y - side.y);
}

/* Rounding can dent an edge by a unit next to a corner. That shows only if a row passes there. */
static bool is_near_a_row(int64_t y)
{
	return ((y + SLACK) & (HALF_PITCH - 1)) <= 2 * SLACK;
}

bool fbl_ribbon_bend(struct fbl_ribbon *ribbon, struct fbl_vector at, struct fbl_vector side,
		     struct fbl_vector next_side)
{
	if (ribbon->pairs == 0 || ribbon->bends || !fbl_same(at, ribbon->end) ||
	    !fbl_same(side, ribbon->side) || swing(side, next_side) <= SLACK ||
	    is_near_a_row(at.y + side.y) || is_near_a_row(at.y - side.y) ||
	    is_near_a_row(at.y + next_side.y) || is_near_a_row(at.y - next_side.y))
		return false;
	ribbon->bends = true;
	ribbon->next_side = next_side;
	return true;
}

/* Each body must be long enough to hold the other's inner corner in its nearer half. */
static bool continues(const struct fbl_ribbon *ribbon, struct fbl_vector from,
		      struct fbl_vector side, int64_t length, int64_t heading)
{
	return ribbon->pairs > 0 && ribbon->pairs + 2 <= MIDDLE && fbl_same(from, ribbon->end) &&
	       fbl_same(side, ribbon->bends ? ribbon->next_side : ribbon->side) &&
	       ((heading ^ ribbon->heading) >= 0 || heading == 0 || ribbon->heading == 0) &&
	       fbl_min64(length, ribbon->length) >= 3 * swing(ribbon->side, side) + 4 * SLACK;
}

void fbl_ribbon_add(struct fbl_ribbon *ribbon, struct fbl_vector from, struct fbl_vector to,
		    struct fbl_vector side)
{
	const int64_t heading = to.y - from.y, length = fbl_major(to.x - from.x, heading);

	if (!continues(ribbon, from, side, length, heading)) {
		fbl_ribbon_flush(ribbon);
		ribbon->heading = 0;
	}
	if (ribbon->pairs == 0 || ribbon->bends)
		add_corners(ribbon, from, side);
	add_corners(ribbon, to, side);
	ribbon->end = to;
	ribbon->side = side;
	ribbon->length = length;
	ribbon->heading = heading ? heading : ribbon->heading;
	ribbon->bends = false;
	if (!ribbon->sink->scanner)
		fbl_ribbon_flush(ribbon);
}
