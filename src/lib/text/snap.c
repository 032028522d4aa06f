/* Wherever a stroke crosses a pixel row or column, the nearest pixel is taken. */
#include "lib/text/snap.h"

#include <stdlib.h>

/* The rows, or the columns, that a segment crosses. */
struct crossings {
	int32_t delta;
	int32_t next;	  /* in pixels */
	int32_t distance; /* from the segment's start to `next` */
};

static bool same(struct fbl_point a, struct fbl_point b)
{
	return a.x == b.x && a.y == b.y;
}

static void emit_committed(struct fbl_snapper *snapper, enum fbl_vertex vertex)
{
	const struct fbl_fixed_point point = { snapper->committed.x * FBL_ONE,
					       snapper->committed.y * FBL_ONE };

	snapper->output.add(snapper->output.context, point, vertex);
	snapper->last_step = (struct fbl_point){ 0, 0 };
}

/* Keeps the pending pixel. Only the ends of a straight segment are output. */
static void commit_pending(struct fbl_snapper *snapper)
{
	const struct fbl_point none = { 0, 0 };
	const struct fbl_point step = { snapper->pending.x - snapper->committed.x,
					snapper->pending.y - snapper->committed.y };

	if (same(step, none))
		return;
	if (!same(snapper->last_step, none) && !same(snapper->last_step, step))
		emit_committed(snapper, FBL_VERTEX_SMOOTH);
	snapper->committed = snapper->pending;
	snapper->last_step = step;
}

static void visit(struct fbl_snapper *snapper, struct fbl_point pixel)
{
	/*
	 * Skip the corner pixel of an L: it looks like a blot, and its neighbours touch diagonally.
	 */
	const bool is_corner = abs(pixel.x - snapper->committed.x) == 1 &&
			       abs(pixel.y - snapper->committed.y) == 1;

	if (!is_corner && !same(pixel, snapper->pending))
		commit_pending(snapper);
	snapper->pending = pixel;
}

static struct crossings first_crossing(int32_t from, int32_t to)
{
	const int32_t direction = to < from ? -1 : 1;
	const int32_t distance = FBL_ONE - (int32_t)((uint32_t)(direction * from) % FBL_ONE);

	return (struct crossings){ to - from, (from + direction * distance) / FBL_ONE, distance };
}

static bool has_crossing(const struct crossings *crossings)
{
	return crossings->distance <= abs(crossings->delta);
}

/* Passes the next crossing, and returns the other coordinate's pixel there. */
static int32_t cross(struct crossings *crossings, int32_t other_from, int32_t other_delta,
		     int32_t other_middle)
{
	const int64_t length = abs(crossings->delta);
	const int64_t other = other_from * length + (int64_t)other_delta * crossings->distance;

	crossings->next += crossings->delta < 0 ? -1 : 1;
	crossings->distance += FBL_ONE;
	return fbl_round_outwards(other, length * FBL_ONE, other_middle * length);
}

static void snap_segment(struct fbl_snapper *snapper, struct fbl_fixed_point from,
			 struct fbl_fixed_point to)
{
	struct crossings columns = first_crossing(from.x, to.x);
	struct crossings rows = first_crossing(from.y, to.y);

	/* An exact tie at the centre goes left for one stroke of an x, and right for the other. */
	const bool rises = (columns.delta < 0) == (rows.delta < 0);

	while (has_crossing(&columns) || has_crossing(&rows)) {
		struct fbl_point pixel = { columns.next, rows.next };

		if ((int64_t)columns.distance * abs(rows.delta) <=
		    (int64_t)rows.distance * abs(columns.delta))
			pixel.y = cross(&columns, from.y, rows.delta, snapper->middle.y);
		else
			pixel.x = cross(&rows, from.x, columns.delta, snapper->middle.x + rises);
		visit(snapper, pixel);
	}
}

void fbl_snapper_add(struct fbl_snapper *snapper, struct fbl_fixed_point point,
		     enum fbl_vertex vertex)
{
	const struct fbl_point pixel = { fbl_round_outwards(point.x, FBL_ONE, snapper->middle.x),
					 fbl_round_outwards(point.y, FBL_ONE, snapper->middle.y) };

	if (vertex == FBL_VERTEX_START) {
		snapper->committed = snapper->pending = pixel;
		emit_committed(snapper, vertex);
	} else {
		snap_segment(snapper, snapper->position, point);
	}
	if (vertex == FBL_VERTEX_CORNER) {
		visit(snapper, pixel);
		commit_pending(snapper);
		emit_committed(snapper, vertex);
	}
	snapper->position = point;
}
