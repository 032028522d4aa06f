/*
 * The general Bresenham routine, for a line of any slope. It defines fbline's thin lines, and is
 * the library's only decision loop. Each caller inlines it with a `plot` of its own.
 *
 * The line takes one step along its major axis for each pixel. `decision` is 2 * major times the
 * distance by which the true line passes the midpoint between the two candidates for the next
 * pixel. Above zero the diagonal one is nearer, and at zero they tie.
 */
#ifndef FBL_RASTER_LINE_BRESENHAM_H
#define FBL_RASTER_LINE_BRESENHAM_H

#include "lib/raster/arith.h"
#include "lib/raster/line/octant.h"
#include "util/compiler.h"

/* The routine's state at pixel (x, y). */
struct fbl_bresenham {
	int32_t x, y;
	uint32_t octant;
	int64_t major, minor; /* the whole line's larger and smaller delta */
	int64_t decision;
	int64_t count; /* the pixels still to draw, this one included */
};

static FBL_INLINE struct fbl_bresenham fbl_bresenham_start(struct fbl_segment line,
							   enum fbl_ties ties)
{
	/* The deltas. */
	const int64_t dx = fbl_abs64((int64_t)line.x1 - line.x0);
	const int64_t dy = fbl_abs64((int64_t)line.y1 - line.y0);

	/* Their signs, and whether to swap them, make the octant. */
	const bool swap = dy > dx;
	const uint32_t octant = fbl_octant(line.x1 < line.x0, line.y1 < line.y0, swap);
	const int64_t major = fbl_max64(dx, dy);
	const int64_t minor = fbl_min64(dx, dy);

	/* The decision value. Adding 1 makes a tie step diagonally, and changes nothing else. */
	const int64_t decision = 2 * minor - major + fbl_tie_advances(ties, octant);

	return (struct fbl_bresenham){
		line.x0, line.y0, octant, major, minor, decision, major + 1
	};
}

/* The loop. `at` is the position of (x, y), and `steps` are those of the line's octant. */
static FBL_INLINE void fbl_bresenham_draw(struct fbl_bresenham line, ptrdiff_t at,
					  struct fbl_steps steps, fbl_plot *plot, void *context)
{
	const int64_t straight_change = 2 * line.minor;
	const int64_t diagonal_change = 2 * line.minor - 2 * line.major;
	int64_t decision = line.decision;

	for (int32_t left = (int32_t)line.count; left > 0; left--) {
		plot(context, at, decision);
		at += FBL_SELECT(decision > 0, steps.diagonal, steps.straight);
		FBL_FORGET(decision);
		decision = FBL_SELECT(decision > 0, decision + diagonal_change,
				      decision + straight_change);
	}
}

#endif
