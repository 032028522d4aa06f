/* The commands that draw. */
#include <math.h>

#include "cli/draw/scene/transform.h"

/* Every integer and fixed-point call takes numbers up to this. */
#define NEAR 8388607

enum paint {
	PAINT_OPEN,
	PAINT_CLOSED,
	PAINT_FILLED,
};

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

/* `error` is that of building the path, which must be emptied in any case. */
static bool paint_path(struct scene *scene, enum paint paint, int error)
{
	const bool is_built = scene_check(scene, error);

	if (paint == PAINT_CLOSED)
		fbl_close_path(scene->canvas);
	return scene_check(scene, paint == PAINT_FILLED
					  ? fbl_fill(scene->canvas, scene->pen.fill_rule)
					  : fbl_stroke(scene->canvas)) &&
	       is_built;
}

/* A scene keeps fractions to 1/256 of a pixel. */
static double kept_fraction(double pixels)
{
	int32_t fixed;

	return round_to_int32(pixels * FBL_ONE, &fixed) ? (double)fixed / FBL_ONE : pixels;
}

static bool join_pixels(struct scene *scene, const double *n, size_t count, enum paint paint)
{
	const bool keeps_fractions = paint == PAINT_FILLED || pen_keeps_fractions(scene);
	int error = 0;

	for (size_t i = 0; i < count && !scene->pen.transform.is_moved; i++)
		if (!to_pixels(scene, &n[i], 1, &(int32_t){ 0 }))
			return false;
	if (!scene_begin_shape(scene, paint == PAINT_FILLED))
		return false;
	for (size_t i = 0; i < count && !error; i += 2)
		error = keeps_fractions ? fbl_line_to(scene->canvas, kept_fraction(n[i]),
						      kept_fraction(n[i + 1]))
					: fbl_line_to(scene->canvas, n[i], n[i + 1]);
	/* A lone point is a dot once it is closed. */
	return paint_path(scene, count == 2 && paint == PAINT_OPEN ? PAINT_CLOSED : paint, error);
}

static bool join_points(struct scene *scene, double *numbers, size_t count, enum paint paint)
{
	return place_points(scene, numbers, count) && join_pixels(scene, numbers, count, paint);
}

static bool draw_polyline(struct scene *scene, const struct arguments *arguments)
{
	return join_points(scene, arguments->numbers, arguments->count, PAINT_OPEN);
}

static enum paint closed_paint(const struct arguments *arguments)
{
	return arguments->is_fill ? PAINT_FILLED : PAINT_CLOSED;
}

static bool draw_polygon(struct scene *scene, const struct arguments *arguments)
{
	return join_points(scene, arguments->numbers, arguments->count, closed_paint(arguments));
}

static bool draw_line(struct scene *scene, const struct arguments *arguments)
{
	double *n = arguments->numbers;
	int32_t at[4];

	if (!place_points(scene, n, 4))
		return false;
	if ((pen_keeps_fractions(scene) && has_fractions(n, 4)) || is_zoomed_away(scene, n, 4) ||
	    !pen_queues_lines(scene))
		return join_pixels(scene, n, 4, PAINT_OPEN);
	if (!to_pixels(scene, n, 4, at))
		return false;
	queue_line(scene, (struct fbl_segment){ at[0], at[1], at[2], at[3] });
	return true;
}

