/* Arcs, which must agree with their whole circle or ellipse. */
#include "lib/raster/curve.h"
#include "lib/raster/stroke/joins.h"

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

static bool filter_has_all(const struct fbl_sink *sink, const struct fbl_area *area)
{
	const struct fbl_sink *out = ((const struct ring_filter *)sink)->out;

	return out->has_all && out->has_all(out, area);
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

static void stroke_arc(struct fbl_sink *sink, const struct fbl_style *style,
		       const struct fbl_curve *curve)
{
	const struct fbl_arc *arc = &curve->arc;
	const bool is_ring = arc->radius_x == arc->radius_y && style->dashes.count == 0;
	const struct fbl_vector radius = fbl_from_pixel(arc->radius_x, arc->radius_y);
	const struct fbl_oval ring = {
		.centre = fbl_from_pixel(arc->x, arc->y),
		.radius = { radius.x + style->half_width, radius.y + style->half_width },
		.hole = radius.x - style->half_width,
	};

	if (is_ring && fbl_arc_is_whole(arc))
		fbl_scan_oval(sink, &ring);
	else if (sink->antialias || style->cap == FBL_CAP_SQUARE)
		fbl_stroke_wide(sink, style, &curve->outline);
	else
		stroke_within(sink, style, &curve->outline, &ring);
}

/* The normal at an angle of the arc: where it meets the major axis, and a point far outside. */
struct normal {
	struct fbl_vector foot, far;
};

static struct normal normal_at(const struct fbl_arc *arc, int64_t angle, int64_t half_width)
{
	const int64_t a = arc->radius_x, b = arc->radius_y, major = fbl_max64(a, b);
	const int64_t precise = fbl_precise_angle(angle);
	const int64_t focal = fbl_muldiv(a * a - b * b, FBL_PIXEL, major).quotient;
	const struct fbl_vector foot = {
		arc->x * FBL_PIXEL + fbl_scaled_cos(fbl_max64(focal, 0), precise),
		arc->y * FBL_PIXEL + fbl_scaled_sin(fbl_min64(focal, 0), precise)
	};

	/* Far enough that the edge between two ends, a quarter turn apart, clears the stroke. */
	const int64_t length = 2 * (major * FBL_PIXEL + half_width);
	struct fbl_vector out = { fbl_scaled_cos(length, precise),
				  -fbl_scaled_sin(length, precise) };

	/* At the tip of an ellipse with no height, the normal lies along the axis as a circle's
	 * does. */
	if (a != b && angle % FBL_QUARTER_TURN != 0) {
		const struct fbl_vector unit =
			fbl_direction_of(
				(struct fbl_vector){ fbl_scaled_cos(b * FBL_PIXEL, precise),
						     -fbl_scaled_sin(a * FBL_PIXEL, precise) },
				0)
				.unit;

		out = (struct fbl_vector){ fbl_mulshift(unit.x, length, FBL_UNIT_BITS),
					   fbl_mulshift(unit.y, length, FBL_UNIT_BITS) };
	}
	return (struct normal){ foot, fbl_add(foot, out) };
}

/* A whole ellipse, of which only what lies in `wanted` needs tracing. */
struct ellipse_part {
	struct fbl_curve curve;
	const struct fbl_outline *whole;
	struct fbl_area wanted;
};

static void trace_part(const struct fbl_outline *outline, struct fbl_path_sink *input)
{
	const struct ellipse_part *part = (const struct ellipse_part *)outline;
	const struct fbl_area seen = input->reach, wanted = part->wanted;

	input->reach =
		(struct fbl_area){ fbl_max64(seen.x0, wanted.x0), fbl_max64(seen.y0, wanted.y0),
				   fbl_min64(seen.x1, wanted.x1), fbl_min64(seen.y1, wanted.y1) };
	if (input->reach.x0 <= input->reach.x1 && input->reach.y0 <= input->reach.y1)
		part->whole->trace(part->whole, input);
}

static struct fbl_vector point_at(const struct fbl_arc *arc, int64_t angle)
{
	const int64_t precise = fbl_precise_angle(angle);

	return (struct fbl_vector){
		arc->x * FBL_PIXEL + fbl_scaled_cos(arc->radius_x * FBL_PIXEL, precise),
		arc->y * FBL_PIXEL - fbl_scaled_sin(arc->radius_y * FBL_PIXEL, precise)
	};
}

/*
 * A solid flush arc is the part of its whole ellipse's stroke that lies between the normals at its
 * ends. Those of one quadrant do not cross before they reach the major axis. Arcs that meet share
 * an edge of their sectors, so they neither overlap nor part.
 */
static void stroke_sectors(struct fbl_sink *sink, const struct fbl_style *style,
			   const struct fbl_arc *arc)
{
	const int64_t first = (int64_t)arc->start + fbl_min(arc->sweep, 0);
	const int64_t last = (int64_t)arc->start + fbl_max(arc->sweep, 0);
	const struct fbl_curve whole = fbl_arc_curve(&(struct fbl_arc){
		arc->x, arc->y, arc->radius_x, arc->radius_y, 0, FBL_FULL_TURN });
	struct ellipse_part part = { .curve = whole, .whole = &whole.outline };

	part.curve.outline.trace = trace_part;
	for (int64_t from = first, to; from < last; from = to) {
		to = fbl_min64((fbl_divide(from, FBL_QUARTER_TURN).quotient + 1) * FBL_QUARTER_TURN,
			       last);

		const struct normal start = normal_at(arc, from, style->half_width);
		const struct normal end = normal_at(arc, to, style->half_width);
		const struct fbl_vector corners[] = { start.foot, start.far, end.far, end.foot };
		const struct fbl_monotone sector = { .corners = corners, .count = 4 };

		/* Only chords within a width of the arc can put ink in its sector. */
		part.wanted =
			fbl_area_grown(fbl_area_spanning(point_at(arc, from), point_at(arc, to)),
				       2 * (style->half_width + FBL_PIXEL));
		sink->sector = &sector;
		stroke_arc(sink, style, &part.curve);
		sink->sector = NULL;
	}
}

void fbl_stroke_wide_arc(struct fbl_sink *sink, const struct fbl_style *style,
			 const struct fbl_outline *outline)
{
	const struct fbl_curve *curve = (const struct fbl_curve *)outline;
	const struct fbl_arc *arc = &curve->arc;

	if (style->cap != FBL_CAP_FLUSH || style->dashes.count > 0 || fbl_arc_is_whole(arc))
		stroke_arc(sink, style, curve);
	else if (arc->radius_x > 0 || arc->radius_y > 0)
		stroke_sectors(sink, style, arc);
}

void fbl_stroke_thin_arc(struct fbl_sink *sink, const struct fbl_style *style,
			 const struct fbl_outline *outline)
{
	fbl_ellipse_outline(sink, &((const struct fbl_curve *)outline)->arc, &style->dashes,
			    style->cap == FBL_CAP_FLUSH);
}
