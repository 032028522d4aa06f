/* Arcs, which must agree with their whole circle or ellipse. */
#include <string.h>

#include "lib/raster/stroke/joins.h"

/*
 * An end chord leans a little, and its cap then takes in pixels that lie just on the outer edge.
 * Keeping within the ring, or strictly within an ellipse's bounds, drops them.
 */
static void stroke_within(struct fbl_sink *sink, const struct fbl_job *job,
			  const struct fbl_oval *ring)
{
	const struct fbl_area inside = fbl_area_grown(fbl_oval_bounds(ring), -FBL_PIXEL);
	const struct fbl_sink whole = *sink;

	sink->clip = fbl_area_pixels(inside, whole.clip);
	sink->converter = NULL;
	sink->ring = ring->radius.x == ring->radius.y ? ring : NULL;
	if (!fbl_box_is_empty(sink->clip))
		fbl_stroke_wide(sink, job);
	*sink = whole;
}

static void stroke_arc(struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_arc *arc = fbl_arc_of(job->outline);
	const bool is_ring = arc->radius_x == arc->radius_y && job->dashes.count == 0;
	const struct fbl_oval ring =
		fbl_oval_around(arc, job->half_width, arc->radius_x * FBL_PIXEL - job->half_width);

	if (is_ring && fbl_arc_is_whole(arc))
		fbl_scan_oval(sink, &ring);
	else if (sink->antialias || job->cap == FBL_CAP_SQUARE)
		fbl_stroke_wide(sink, job);
	else
		stroke_within(sink, job, &ring);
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

	/* At the tip of a flat ellipse, the normal lies along the axis as a circle's does. */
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

/*
 * A solid flush arc is the part of its whole ellipse's stroke that lies between the normals at its
 * ends. Those of one quadrant do not cross before they reach the major axis. Arcs that meet share
 * an edge of their sectors, so they neither overlap nor part.
 */
static bool is_cut(const struct fbl_job *job)
{
	return job->cap == FBL_CAP_FLUSH && job->dashes.count == 0 &&
	       !fbl_arc_is_whole(fbl_arc_of(job->outline));
}

static struct fbl_curve whole_of(const struct fbl_arc *arc)
{
	return fbl_arc_curve(&(struct fbl_arc){ arc->x, arc->y, arc->radius_x, arc->radius_y, 0,
						FBL_FULL_TURN });
}

/* The sector from one angle towards `last`, within a quadrant. Returns the angle where it ends. */
static int64_t find_sector(struct fbl_vector corners[4], const struct fbl_arc *arc, int64_t from,
			   int64_t last, int64_t half_width)
{
	const int64_t to = fbl_min64(
		(fbl_divide(from, FBL_QUARTER_TURN).quotient + 1) * FBL_QUARTER_TURN, last);
	const struct normal start = normal_at(arc, from, half_width),
			    end = normal_at(arc, to, half_width);

	memcpy(corners, (struct fbl_vector[]){ start.foot, start.far, end.far, end.foot },
	       4 * sizeof(*corners));
	return to;
}

static void stroke_sectors(struct fbl_sink *sink, const struct fbl_job *job,
			   const struct fbl_arc *arc)
{
	const int64_t first = (int64_t)arc->start + fbl_min(arc->sweep, 0);
	const int64_t last = (int64_t)arc->start + fbl_max(arc->sweep, 0);
	const struct fbl_curve whole = whole_of(arc);
	struct fbl_vector corners[4];
	struct fbl_job part = *job;

	part.outline = &whole.outline;
	sink->sector = &(struct fbl_monotone){ .corners = corners, .count = 4 };
	for (int64_t from = first, to; from < last; from = to) {
		to = find_sector(corners, arc, from, last, job->half_width);

		/* Only chords within a width of the arc can put ink in its sector. */
		part.bounds = fbl_area_grown(
			fbl_area_spanning(fbl_arc_point(arc, from), fbl_arc_point(arc, to)),
			2 * (job->half_width + FBL_PIXEL));
		stroke_arc(sink, &part);
	}
	sink->sector = NULL;
}

void fbl_stroke_wide_arc(struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_arc *arc = fbl_arc_of(job->outline);

	if (!is_cut(job))
		stroke_arc(sink, job);
	else if (arc->radius_x > 0 || arc->radius_y > 0)
		stroke_sectors(sink, job, arc);
}

static void erase(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	memset(fbl_alpha_at(sink->alpha, x0, y), 0, (size_t)(x1 - x0) + 1);
}

/* Wu's lines cannot keep within a sector, so the rest of the ellipse is erased from the mask. */
void fbl_stroke_smooth_arc(struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_arc *arc = fbl_arc_of(job->outline);
	const int64_t last = (int64_t)arc->start + fbl_min(arc->sweep, 0) + FBL_FULL_TURN;
	const struct fbl_curve whole = whole_of(arc);
	struct fbl_sink eraser = { .clip = sink->clip, .span = erase, .alpha = sink->alpha };
	struct fbl_vector corners[4];
	struct fbl_job part = *job;

	/* The two sides of a flat ellipse have the same pixels, and cutting would leave one none.
	 */
	if (!is_cut(job) || arc->radius_x == 0 || arc->radius_y == 0) {
		fbl_stroke_smooth(sink, job);
		return;
	}
	part.outline = &whole.outline;
	fbl_stroke_smooth(sink, &part);
	for (int64_t from = (int64_t)arc->start + fbl_max(arc->sweep, 0); from < last;) {
		from = find_sector(corners, arc, from, last, 2 * FBL_PIXEL);
		fbl_scan_monotone(&eraser,
				  &(struct fbl_monotone){ .corners = corners, .count = 4 });
	}
}
