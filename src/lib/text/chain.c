/* Wherever a stroke crosses a row or a column, the chain takes the nearest pixel. */
#include "lib/text/chain.h"

#include <stdlib.h>

/* The rows, or the columns, that a straight piece crosses. */
struct crossings {
	int32_t delta;
	int32_t next;	  /* in pixels */
	int32_t distance; /* from the piece's start to `next` */
};

static bool same(struct fbl_point a, struct fbl_point b)
{
	return a.x == b.x && a.y == b.y;
}

static void send_settled(struct fbl_chain *chain, enum fbl_vertex vertex)
{
	const struct fbl_fixed_point point = { chain->settled.x * FBL_ONE,
					       chain->settled.y * FBL_ONE };

	chain->output.add(chain->output.context, point, vertex);
	chain->heading = (struct fbl_point){ 0, 0 };
}

/* Keeps the pending pixel. Only the ends of a straight run are sent on. */
static void settle(struct fbl_chain *chain)
{
	const struct fbl_point none = { 0, 0 };
	const struct fbl_point step = { chain->pending.x - chain->settled.x,
					chain->pending.y - chain->settled.y };

	if (same(step, none))
		return;
	if (!same(chain->heading, none) && !same(chain->heading, step))
		send_settled(chain, FBL_VERTEX_SMOOTH);
	chain->settled = chain->pending;
	chain->heading = step;
}

static void visit(struct fbl_chain *chain, struct fbl_point pixel)
{
	/* The elbow of an L would show as a blot, and the chain holds together without it. */
	const bool is_elbow =
		abs(pixel.x - chain->settled.x) == 1 && abs(pixel.y - chain->settled.y) == 1;

	if (!is_elbow && !same(pixel, chain->pending))
		settle(chain);
	chain->pending = pixel;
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

static void follow(struct fbl_chain *chain, struct fbl_fixed_point from, struct fbl_fixed_point to)
{
	struct crossings columns = first_crossing(from.x, to.x);
	struct crossings rows = first_crossing(from.y, to.y);

	/* A tie in the very middle goes left for one stroke of an x, and right for the other. */
	const bool rises = (columns.delta < 0) == (rows.delta < 0);

	while (has_crossing(&columns) || has_crossing(&rows)) {
		struct fbl_point pixel = { columns.next, rows.next };

		if ((int64_t)columns.distance * abs(rows.delta) <=
		    (int64_t)rows.distance * abs(columns.delta))
			pixel.y = cross(&columns, from.y, rows.delta, chain->middle.y);
		else
			pixel.x = cross(&rows, from.x, columns.delta, chain->middle.x + rises);
		visit(chain, pixel);
	}
}

void fbl_chain_add(struct fbl_chain *chain, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	const struct fbl_point pixel = { fbl_round_outwards(point.x, FBL_ONE, chain->middle.x),
					 fbl_round_outwards(point.y, FBL_ONE, chain->middle.y) };

	if (vertex == FBL_VERTEX_START) {
		chain->settled = chain->pending = pixel;
		send_settled(chain, vertex);
	} else {
		follow(chain, chain->position, point);
	}
	if (vertex == FBL_VERTEX_CORNER) {
		visit(chain, pixel);
		settle(chain);
		send_settled(chain, vertex);
	}
	chain->position = point;
}
