/* The commands that draw. */
#include <math.h>

#include "cli/draw/scene/state.h"

/* Every integer and fixed-point call takes numbers up to this. */
#define NEAR 8388607

static bool has_fractions(const double *numbers, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (numbers[i] != floor(numbers[i]))
			return true;
	return false;
}

/* After a zoom, a shape may lie anywhere, and a path clips it. Otherwise that is a mistake. */
static bool is_zoomed_away(const struct scene *scene, const double *pixels, size_t count)
{
	for (size_t i = 0; i < count && scene->pen.transform.is_moved; i++)
		if (fabs(pixels[i]) > NEAR)
			return true;
	return false;
}

/* The path must be emptied even if building it has failed. */
static void paint_path(struct scene *scene, enum paint paint)
{
	if (paint == PAINT_CLOSED)
		fbl_close_path(scene->canvas);
	scene_check(scene, paint == PAINT_FILLED ? fbl_fill(scene->canvas, scene->pen.fill_rule)
						 : fbl_stroke(scene->canvas));
}

/* A scene keeps fractions to 1/256 of a pixel. */
static double kept_fraction(double pixels)
{
	int32_t fixed;

	return round_to_int32(pixels * FBL_ONE, &fixed) ? (double)fixed / FBL_ONE : pixels;
}

static void join_pixels(struct scene *scene, double *n, size_t count, enum paint paint)
{
	for (size_t i = 0; i < count; i++) {
		if (!scene->pen.transform.is_moved)
			to_pixel(scene, n[i]);
		if (paint == PAINT_FILLED || pen_keeps_fractions(scene))
			n[i] = kept_fraction(n[i]);
	}
	if (!scene_begin_shape(scene, paint == PAINT_FILLED))
		return;
	for (size_t i = 0; i < count && !scene->failed; i += 2)
		scene_check(scene, fbl_line_to(scene->canvas, n[i], n[i + 1]));
	/* A lone point is a dot once it is closed. */
	paint_path(scene, count == 2 && paint == PAINT_OPEN ? PAINT_CLOSED : paint);
}

static void draw_points(struct scene *scene, const struct arguments *arguments)
{
	join_pixels(scene, arguments->numbers, arguments->count, arguments->paint);
}

static void draw_line(struct scene *scene, const struct arguments *arguments)
{
	double *n = arguments->numbers;

	if ((pen_keeps_fractions(scene) && has_fractions(n, 4)) || is_zoomed_away(scene, n, 4) ||
	    !pen_queues_lines(scene)) {
		join_pixels(scene, n, 4, PAINT_OPEN);
		return;
	}

	const struct fbl_segment line = { to_pixel(scene, n[0]), to_pixel(scene, n[1]),
					  to_pixel(scene, n[2]), to_pixel(scene, n[3]) };

	if (!scene->failed)
		queue_line(scene, line);
}

static void draw_rect(struct scene *scene, const struct arguments *arguments)
{
	const enum paint paint = arguments->paint;
	double *n = arguments->numbers;
	const bool is_upright = place_rect(&scene->pen.transform, n);
	const double inset = is_upright && paint == PAINT_CLOSED;
	const double right = n[0] + n[2] - inset, bottom = n[1] + n[3] - inset;
	double corners[] = { n[0], n[1], right, n[1], right, bottom, n[0], bottom };

	if (!is_upright && (n[2] < 0 || n[3] < 0)) {
		scene_fail(scene, NEGATIVE_SIDE);
	} else if (!is_upright) {
		place_points(scene, corners, 8);
		if (n[2] > 0 && n[3] > 0)
			join_pixels(scene, corners, 8, paint);
	} else if (paint == PAINT_CLOSED && pen_keeps_fractions(scene) && has_fractions(n, 4) &&
		   n[2] >= 1 && n[3] >= 1) {
		join_pixels(scene, corners, 8, paint);
	} else {
		const struct fbl_rect rect = to_rect(scene, n);

		if (scene_begin_shape(scene, paint == PAINT_FILLED))
			scene_check(
				scene,
				(paint == PAINT_FILLED ? fbl_fill_rect : fbl_stroke_rect)(
					scene->canvas, rect.x, rect.y, rect.width, rect.height));
	}
}

struct oval {
	double x, y, radius_x, radius_y, start, sweep;
};

/* Whether the integer calls can draw it: its axes are upright, and its angles mean the same. */
static bool keeps_its_axes(const double m[6], const struct oval *oval, enum paint paint)
{
	const bool is_upright = m[1] == 0 && m[2] == 0;

	if (paint == PAINT_OPEN)
		return is_upright && m[0] > 0 && m[3] > 0;
	return is_upright || (oval->radius_x == oval->radius_y && fabs(m[0]) == fabs(m[3]) &&
			      m[0] * m[2] + m[1] * m[3] == 0 && fabs(m[1]) == fabs(m[2]));
}

static void paint_oval_path(struct scene *scene, const struct oval *oval, enum paint paint)
{
	struct fbl_canvas *canvas = scene->canvas;

	if (oval->radius_x < 0 || oval->radius_y < 0)
		scene_fail(scene, "a radius cannot be negative");
	fbl_set_transform(canvas, scene->pen.transform.matrix);
	if (scene_check(scene, fbl_translate(canvas, oval->x, oval->y)) &&
	    scene_check(scene, fbl_scale(canvas, oval->radius_x, oval->radius_y)))
		scene_check(scene, fbl_arc_around(canvas, 0, 0, 1, oval->start, oval->sweep));
	fbl_set_transform(canvas, NULL);
	paint_path(scene, paint);
}