static bool draw_rect(struct scene *scene, const struct arguments *arguments)
{
	const enum paint paint = closed_paint(arguments);
	double *n = arguments->numbers;
	const bool is_upright = place_rect(&scene->pen.transform, n);
	const double inset = is_upright && paint == PAINT_CLOSED;
	const double right = n[0] + n[2] - inset, bottom = n[1] + n[3] - inset;
	double corners[] = { n[0], n[1], right, n[1], right, bottom, n[0], bottom };
	struct fbl_rect rect;

	if (!is_upright) {
		if (n[2] < 0 || n[3] < 0)
			return scene_fail(scene, NEGATIVE_SIDE);
		return n[2] == 0 || n[3] == 0 || join_points(scene, corners, 8, paint);
	}
	if (paint == PAINT_CLOSED && pen_keeps_fractions(scene) && has_fractions(n, 4) &&
	    n[2] >= 1 && n[3] >= 1)
		return join_pixels(scene, corners, 8, paint);
	return to_rect(scene, n, &rect) && scene_begin_shape(scene, paint == PAINT_FILLED) &&
	       scene_check(scene, (paint == PAINT_FILLED ? fbl_fill_rect : fbl_stroke_rect)(
					  scene->canvas, rect.x, rect.y, rect.width, rect.height));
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

static int add_oval(struct fbl_canvas *canvas, const double matrix[6], const struct oval *oval)
{
	int error = fbl_set_transform(canvas, matrix);

	error = error ? error : fbl_translate(canvas, oval->x, oval->y);
	error = error ? error : fbl_scale(canvas, oval->radius_x, oval->radius_y);
	error = error ? error : fbl_arc_around(canvas, 0, 0, 1, oval->start, oval->sweep);
	fbl_set_transform(canvas, NULL);
	return error;
}

static bool paint_oval(struct scene *scene, struct oval oval, enum paint paint)
{
	const double *m = scene->pen.transform.matrix;
	double pixels[] = { oval.x, oval.y, oval.radius_x * sqrt(m[0] * m[0] + m[1] * m[1]),
			    oval.radius_y * sqrt(m[2] * m[2] + m[3] * m[3]) };
	int32_t n[4], sweep = 0;

	if (!place_points(scene, pixels, 2) || !scene_begin_shape(scene, paint == PAINT_FILLED))
		return false;
	if (!keeps_its_axes(m, &oval, paint) || is_zoomed_away(scene, pixels, 4)) {
		if (oval.radius_x < 0 || oval.radius_y < 0)
			return scene_fail(scene, "a radius cannot be negative");
		return paint_path(scene, paint, add_oval(scene->canvas, m, &oval));
	}
	round_to_int32(fmax(-360, fmin(oval.sweep, 360)) * FBL_ONE, &sweep);
	return to_pixels(scene, pixels, 4, n) &&
	       scene_check(scene, paint == PAINT_FILLED
					  ? fbl_fill_ellipse(scene->canvas, n[0], n[1], n[2], n[3])
					  : fbl_arc(scene->canvas, n[0], n[1], n[2], n[3],
						    to_angle(oval.start), sweep));
}

/* A circle's one radius serves for both. */
static bool draw_oval(struct scene *scene, const struct arguments *arguments)
{
	const double *n = arguments->numbers;
	const struct oval oval = { n[0], n[1], n[2], n[arguments->count - 1], 0, 360 };

	return paint_oval(scene, oval, closed_paint(arguments));
}

static bool draw_arc(struct scene *scene, const struct arguments *arguments)
{
	const size_t count = arguments->count;
	double n[6];

	if (count != 5 && count != 6)
		return scene_fail(scene, "arc takes X Y RADIUS [RADIUS_Y] START SWEEP");
	return read_numbers(scene, arguments->words, count, n) &&
	       paint_oval(
		       scene,
		       (struct oval){ n[0], n[1], n[2], n[count - 3], n[count - 2], n[count - 1] },
		       PAINT_OPEN);
}

/* A quadratic is the cubic whose control points lie two thirds of the way to its own. */
static int add_bezier(struct fbl_canvas *canvas, const double *n, size_t count)
{
	const double *end = &n[count - 2], *inner = end - 2, third = count == 6 ? 1.0 / 3 : 0;
	const int error = fbl_move_to(canvas, n[0], n[1]);

	return error ? error
		     : fbl_curve_to(canvas, n[2] + third * (n[0] - n[2]),
				    n[3] + third * (n[1] - n[3]),
				    inner[0] + third * (end[0] - inner[0]),
				    inner[1] + third * (end[1] - inner[1]), end[0], end[1]);
}

static bool draw_bezier(struct scene *scene, const struct arguments *arguments)
{
	const size_t count = arguments->count;
	double *n = arguments->numbers;
	struct fbl_fixed_point control[4];

	if (!place_points(scene, n, count) || !scene_begin_shape(scene, false))
		return false;
	if (is_zoomed_away(scene, n, count))
		return paint_path(scene, PAINT_OPEN, add_bezier(scene->canvas, n, count));
	for (size_t i = 0; i < count / 2; i++)
		if (!to_fixed(scene, n[2 * i], &control[i].x) ||
		    !to_fixed(scene, n[2 * i + 1], &control[i].y))
			return false;
	return scene_check(scene, (count == 6 ? fbl_quadratic : fbl_cubic)(scene->canvas, control));
}

static bool draw_clear(struct scene *scene, const struct arguments *arguments)
{
	uint32_t color = 0xff000000;

	if (arguments->count > 1)
		return scene_fail(scene, "clear takes one colour, or none for black");
	if ((arguments->count && !read_color(scene, arguments->words[0], &color)) ||
	    !scene_begin_drawing(scene))
		return false;
	scene->background = color;
	scene->is_blank = true;
	return scene_check(scene, fbl_clear(scene->canvas, color));
}

static bool draw_fade(struct scene *scene, const struct arguments *arguments)
{
	uint32_t color;
	double share;

	if (arguments->count != 2)
		return scene_fail(scene, "fade takes COLOUR SHARE");
	return read_color(scene, arguments->words[0], &color) &&
	       read_between(scene, arguments->words[1], "the share", 0, 1, &share) &&
	       scene_begin_drawing(scene) &&
	       scene_check(scene, fbl_fade(scene->canvas, color, share));
}

const struct scene_command scene_shapes[] = {
	{ "line", "X0 Y0 X1 Y1", 4, draw_line },
	{ "polyline", "pairs of X Y", TAKES_POINTS, draw_polyline },
	{ "polygon", "pairs of X Y", TAKES_POINTS, draw_polygon },
	{ "rect", "X Y WIDTH HEIGHT", 4, draw_rect },
	{ "circle", "X Y RADIUS", 3, draw_oval },
	{ "ellipse", "X Y RADIUS_X RADIUS_Y", 4, draw_oval },
	{ "arc", NULL, TAKES_ANYTHING, draw_arc },
	{ "quadratic", "three pairs of X Y", 6, draw_bezier },
	{ "cubic", "four pairs of X Y", 8, draw_bezier },
	{ "text", NULL, TAKES_ANYTHING, scene_draw_text },
	{ "image", NULL, TAKES_ANYTHING, scene_draw_image },
	{ "clear", NULL, TAKES_ANYTHING, draw_clear },
	{ "fade", NULL, TAKES_ANYTHING, draw_fade },
	{ 0 },
};
