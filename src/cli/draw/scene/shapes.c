/* The commands that draw. */
#include <math.h>

#include "cli/draw/scene/values.h"

/* Queued lines are drawn first, to keep the order of the scene. */
static bool begin(struct scene *scene)
{
	scene->event = SCENE_BUSY;
	return scene_flush(scene);
}

static bool begin_in_color(struct scene *scene, bool is_fill)
{
	if (!begin(scene))
		return false;
	scene_check_color_shows(scene, scene->pen.color, is_fill);
	return true;
}

bool scene_begin_outline(struct scene *scene)
{
	return begin_in_color(scene, false);
}

static bool begin_fill(struct scene *scene)
{
	return begin_in_color(scene, true);
}

static bool has_fractions(const struct arguments *arguments)
{
	for (size_t i = 0; i < arguments->count; i++)
		if (arguments->numbers[i] != floor(arguments->numbers[i]))
			return true;
	return false;
}

static struct fbl_point *to_points(struct scene *scene, const struct arguments *arguments)
{
	const size_t count = arguments->count / 2;

	if (!scene_allocated(scene, array_reserve(&scene->points, count)))
		return NULL;

	struct fbl_point *points = scene->points.items;

	for (size_t i = 0; i < count; i++)
		if (!to_pixels(scene, &arguments->numbers[2 * i], 1, &points[i].x) ||
		    !to_pixels(scene, &arguments->numbers[2 * i + 1], 1, &points[i].y))
			return NULL;
	return points;
}

static bool to_contour(struct scene *scene, const struct arguments *arguments, bool closed,
		       struct fbl_contour *out)
{
	const size_t count = arguments->count / 2;

	if (!scene_allocated(scene, array_reserve(&scene->fixed_points, count)))
		return false;

	struct fbl_fixed_point *points = scene->fixed_points.items;

	*out = (struct fbl_contour){ points, count, closed };
	for (size_t i = 0; i < count; i++)
		if (!to_fixed(scene, arguments->numbers[2 * i], &points[i].x) ||
		    !to_fixed(scene, arguments->numbers[2 * i + 1], &points[i].y))
			return false;
	return true;
}

static bool needs_path(const struct scene *scene, const struct arguments *arguments)
{
	return pen_keeps_fractions(scene) && has_fractions(arguments);
}

static bool draw_path(struct scene *scene, const struct arguments *arguments, bool closed)
{
	struct fbl_contour contour;

	return to_contour(scene, arguments, closed, &contour) && scene_begin_outline(scene) &&
	       scene_check(scene, fbl_path(scene->canvas, &contour, 1));
}

static bool draw_points(struct scene *scene, const struct arguments *arguments,
			int (*draw)(struct fbl_canvas *, const struct fbl_point *, size_t))
{
	const struct fbl_point *points = to_points(scene, arguments);

	return points && (draw == fbl_fill_polygon ? begin_fill : scene_begin_outline)(scene) &&
	       scene_check(scene, draw(scene->canvas, points, arguments->count / 2));
}

static bool draw_clear(struct scene *scene, const struct arguments *arguments)
{
	uint32_t color = 0xff000000;

	if (arguments->count > 1)
		return scene_fail(scene, "clear takes one colour, or none for black");
	if ((arguments->count && !read_color(scene, arguments->words[0], &color)) || !begin(scene))
		return false;
	scene->background = color;
	return scene_check(scene, fbl_clear(scene->canvas, color));
}

static bool draw_line(struct scene *scene, const struct arguments *arguments)
{
	int32_t at[4];

	if (needs_path(scene, arguments))
		return draw_path(scene, arguments, false);
	if (!to_pixels(scene, arguments->numbers, 4, at))
		return false;
	if (!pen_queues_lines(scene))
		return scene_begin_outline(scene) &&
		       scene_check(scene, fbl_line(scene->canvas, at[0], at[1], at[2], at[3]));
	queue_line(scene, (struct fbl_segment){ at[0], at[1], at[2], at[3] });
	return true;
}

static bool draw_polyline(struct scene *scene, const struct arguments *arguments)
{
	return needs_path(scene, arguments) ? draw_path(scene, arguments, false)
					    : draw_points(scene, arguments, fbl_polyline);
}

static bool draw_polygon(struct scene *scene, const struct arguments *arguments)
{
	return needs_path(scene, arguments) ? draw_path(scene, arguments, true)
					    : draw_points(scene, arguments, fbl_polygon);
}

static bool draw_rect(struct scene *scene, const struct arguments *arguments)
{
	const double *n = arguments->numbers;
	struct fbl_rect rect;

	if (needs_path(scene, arguments) && n[2] >= 1 && n[3] >= 1) {
		const double right = n[0] + n[2] - 1, bottom = n[1] + n[3] - 1;
		const double corners[] = { n[0], n[1], right, n[1], right, bottom, n[0], bottom };

		return draw_path(scene, &(struct arguments){ NULL, corners, 8 }, true);
	}
	return to_rect(scene, n, &rect) && scene_begin_outline(scene) &&
	       scene_check(scene,
			   fbl_stroke_rect(scene->canvas, rect.x, rect.y, rect.width, rect.height));
}

