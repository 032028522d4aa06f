#include "lib/raster/path.h"

/* One of the two kinds of point list. */
struct points {
	const struct fbl_point *whole;
	const struct fbl_fixed_point *fixed;
	size_t count;
};

static struct fbl_vector point_at(struct points points, size_t i)
{
	if (points.fixed)
		return fbl_from_fixed(points.fixed[i]);
	return fbl_from_pixel(points.whole[i].x, points.whole[i].y);
}

static struct fbl_area grow_bounds(struct fbl_area bounds, struct points points)
{
	for (size_t i = 0; i < points.count; i++)
		bounds = fbl_area_with(bounds, point_at(points, i));
	return bounds;
}

static void trace_points(struct points points, bool closed, struct fbl_path_sink *input)
{
	if (points.count == 0)
		return;

	const struct fbl_vector start = point_at(points, 0);
	struct fbl_path_segment segment = { .from = start, .to = start, .length = FBL_UNMEASURED };

	while (closed && points.count > 1 && fbl_same(point_at(points, points.count - 1), start))
		points.count--;
	segment.closed = closed && points.count > 1;
	for (size_t i = 1; i < points.count; i++) {
		segment.to = point_at(points, i);
		input->segment(input, &segment);
		segment.from = segment.to;
	}
	segment.to = start;
	segment.closes = segment.closed;
	if (segment.closes || points.count == 1)
		input->segment(input, &segment);
	input->end_contour(input, segment.closes);
}

static void trace_polyline(const struct fbl_outline *outline, struct fbl_path_sink *input)
{
	const struct fbl_polyline *polyline = (const struct fbl_polyline *)outline;

	trace_points((struct points){ .whole = polyline->points, .count = polyline->count },
		     polyline->closed, input);
}

static struct points points_of(const struct fbl_contour *contour)
{
	return (struct points){ .fixed = contour->points,
				.count = contour->points ? contour->count : 0 };
}

static bool can_be_seen(const struct fbl_contour *contour, const struct fbl_area *reach)
{
	unsigned beyond = 15; /* a bit for each side that all points so far lie beyond */

	for (size_t i = 0; i < contour->count && beyond; i++) {
		const struct fbl_vector at = fbl_from_fixed(contour->points[i]);

		beyond &= (unsigned)((at.x < reach->x0) | (at.x > reach->x1) << 1 |
				     (at.y < reach->y0) << 2 | (at.y > reach->y1) << 3);
	}
	return !beyond;
}

static void trace_contours(const struct fbl_outline *outline, struct fbl_path_sink *input)
{
	const struct fbl_contours *path = (const struct fbl_contours *)outline;

	for (size_t i = 0; i < path->count; i++)
		if (!input->skips_unseen || can_be_seen(&path->contours[i], &input->reach))
			trace_points(points_of(&path->contours[i]), path->contours[i].closed,
				     input);
}

static const struct fbl_area nowhere = { INT64_MAX, INT64_MAX, INT64_MIN, INT64_MIN };

struct fbl_polyline fbl_polyline_of(const struct fbl_point *points, size_t count, bool closed)
{
	const struct fbl_area bounds =
		grow_bounds(nowhere, (struct points){ .whole = points, .count = count });

	return (struct fbl_polyline){
		{ trace_polyline, bounds, false, false }, points, count, closed
	};
}

struct fbl_contours fbl_contours_of(const struct fbl_contour *contours, size_t count)
{
	struct fbl_area bounds = nowhere;

	for (size_t i = 0; i < count; i++)
		bounds = grow_bounds(bounds, points_of(&contours[i]));
	return (struct fbl_contours){ { trace_contours, bounds, false, false }, contours, count };
}

static void narrow(struct fbl_range *range, int64_t length, int64_t from, int64_t to, int64_t low,
		   int64_t high)
{
	const int64_t extent = fbl_abs64(to - from);
	const int64_t enters = to < from ? from - high : low - from;
	const int64_t leaves = to < from ? from - low : high - from;

	if (enters > 0)
		range->first = fbl_max64(range->first, fbl_muldiv(enters, length, extent).quotient);
	if (leaves < extent)
		range->last =
			fbl_min64(range->last, fbl_muldiv(leaves, length, extent).quotient + 1);
}

bool fbl_path_segment_cut(const struct fbl_path_segment *segment, int64_t length,
			  const struct fbl_area *area, struct fbl_range *inside)
{
	if (!fbl_areas_meet(fbl_area_spanning(segment->from, segment->to), *area))
		return false;
	narrow(inside, length, segment->from.x, segment->to.x, area->x0, area->x1);
	narrow(inside, length, segment->from.y, segment->to.y, area->y0, area->y1);
	return inside->first <= inside->last;
}
