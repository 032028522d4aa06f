/*
 * What the classic routines share. Each is the textbooks' loop, with one addition: an integer
 * routine asks where the line enters the clip, and works out its own state for that pixel.
 */
#ifndef FBL_CLI_TRACE_CLASSIC_CLASSIC_H
#define FBL_CLI_TRACE_CLASSIC_CLASSIC_H

#include <math.h>
#include <stdlib.h>

#include "lib/internal.h"

fbl_routine general_line;
fbl_routine midpoint_line;
fbl_routine normal_line;
fbl_routine integer_error_line;
fbl_routine swapped_line;
fbl_routine run_slice_line;
fbl_routine parallel_line;
fbl_routine slope_line;
fbl_routine dda_line;
fbl_routine float_error_line;

/* A line as a start, lengths and directions. A steep one is mirrored in y = x, so dx >= dy. */
struct classic_line {
	bool steep;
	int64_t x0, y0, dx, dy, sx, sy;
};

/* The visible pixels of a line. */
struct classic_visible {
	int64_t count;
	int64_t along, across; /* the steps on the major and minor axis to the first */
	int64_t x, y;	       /* the first, mirrored as the line is */
	int64_t offset;	       /* classic_offset() there */
	bool advances;	       /* what the tie rule says for this line */
};

static inline struct classic_line classic_shallow(struct fbl_segment ends)
{
	const int64_t dx = llabs((int64_t)ends.x1 - ends.x0), sx = ends.x1 < ends.x0 ? -1 : 1;
	const int64_t dy = llabs((int64_t)ends.y1 - ends.y0), sy = ends.y1 < ends.y0 ? -1 : 1;

	return dy > dx ? (struct classic_line){ true, ends.y0, ends.x0, dy, dx, sy, sx }
		       : (struct classic_line){ false, ends.x0, ends.y0, dx, dy, sx, sy };
}

/*
 * minor * along - major * across: how far the true line is past a pixel, times `major`. The
 * products may not fit, but their difference is small, so arithmetic that wraps round finds it.
 */
static inline int64_t classic_offset(int64_t major, int64_t minor, int64_t along, int64_t across)
{
	return (int64_t)((uint64_t)minor * (uint64_t)along - (uint64_t)major * (uint64_t)across);
}

static inline struct classic_visible
classic_find_visible(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip)
{
	const struct classic_line line = classic_shallow(ends);
	struct fbl_bresenham clipped;
	struct classic_visible visible = { 0 };

	if (!fbl_clip_line(&clipped, &ends, ties, clip))
		return visible;
	visible.count = clipped.count;
	visible.x = line.steep ? clipped.y : clipped.x;
	visible.y = line.steep ? clipped.x : clipped.y;
	visible.along = llabs(visible.x - line.x0);
	visible.across = llabs(visible.y - line.y0);
	visible.offset = classic_offset(line.dx, line.dy, visible.along, visible.across);
	visible.advances = fbl_tie_advances(ties, clipped.octant);
	return visible;
}

/* Plots a pixel, mirrored back if `steep`, with the value that is tested to choose the next. */
static inline void classic_plot(const struct fbl_plotter *out, bool steep, int64_t x, int64_t y,
				double value)
{
	if (out->note)
		out->note(out->context, value);
	out->plot(out->context, (int32_t)(steep ? y : x), (int32_t)(steep ? x : y));
}

/* A floating-point routine cannot skip ahead without losing its drift, so it tests each pixel. */
static inline void classic_plot_if_inside(const struct fbl_plotter *out, const struct fbl_box *clip,
					  bool steep, int64_t x, int64_t y, double value)
{
	if (fbl_box_contains(*clip, steep ? y : x, steep ? x : y))
		classic_plot(out, steep, x, y, value);
}

#endif