static bool draw_circle(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[3];

	return to_pixels(scene, arguments->numbers, 3, n) && scene_begin_outline(scene) &&
	       scene_check(scene, fbl_circle(scene->canvas, n[0], n[1], n[2]));
}

static bool draw_ellipse(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[4];

	return to_pixels(scene, arguments->numbers, 4, n) && scene_begin_outline(scene) &&
	       scene_check(scene, fbl_ellipse(scene->canvas, n[0], n[1], n[2], n[3]));
}

static bool draw_arc(struct scene *scene, const struct arguments *arguments)
{
	const size_t count = arguments->count;
	double numbers[6];
	int32_t n[4], sweep;

	if (count != 5 && count != 6)
		return scene_fail(scene, "arc takes X Y RADIUS [RADIUS_Y] START SWEEP");
	if (!read_places(scene, arguments->words, count - 2, GEOMETRY_OVAL, numbers) ||
	    !read_numbers(scene, arguments->words + count - 2, 2, numbers + count - 2) ||
	    !to_pixels(scene, numbers, count - 2, n) ||
	    !to_fixed(scene, fmax(-360, fmin(numbers[count - 1], 360)), &sweep))
		return false;
	return scene_begin_outline(scene) &&
	       scene_check(scene, fbl_arc(scene->canvas, n[0], n[1], n[2], n[count - 3],
					  to_angle(numbers[count - 2]), sweep));
}

static bool draw_bezier(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_contour control;

	return to_contour(scene, arguments, false, &control) && scene_begin_outline(scene) &&
	       scene_check(scene, control.count == 3 ? fbl_quadratic(scene->canvas, control.points)
						     : fbl_cubic(scene->canvas, control.points));
}

static bool fill_rect(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_rect rect;

	return to_rect(scene, arguments->numbers, &rect) && begin_fill(scene) &&
	       scene_check(scene,
			   fbl_fill_rect(scene->canvas, rect.x, rect.y, rect.width, rect.height));
}

static bool fill_circle(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[3];

	return to_pixels(scene, arguments->numbers, 3, n) && begin_fill(scene) &&
	       scene_check(scene, fbl_fill_circle(scene->canvas, n[0], n[1], n[2]));
}

static bool fill_ellipse(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[4];

	return to_pixels(scene, arguments->numbers, 4, n) && begin_fill(scene) &&
	       scene_check(scene, fbl_fill_ellipse(scene->canvas, n[0], n[1], n[2], n[3]));
}

static bool fill_polygon(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_contour contour;

	/* The integer call takes larger coordinates, but has only one fill rule. */
	if (!has_fractions(arguments) && scene->pen.fill_rule == FBL_FILL_EVEN_ODD)
		return draw_points(scene, arguments, fbl_fill_polygon);
	return to_contour(scene, arguments, true, &contour) && begin_fill(scene) &&
	       scene_check(scene, fbl_fill_path(scene->canvas, &contour, 1, scene->pen.fill_rule));
}

const struct scene_command scene_shapes[] = {
	{ "line", "X0 Y0 X1 Y1", 4, GEOMETRY_POINTS, draw_line },
	{ "polyline", "pairs of X Y", TAKES_POINTS, GEOMETRY_POINTS, draw_polyline },
	{ "polygon", "pairs of X Y", TAKES_POINTS, GEOMETRY_POINTS, draw_polygon },
	{ "rect", "X Y WIDTH HEIGHT", 4, GEOMETRY_RECT, draw_rect },
	{ "circle", "X Y RADIUS", 3, GEOMETRY_OVAL, draw_circle },
	{ "ellipse", "X Y RADIUS_X RADIUS_Y", 4, GEOMETRY_OVAL, draw_ellipse },
	{ "arc", NULL, TAKES_ANYTHING, GEOMETRY_NONE, draw_arc },
	{ "quadratic", "three pairs of X Y", 6, GEOMETRY_POINTS, draw_bezier },
	{ "cubic", "four pairs of X Y", 8, GEOMETRY_POINTS, draw_bezier },
	{ "text", NULL, TAKES_ANYTHING, GEOMETRY_NONE, scene_draw_text },
	{ "image", NULL, TAKES_ANYTHING, GEOMETRY_NONE, scene_draw_image },
	{ "clear", NULL, TAKES_ANYTHING, GEOMETRY_NONE, draw_clear },
	{ 0 },
};

const struct scene_command scene_fills[] = {
	{ "rect", "X Y WIDTH HEIGHT", 4, GEOMETRY_RECT, fill_rect },
	{ "circle", "X Y RADIUS", 3, GEOMETRY_OVAL, fill_circle },
	{ "ellipse", "X Y RADIUS_X RADIUS_Y", 4, GEOMETRY_OVAL, fill_ellipse },
	{ "polygon", "pairs of X Y", TAKES_POINTS, GEOMETRY_POINTS, fill_polygon },
	{ 0 },
};
