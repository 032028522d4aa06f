/*
 * What the classic routines share. Each is the textbooks' loop, with one addition: an integer
 * routine asks where the line enters the clip, and works out its own state for that pixel.
 */
#ifndef FBL_CLI_TRACE_CLASSIC_CLASSIC_H
#define FBL_CLI_TRACE_CLASSIC_CLASSIC_H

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

/* The visible pixels: how many, and the steps along the major and minor axis to the first. */
struct classic_visible {
	int64_t count, along, across;
};

static inline int64_t classic_distance(int64_t from, int64_t to)
{
	return to < from ? from - to : to - from;
}

static inline int64_t classic_direction(int64_t from, int64_t to)
{
	return to < from ? -1 : 1;
}

static inline bool classic_is_steep(struct fbl_segment line)
{
	return classic_distance(line.y0, line.y1) > classic_distance(line.x0, line.x1);
}

/* The line's mirror image in y = x. */
static inline struct fbl_segment classic_transpose(struct fbl_segment line)
{
	return (struct fbl_segment){ line.y0, line.x0, line.y1, line.x1 };
}

static inline struct classic_visible
classic_find_visible(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip)
{
	struct fbl_bresenham clipped;

	if (!fbl_clip_line(&clipped, &line, ties, clip))
		return (struct classic_visible){ 0 };

	const int64_t dx = classic_distance(line.x0, clipped.x);
	const int64_t dy = classic_distance(line.y0, clipped.y);

	return (struct classic_visible){ clipped.count, fbl_max64(dx, dy), fbl_min64(dx, dy) };
}

/*
 * minor * along - major * across: how far the true line is past a pixel, times `major`. The
 * products may not fit, but their difference is small, so arithmetic that wraps round finds it.
 */
static inline int64_t classic_offset(int64_t major, int64_t minor, int64_t along, int64_t across)
{
	return (int64_t)((uint64_t)minor * (uint64_t)along - (uint64_t)major * (uint64_t)across);
}

/* Plots a pixel, with the value that the routine tests to choose the next. */
static inline void classic_plot(const struct fbl_plotter *out, int64_t x, int64_t y, int64_t value)
{
	if (out->note)
		out->note(out->context, (double)value);
	out->plot(out->context, (int32_t)x, (int32_t)y);
}

/* A floating-point routine cannot skip ahead without losing its drift, so it tests each pixel. */
static inline void classic_plot_if_inside(const struct fbl_plotter *out, const struct fbl_box *clip,
					  int64_t x, int64_t y, double value)
{
	if (!fbl_box_contains(*clip, x, y))
		return;
	if (out->note)
		out->note(out->context, value);
	out->plot(out->context, (int32_t)x, (int32_t)y);
}

/* floor(value + 0.5), with no need of the maths library. */
static inline int64_t classic_nearest(double value)
{
	const double raised = value + 0.5;
	const int64_t truncated = (int64_t)raised;

	return truncated - ((double)truncated > raised);
}

#endif
