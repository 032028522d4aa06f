/* Arcs, circles, wedges and Bezier curves. Radii are in user units, so SC may stretch them. */
#include "cli/draw/hpgl/plotter.h"

#define DEFAULT_CHORD 5.0
#define MIN_CHORD 0.5
#define MAX_CHORD 180.0
#define BEZIER_STEPS 32

void hpgl_chord_tolerance(struct hpgl_plotter *plotter)
{
	plotter->drawing.chord_is_distance = hpgl_integer_or(plotter, 0) == 1;
}

/* The last parameter of every arc, as the degrees that one chord may span. */
static double read_chord(struct hpgl_plotter *plotter, double radius)
{
	double chord;

	if (!hpgl_number(plotter, &chord))
		return DEFAULT_CHORD;
	chord = fabs(chord);
	if (plotter->drawing.chord_is_distance) {
		double cosine = clamped(1 - chord / fabs(radius), 0, 1);

		chord = 2 * vec_angle((struct vec){ cosine, sqrt(1 - cosine * cosine) });
	}
	return clamped(chord, MIN_CHORD, MAX_CHORD);
}

static struct vec on_arc(const struct hpgl_plotter *plotter, struct vec centre, double radius,
			 double degrees)
{
	return vec_step(centre, vec_mul(vec_at_angle(degrees), plotter->frame.scale), radius);
}

static void draw_arc(struct hpgl_plotter *plotter, struct vec centre, double radius, double start,
		     double sweep)
{
	/* Further revolutions would draw nothing new, and only the remainder moves the pen. */
	double laps = floor(fabs(sweep) / 360);

	if (laps > 1)
		sweep -= (laps - 1) * (sweep < 0 ? -360 : 360);

	double chords = fabs(sweep) / read_chord(plotter, radius);
	int count = (int)clamped(-floor(1e-9 - chords), 1, 720 / MIN_CHORD);

	if (!hpgl_spend(plotter, (size_t)count))
		return;
	for (int i = 1; i <= count; i++)
		hpgl_move(plotter, on_arc(plotter, centre, radius, start + sweep * i / count));
}

/* A wedge about the pen. One of 360 degrees is a plain circle, with no edges to the centre. */
static void draw_sector(struct hpgl_plotter *plotter, double radius, double start, double sweep)
{
	const struct vec centre = plotter->at;
	const bool was_down = plotter->pen_down;

	plotter->pen_down = fabs(sweep) < 360;
	hpgl_move(plotter, on_arc(plotter, centre, radius, start));
	plotter->pen_down = true;
	draw_arc(plotter, centre, radius, start, clamped(sweep, -360, 360));
	hpgl_polygon_close(plotter);
	plotter->pen_down = was_down;
	hpgl_jump(plotter, centre);
}

/* In polygon mode a circle is a subpolygon of its own. */
void hpgl_circle(struct hpgl_plotter *plotter)
{
	const struct vec centre = plotter->at;
	double radius;

	if (!hpgl_number(plotter, &radius))
		return;
	hpgl_polygon_close(plotter);
	plotter->at = centre;
	draw_sector(plotter, radius, 0, 360);
}

void hpgl_wedge(struct hpgl_plotter *plotter)
{
	struct vec angles;
	double radius;

	if (plotter->polygon.recording || !hpgl_number(plotter, &radius) ||
	    !hpgl_pair(plotter, &angles))
		return;
	hpgl_polygon_begin(plotter);
	draw_sector(plotter, radius, angles.x, angles.y);
	plotter->polygon.recording = false;
	hpgl_draw_polygon(plotter);
}

/* From the pen to a point, in user units. */
static struct vec offset_to(const struct hpgl_plotter *plotter, struct vec user)
{
	return vec_div(vec_sub(hpgl_locate_parameter(plotter, user), plotter->at),
		       plotter->frame.scale);
}

static void sweep_around(struct hpgl_plotter *plotter, struct vec offset, double sweep)
{
	draw_arc(plotter, hpgl_locate(plotter, offset, true), vec_length(offset),
		 vec_angle(vec_scale(offset, -1)), sweep);
}

void hpgl_arc(struct hpgl_plotter *plotter)
{
	struct vec centre;
	double sweep;

	if (hpgl_pair(plotter, &centre) && hpgl_number(plotter, &sweep))
		sweep_around(plotter, offset_to(plotter, centre), sweep);
}

void hpgl_arc_through(struct hpgl_plotter *plotter)
{
	struct vec middle, end;

	if (!hpgl_pair(plotter, &middle) || !hpgl_pair(plotter, &end))
		return;

	struct vec a = offset_to(plotter, middle), b = offset_to(plotter, end);
	struct vec last = hpgl_locate_parameter(plotter, end);
	double cross = vec_cross(a, b);

	if (vec_equal(last, plotter->at)) {
		sweep_around(plotter, vec_scale(a, 0.5), 360);
	} else if (fabs(cross) <= 1e-9 * vec_length(a) * vec_length(b)) {
		hpgl_move(plotter, last);
	} else {
		struct vec normal =
			vec_sub(vec_scale(a, vec_dot(b, b)), vec_scale(b, vec_dot(a, a)));
		struct vec onward = vec_sub(b, a);

		/* The path bends at the middle point by half of the arc's angle. */
		sweep_around(plotter, vec_scale(vec_rotate(normal, 1), 0.5 / cross),
			     2 * vec_angle((struct vec){ vec_dot(a, onward), cross }));
	}
	hpgl_jump(plotter, last);
}

/* De Casteljau's construction. */
static struct vec on_bezier(const struct vec control[4], double part)
{
	struct vec points[4] = { control[0], control[1], control[2], control[3] };

	for (int count = 3; count > 0; count--)
		for (int i = 0; i < count; i++)
			points[i] = vec_between(points[i], points[i + 1], part);
	return points[0];
}

void hpgl_bezier(struct hpgl_plotter *plotter)
{
	struct vec control[4];

	while (hpgl_pair(plotter, &control[1]) && hpgl_pair(plotter, &control[2]) &&
	       hpgl_pair(plotter, &control[3])) {
		control[0] = plotter->at;
		for (int i = 1; i < 4; i++)
			control[i] = hpgl_locate_parameter(plotter, control[i]);
		for (int i = 1; i < BEZIER_STEPS; i++)
			hpgl_move(plotter, on_bezier(control, (double)i / BEZIER_STEPS));
		hpgl_move(plotter, control[3]);
	}
}
