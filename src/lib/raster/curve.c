/*
 * A curve is halved down to a fixed level, except for parts that cannot be seen: one chord
 * stands in for each of those. The visible chords are thus the same under any clip.
 */
#include "lib/raster/curve.h"

#include "util/compiler.h"

/* The parameter runs from 0 to END. */
#define END_BITS FBL_ANGLE_FRACTION_BITS
#define END (INT64_C(1) << END_BITS)

/* Dashes are measured no deeper than this level, so a huge curve is soon skipped. */
#define MEASURED_LEVEL 8

/* The chords at the ends are halved this much more, so that caps lie square to the curve. */
#define CAP_LEVELS 4

struct flattener {
	const struct fbl_curve *curve;
	struct fbl_path_sink *input;
	int level;   /* at which chords are close enough */
	bool closed; /* its contour is */

	/* The chords that wait for `input->chords`. */
	size_t count;
	struct fbl_vector points[FBL_MAX_CHORDS + 1];
};

static struct fbl_vector point_at(const struct fbl_curve *curve, int64_t t)
{
	struct fbl_vector point;

	curve->points_at(curve, t, 0, 1, &point);
	return point;
}

static void send_chords(struct flattener *flattener)
{
	if (flattener->input->chords && flattener->count > 0)
		flattener->input->chords(flattener->input, flattener->points, flattener->count,
					 flattener->closed);
	flattener->count = 0;
}

static void add_chord(struct flattener *flattener, struct fbl_vector from, struct fbl_vector to)
{
	if (flattener->count == FBL_MAX_CHORDS)
		send_chords(flattener);
	flattener->points[flattener->count] = from;
	flattener->points[++flattener->count] = to;
}

static bool needs_halving(const struct flattener *flattener, const struct fbl_path_segment *segment,
			  int level, bool at_an_end)
{
	const struct fbl_path_sink *input = flattener->input;
	const struct fbl_area bounds = fbl_area_grown(fbl_area_spanning(segment->from, segment->to),
						      (flattener->curve->bulge >> 2 * level) + 1);

	if (level >= flattener->level + (at_an_end && input->has_caps ? CAP_LEVELS : 0))
		return false;
	return (input->measure && segment->length == FBL_UNMEASURED) ||
	       fbl_areas_meet(bounds, input->reach);
}

/* Moves the inner end of the first or the last chord onto the tangent. */
static struct fbl_vector onto_tangent(const struct fbl_curve *curve, bool at_start,
				      struct fbl_vector end, struct fbl_vector inner)
{
	const struct fbl_vector tangent = curve->tangent(curve, at_start);
	const int64_t size = fbl_major(tangent.x, tangent.y);
	const int64_t length = fbl_major(inner.x - end.x, inner.y - end.y);

	if (size == 0)
		return inner;
	return (struct fbl_vector){ end.x + fbl_muldiv(tangent.x, length, size).quotient,
				    end.y + fbl_muldiv(tangent.y, length, size).quotient };
}

static void flatten(struct flattener *flattener, struct fbl_path_segment segment, int64_t t,
		    int level);

/* Halves a segment `levels` times at once. Only a chord at an end of the curve can need more. */
static void cut_evenly(struct flattener *flattener, struct fbl_path_segment segment, int64_t t,
		       int levels)
{
	const int64_t step = END >> flattener->level;
	const size_t count = (size_t)1 << levels;
	struct fbl_vector points[FBL_MAX_CHORDS + 1];

	points[0] = segment.from;
	flattener->curve->points_at(flattener->curve, t + step, step, count - 1, &points[1]);
	points[count] = segment.to;
	for (size_t i = 0; i < count; i++, t += step) {
		if (t > 0 && t + step < END) {
			add_chord(flattener, points[i], points[i + 1]);
		} else {
			segment.from = points[i];
			segment.to = points[i + 1];
			flatten(flattener, segment, t, flattener->level);
		}
	}
}