/* A lone radius serves for both axes. An arc's angles follow its radii. */
static void draw_oval(struct scene *scene, const struct arguments *arguments)
{
	const enum paint paint = arguments->paint;
	const double *given = arguments->numbers, *end = given + arguments->count;
	const struct oval oval =
		paint == PAINT_OPEN
			? (struct oval){ given[0], given[1], given[2], end[-3], end[-2], end[-1] }
			: (struct oval){ given[0], given[1], given[2], end[-1], 0, 360 };
	const double *m = scene->pen.transform.matrix;
	double pixels[] = { oval.x, oval.y, oval.radius_x * sqrt(m[0] * m[0] + m[1] * m[1]),
			    oval.radius_y * sqrt(m[2] * m[2] + m[3] * m[3]) };

	place_points(scene, pixels, 2);
	if (!scene_begin_shape(scene, paint == PAINT_FILLED))
		return;
	if (!keeps_its_axes(m, &oval, paint) || is_zoomed_away(scene, pixels, 4)) {
		paint_oval_path(scene, &oval, paint);
		return;
	}

	const int32_t n[] = { to_pixel(scene, pixels[0]), to_pixel(scene, pixels[1]),
			      to_pixel(scene, pixels[2]), to_pixel(scene, pixels[3]) };
	const int32_t start = to_fixed(scene, fmod(oval.start, 360));
	const int32_t sweep = to_fixed(scene, fmax(-360, fmin(oval.sweep, 360)));

	if (!scene->failed)
		scene_check(scene,
			    paint == PAINT_FILLED
				    ? fbl_fill_ellipse(scene->canvas, n[0], n[1], n[2], n[3])
				    : fbl_arc(scene->canvas, n[0], n[1], n[2], n[3], start, sweep));
}

/* A circle's one radius serves for both. */
/* A quadratic is the cubic whose control points lie two thirds of the way to its own. */
static void paint_bezier_path(struct scene *scene, const double *n, size_t count)
{
	const double *end = &n[count - 2], *inner = end - 2, third = count == 6 ? 1.0 / 3 : 0;

	if (scene_check(scene, fbl_move_to(scene->canvas, n[0], n[1])))
		scene_check(scene,
			    fbl_curve_to(scene->canvas, n[2] + third * (n[0] - n[2]),
					 n[3] + third * (n[1] - n[3]),
					 inner[0] + third * (end[0] - inner[0]),
					 inner[1] + third * (end[1] - inner[1]), end[0], end[1]));
	paint_path(scene, PAINT_OPEN);
}

static void draw_bezier(struct scene *scene, const struct arguments *arguments)
{
	const size_t count = arguments->count;
	double *n = arguments->numbers;
	struct fbl_fixed_point control[4];

	if (!scene_begin_shape(scene, false))
		return;
	if (is_zoomed_away(scene, n, count)) {
		paint_bezier_path(scene, n, count);
		return;
	}
	for (size_t i = 0; i < count / 2; i++) {
		control[i].x = to_fixed(scene, n[2 * i]);
		control[i].y = to_fixed(scene, n[2 * i + 1]);
	}
	if (!scene->failed)
		scene_check(scene,
			    (count == 6 ? fbl_quadratic : fbl_cubic)(scene->canvas, control));
}

static void draw_clear(struct scene *scene, const struct arguments *arguments)
{
	const uint32_t color = read_color(scene, arguments->count ? arguments->words[0] : "black");

	if (!scene_begin_drawing(scene))
		return;
	scene->background = color;
	scene->is_blank = true;
	scene_check(scene, fbl_clear(scene->canvas, color));
}

static void draw_fade(struct scene *scene, const struct arguments *arguments)
{
	const uint32_t color = read_color(scene, arguments->words[0]);
	const double share = read_between(scene, arguments->words[1], "the share", 0, 1);

	if (scene_begin_drawing(scene))
		scene_check(scene, fbl_fade(scene->canvas, color, share));
}

const struct scene_command scene_shapes[] = {
	{ "line", "X0 Y0 X1 Y1", 4, 4, TAKES_POINTS, draw_line },
	{ "polyline", "pairs of X Y", 2, SIZE_MAX, TAKES_POINTS, draw_points },
	{ "polygon", "pairs of X Y", 2, SIZE_MAX, TAKES_POINTS | TAKES_FILL, draw_points },
	{ "rect", "X Y WIDTH HEIGHT", 4, 4, TAKES_NUMBERS | TAKES_FILL, draw_rect },
	{ "circle", "X Y RADIUS", 3, 3, TAKES_NUMBERS | TAKES_FILL, draw_oval },
	{ "ellipse", "X Y RADIUS_X RADIUS_Y", 4, 4, TAKES_NUMBERS | TAKES_FILL, draw_oval },
	{ "arc", "X Y RADIUS [RADIUS_Y] START SWEEP", 5, 6, TAKES_NUMBERS, draw_oval },
	{ "quadratic", "three pairs of X Y", 6, 6, TAKES_POINTS, draw_bezier },
	{ "cubic", "four pairs of X Y", 8, 8, TAKES_POINTS, draw_bezier },
	{ "text", "X Y \"TEXT\"", 3, SIZE_MAX, 0, scene_draw_text },
	{ "image", "NAME X Y", 3, SIZE_MAX, 0, scene_draw_image },
	{ "clear", "one colour, or none for black", 0, 1, 0, draw_clear },
	{ "fade", "COLOUR SHARE", 2, 2, 0, draw_fade },
	{ 0 },
};
