/* Wide arcs, which must agree with the exact ring of a whole circle. */
#include "lib/raster/curve.h"
#include "lib/raster/fill/fill.h"
#include "lib/raster/stroke/stroke.h"

static struct fbl_vector ray_end(const struct fbl_oval *ring, int64_t angle)
{
	/* Far enough that the edge between two ends, a quarter turn apart, clears the ring. */
	const int64_t length = 2 * ring->radius.x, precise = fbl_precise_angle(angle);

	return (struct fbl_vector){ ring->centre.x + fbl_scaled_cos(length, precise),
				    ring->centre.y - fbl_scaled_sin(length, precise) };
}

/* Arcs that meet share the edge between their triangles, so they neither overlap nor part. */
static void scan_sector(struct fbl_sink *sink, struct fbl_oval ring, const struct fbl_arc *arc)
{
	const int64_t first = (int64_t)arc->start + fbl_min(arc->sweep, 0);
	const int64_t last = (int64_t)arc->start + fbl_max(arc->sweep, 0);

	for (int64_t from = first, to; from < last; from = to) {
		to = fbl_min64(from + (int64_t)FBL_QUARTER_TURN, last);

		const struct fbl_vector corners[] = { ring.centre, ray_end(&ring, from),
						      ray_end(&ring, to) };

		ring.sector = &(struct fbl_monotone){ .corners = corners, .count = 3 };
		fbl_scan_oval(sink, &ring);
	}
}

/* A sink that passes on only the pixels of a ring, if that is circular. */
struct ring_filter {
	struct fbl_sink sink;
	struct fbl_sink *out;
	struct fbl_oval ring;
};

static void pass_on(struct fbl_sink *out, int32_t y, int64_t x0, int64_t x1)
{
	if (x0 <= x1)
		out->span(out, y, (int32_t)x0, (int32_t)x1);
}

static void filter_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	const struct ring_filter *filter = (const struct ring_filter *)sink;
	const int64_t x = filter->ring.centre.x;

	if (filter->ring.radius.x != filter->ring.radius.y) {
		pass_on(filter->out, y, x0, x1);
		return;
	}

	const struct fbl_range reach = fbl_oval_row(&filter->ring, y * FBL_PIXEL);

	pass_on(filter->out, y, fbl_max64(x0, fbl_ceil(x - reach.last)),
		fbl_min64(x1, fbl_floor(x - fbl_max64(reach.first, 1))));
	pass_on(filter->out, y, fbl_max64(x0, fbl_ceil(x + reach.first)),
		fbl_min64(x1, fbl_floor(x + reach.last)));
}

static bool filter_has_all(const struct fbl_sink *sink, struct fbl_box box)
{
	const struct fbl_sink *out = ((const struct ring_filter *)sink)->out;

	return out->has_all && out->has_all(out, box);
}

/*
 * An end chord leans a little, and its cap then takes in pixels that lie just on the outer edge.
 * Keeping within the ring, or strictly within an ellipse's bounds, drops them.
 */
static void stroke_within(struct fbl_sink *out, const struct fbl_style *style,
			  const struct fbl_outline *outline, const struct fbl_oval *ring)
{
	const struct fbl_area inside = fbl_area_grown(fbl_oval_bounds(ring), -FBL_PIXEL);
	struct ring_filter filter = { *out, out, *ring };

	filter.sink.clip = fbl_area_pixels(inside, out->clip);
	filter.sink.converter = NULL;
	filter.sink.has_all = filter_has_all;
	filter.sink.span = filter_span;
	if (!fbl_box_is_empty(filter.sink.clip))
		fbl_stroke_wide(&filter.sink, style, outline);
}

void fbl_stroke_wide_arc(struct fbl_sink *sink, const struct fbl_style *style,
			 const struct fbl_outline *outline)
{
	const struct fbl_arc *arc = &((const struct fbl_curve *)outline)->arc;
	const bool is_ring = arc->radius_x == arc->radius_y && style->dashes.count == 0;
	const struct fbl_vector radius = fbl_from_pixel(arc->radius_x, arc->radius_y);
	const struct fbl_oval ring = {
		.centre = fbl_from_pixel(arc->x, arc->y),
		.radius = { radius.x + style->half_width, radius.y + style->half_width },
		.hole = radius.x - style->half_width,
	};

	if (is_ring && fbl_arc_is_whole(arc))
		fbl_scan_oval(sink, &ring);
	else if (is_ring && style->cap == FBL_CAP_FLUSH)
		scan_sector(sink, ring, arc);
	else if (sink->antialias || style->cap == FBL_CAP_SQUARE)
		fbl_stroke_wide(sink, style, outline);
	else
		stroke_within(sink, style, outline, &ring);
}
