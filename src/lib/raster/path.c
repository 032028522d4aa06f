#include "lib/raster/path.h"

#include <string.h>

static struct fbl_vector point_at(const struct fbl_contour *contour, size_t i, int64_t unit)
{
	int32_t xy[2];

	memcpy(xy, &contour->points[i], sizeof(xy));
	return (struct fbl_vector){ xy[0] * unit, xy[1] * unit };
}

static void trace_contour(const struct fbl_contour *contour, int64_t unit,
			  struct fbl_path_sink *input)
{
	const bool closed = contour->closed || input->fills;
	const struct fbl_vector start = point_at(contour, 0, unit);
	struct fbl_path_segment segment = { .from = start, .to = start, .length = FBL_UNMEASURED };
	size_t count = contour->count;

	while (closed && count > 1 && fbl_same(point_at(contour, count - 1, unit), start))
		count--;
	segment.closed = closed && count > 1;
	for (size_t i = 1; i < count; i++) {
		segment.to = point_at(contour, i, unit);
		input->segment(input, &segment);
		segment.from = segment.to;
	}
	segment.to = start;
	segment.closes = segment.closed;
	if (segment.closes || count == 1)
		input->segment(input, &segment);
	input->end_contour(input, segment.closes);
}

static bool can_be_seen(const struct fbl_contour *contour, int64_t unit,
			const struct fbl_area *reach)
{
	unsigned beyond = 15; /* a bit for each side that all points so far lie beyond */

	for (size_t i = 0; i < contour->count && beyond; i++) {
		const struct fbl_vector at = point_at(contour, i, unit);

		beyond &= (unsigned)((at.x < reach->x0) | (at.x > reach->x1) << 1 |
				     (at.y < reach->y0) << 2 | (at.y > reach->y1) << 3);
	}
	return !beyond;
}

static void trace(const struct fbl_outline *outline, struct fbl_path_sink *input)
{
	const struct fbl_contours *path = (const struct fbl_contours *)outline;
	const bool skips = input->skips_unseen && path->count > 1;

	for (const struct fbl_contour *at = path->contours; at < path->contours + path->count; at++)
		if (skips ? can_be_seen(at, path->unit, &input->reach) : at->count > 0)
			trace_contour(at, path->unit, input);
}

struct fbl_contours fbl_contours_of(const struct fbl_contour *contours, size_t count, bool whole)
{
	const int64_t unit = whole ? FBL_PIXEL : FBL_PIXEL / FBL_ONE;
	const bool is_line = count == 1 && contours->count <= 2 && !contours->closed;
	struct fbl_area bounds = { INT64_MAX, INT64_MAX, INT64_MIN, INT64_MIN };

	for (const struct fbl_contour *at = contours; at < contours + count; at++)
		for (size_t i = 0; i < at->count; i++)
			bounds = fbl_area_with(bounds, point_at(at, i, 1));
	bounds = (struct fbl_area){ bounds.x0 * unit, bounds.y0 * unit, bounds.x1 * unit,
				    bounds.y1 * unit };
	return (struct fbl_contours){
		{ trace, bounds, .is_line = is_line }, contours, count, unit
	};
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