/* `segment` spans the parameters from `t` to t + (END >> level). */
static void flatten(struct flattener *flattener, struct fbl_path_segment segment, int64_t t,
		    int level)
{
	const struct fbl_curve *curve = flattener->curve;
	struct fbl_path_sink *input = flattener->input;
	const int64_t span = END >> level;
	const int levels_left = flattener->level - level;
	const bool at_an_end = !curve->closed && (t == 0 || t + span == END);

	if (input->measure && level == fbl_min(flattener->level, MEASURED_LEVEL))
		segment.length = input->measure(segment.to.x - segment.from.x,
						segment.to.y - segment.from.y);
	if (!needs_halving(flattener, &segment, level, at_an_end)) {
		if (input->chords && levels_left <= 0) {
			add_chord(flattener, segment.from, segment.to);
		} else {
			send_chords(flattener);
			input->segment(input, &segment);
		}
		return;
	}
	if (input->chords && levels_left > 1 && levels_left <= FBL_MAX_CHORD_BITS) {
		cut_evenly(flattener, segment, t, levels_left);
		return;
	}

	struct fbl_path_segment first = segment, second = segment;

	first.to = point_at(curve, t + span / 2);
	if (input->is_flush && level + 1 == flattener->level + CAP_LEVELS)
		first.to =
			onto_tangent(curve, t == 0, t == 0 ? segment.from : segment.to, first.to);
	second.from = first.to;
	first.closes = false;
	if (segment.length != FBL_UNMEASURED) {
		first.length = segment.length / 2;
		second.length = segment.length - first.length;
	}
	flatten(flattener, first, t, level + 1);
	flatten(flattener, second, t + span / 2, level + 1);
}

void fbl_flatten(const struct fbl_curve *curve, struct fbl_path_sink *input, bool closed)
{
	const struct fbl_path_segment whole = { point_at(curve, 0), point_at(curve, END),
						FBL_UNMEASURED, closed, curve->closed };
	const int64_t tolerance = fbl_max64(curve->tolerance, input->tolerance);
	struct flattener flattener;

	flattener.curve = curve;
	flattener.input = input;
	flattener.closed = closed;
	flattener.level = 0;
	flattener.count = 0;
	while (curve->bulge >> 2 * flattener.level > tolerance)
		flattener.level++;
	flatten(&flattener, whole, 0, 0);
	send_chords(&flattener);
}

static void trace(const struct fbl_outline *outline, struct fbl_path_sink *input)
{
	const struct fbl_curve *curve = (const struct fbl_curve *)outline;

	fbl_flatten(curve, input, curve->closed);
	input->end_contour(input, curve->closed);
}

/* If the curve is `small`, the product fits 64 bits. */
static FBL_INLINE int64_t between(int64_t a, int64_t b, int64_t t, bool small)
{
	return a +
	       (small ? fbl_round_shift((b - a) * t, END_BITS) : fbl_mulshift(b - a, t, END_BITS));
}

static FBL_INLINE int64_t quadratic(int64_t a, int64_t b, int64_t c, int64_t t, bool small)
{
	return between(between(a, b, t, small), between(b, c, t, small), t, small);
}

/* De Casteljau's construction. */
static FBL_INLINE struct fbl_vector bezier_point(const struct fbl_curve *curve, int64_t t,
						 bool small)
{
	const struct fbl_vector *p = curve->control;
	const struct fbl_vector first = { quadratic(p[0].x, p[1].x, p[2].x, t, small),
					  quadratic(p[0].y, p[1].y, p[2].y, t, small) };

	if (!curve->is_cubic)
		return first;
	return (struct fbl_vector){
		between(first.x, quadratic(p[1].x, p[2].x, p[3].x, t, small), t, small),
		between(first.y, quadratic(p[1].y, p[2].y, p[3].y, t, small), t, small)
	};
}

static void bezier_points(const struct fbl_curve *curve, int64_t t, int64_t step, size_t count,
			  struct fbl_vector *restrict out)
{
	const struct fbl_area bounds = curve->outline.bounds;
	const bool small =
		fbl_major(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0) >> (62 - END_BITS) == 0;

	for (size_t i = 0; i < count; i++, t += step)
		out[i] = small ? bezier_point(curve, t, true) : bezier_point(curve, t, false);
}

static struct fbl_vector bezier_tangent(const struct fbl_curve *curve, bool at_start)
{
	const size_t last = curve->is_cubic ? 3 : 2;
	struct fbl_vector tangent = { 0, 0 };

	for (size_t i = 1; i <= last && !tangent.x && !tangent.y; i++)
		tangent = fbl_subtract(curve->control[at_start ? i : last - i],
				       curve->control[at_start ? 0 : last]);
	return tangent;
}

/* A chord strays by at most an eighth of the greatest second derivative. */
struct fbl_curve fbl_bezier_curve(const struct fbl_vector *control, size_t count, int64_t tolerance)
{
	struct fbl_curve curve = {
		.outline = { trace, fbl_area_spanning(control[0], control[1]), .curved = true },
		.tangent = bezier_tangent,
		.points_at = bezier_points,
		.tolerance = tolerance,
		.is_cubic = count == 4,
		.control = { control[0], control[1] },
	};

	for (size_t i = 2; i < count; i++) {
		const struct fbl_vector bend =
			fbl_subtract(fbl_add(control[i - 2], control[i]),
				     fbl_add(control[i - 1], control[i - 1]));
		const int64_t derivative = fbl_hypot(bend.x, bend.y) * (curve.is_cubic ? 6 : 2);

		curve.control[i] = control[i];
		curve.outline.bounds = fbl_area_with(curve.outline.bounds, control[i]);
		curve.bulge = fbl_max64(curve.bulge, derivative / 8);
	}
	return curve;
}

static void arc_points(const struct fbl_curve *curve, int64_t t, int64_t step, size_t count,
		       struct fbl_vector *out)
{
	const struct fbl_arc *arc = &curve->arc;

	fbl_ellipse_points(fbl_from_pixel(arc->radius_x, arc->radius_y),
			   fbl_precise_angle(arc->start) + arc->sweep * t, arc->sweep * step, count,
			   out);
	for (size_t i = 0; i < count; i++)
		out[i] = (struct fbl_vector){ arc->x * FBL_PIXEL + out[i].x,
					      arc->y * FBL_PIXEL - out[i].y };
}

struct fbl_vector fbl_arc_point(const struct fbl_arc *arc, int64_t angle)
{
	const int64_t precise = fbl_precise_angle(angle);

	return (struct fbl_vector){
		arc->x * FBL_PIXEL + fbl_scaled_cos(arc->radius_x * FBL_PIXEL, precise),
		arc->y * FBL_PIXEL - fbl_scaled_sin(arc->radius_y * FBL_PIXEL, precise)
	};
}

static struct fbl_vector arc_tangent(const struct fbl_curve *curve, bool at_start)
{
	const struct fbl_arc *arc = &curve->arc;
	const int64_t angle = fbl_precise_angle((int64_t)arc->start + (at_start ? 0 : arc->sweep));
	const int64_t scale = at_start == (arc->sweep > 0) ? -FBL_PIXEL : FBL_PIXEL;

	return (struct fbl_vector){ fbl_scaled_sin(arc->radius_x * scale, angle),
				    fbl_scaled_cos(arc->radius_y * scale, angle) };
}

struct fbl_curve fbl_arc_curve(const struct fbl_arc *arc)
{
	/* A whole turn strays by (2 pi)^2 / 8 radii, which is just under 5. */
	const int64_t radius = fbl_max(arc->radius_x, arc->radius_y) * FBL_PIXEL;
	const struct fbl_division bulge = fbl_muldiv(5 * radius, (int64_t)arc->sweep * arc->sweep,
						     (int64_t)FBL_FULL_TURN * FBL_FULL_TURN);
	const struct fbl_vector centre = fbl_from_pixel(arc->x, arc->y),
				radii = fbl_from_pixel(arc->radius_x, arc->radius_y);
	const struct fbl_area bounds =
		fbl_area_spanning(fbl_subtract(centre, radii), fbl_add(centre, radii));

	return (struct fbl_curve){ .outline = { trace, bounds, .curved = true, .is_arc = true },
				   .tangent = arc_tangent,
				   .points_at = arc_points,
				   .bulge = bulge.quotient,
				   .tolerance = FBL_FINE_TOLERANCE,
				   .closed = fbl_arc_is_whole(arc),
				   .arc = *arc };
}
