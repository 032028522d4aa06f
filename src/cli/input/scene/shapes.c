/* The commands that draw. */
#include <math.h>

#include "cli/input/scene/values.h"

#define DEFAULT_TEXT_SIZE 12

/* Queued lines are drawn first, to keep the order of the scene. */
static bool begin(struct scene *scene)
{
	scene->event = SCENE_BUSY;
	return scene_flush(scene);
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

	return to_contour(scene, arguments, closed, &contour) && begin(scene) &&
	       scene_check(scene, fbl_path(scene->canvas, &contour, 1));
}

static bool draw_points(struct scene *scene, const struct arguments *arguments,
			int (*draw)(struct fbl_canvas *, const struct fbl_point *, size_t))
{
	const struct fbl_point *points = to_points(scene, arguments);

	return points && begin(scene) &&
	       scene_check(scene, draw(scene->canvas, points, arguments->count / 2));
}

static bool draw_clear(struct scene *scene, const struct arguments *arguments)
{
	uint32_t color = 0xff000000;

	if (arguments->count > 1)
		return scene_fail(scene, "clear takes one colour, or none for black");
	return (!arguments->count || read_color(scene, arguments->words[0], &color)) &&
	       begin(scene) && scene_check(scene, fbl_clear(scene->canvas, color));
}

static bool draw_line(struct scene *scene, const struct arguments *arguments)
{
	int32_t at[4];

	if (needs_path(scene, arguments))
		return draw_path(scene, arguments, false);
	if (!to_pixels(scene, arguments->numbers, 4, at))
		return false;
	if (!pen_queues_lines(scene))
		return begin(scene) &&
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
	return to_rect(scene, n, &rect) && begin(scene) &&
	       scene_check(scene,
			   fbl_stroke_rect(scene->canvas, rect.x, rect.y, rect.width, rect.height));
}

static bool draw_circle(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[3];

	return to_pixels(scene, arguments->numbers, 3, n) && begin(scene) &&
	       scene_check(scene, fbl_circle(scene->canvas, n[0], n[1], n[2]));
}

static bool draw_ellipse(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[4];

	return to_pixels(scene, arguments->numbers, 4, n) && begin(scene) &&
	       scene_check(scene, fbl_ellipse(scene->canvas, n[0], n[1], n[2], n[3]));
}

static bool draw_arc(struct scene *scene, const struct arguments *arguments)
{
	const size_t count = arguments->count;
	double numbers[6];
	int32_t n[4], sweep;

	if (count != 5 && count != 6)
		return scene_fail(scene, "arc takes X Y RADIUS [RADIUS_Y] START SWEEP");
	if (!read_numbers(scene, arguments->words, count, numbers) ||
	    !to_pixels(scene, numbers, count - 2, n) ||
	    !to_fixed(scene, fmax(-360, fmin(numbers[count - 1], 360)), &sweep))
		return false;
	return begin(scene) &&
	       scene_check(scene, fbl_arc(scene->canvas, n[0], n[1], n[2], n[count - 3],
					  to_angle(numbers[count - 2]), sweep));
}

static bool draw_bezier(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_contour control;

	return to_contour(scene, arguments, false, &control) && begin(scene) &&
	       scene_check(scene, control.count == 3 ? fbl_quadratic(scene->canvas, control.points)
						     : fbl_cubic(scene->canvas, control.points));
}

static bool read_text_option(struct scene *scene, const char *name, const char *value,
			     struct fbl_text_style *style)
{
	enum {
		SIZE,
		ANGLE,
		ALIGN,
		BASELINE
	};
	unsigned option, choice;
	double number;

	if (!read_choice(scene, name, "size|angle|align|baseline", &option))
		return false;
	if (!value)
		return scene_fail(scene, "%s needs a value", name);
	if (option == SIZE)
		return read_number(scene, value, &number) &&
		       to_pixels(scene, &number, 1, &style->size);
	if (option == ANGLE && read_number(scene, value, &number))
		style->angle = to_angle(number);
	else if (option == ALIGN && read_choice(scene, value, "left|center|right", &choice))
		style->align = choice;
	else if (option == BASELINE && read_choice(scene, value, "bottom|middle|top", &choice))
		style->baseline = choice;
	else
		return false;
	return true;
}

static bool draw_text(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_text_style style = { .size = DEFAULT_TEXT_SIZE };
	char **words = arguments->words;
	double numbers[2];
	int32_t at[2];

	if (arguments->count < 3)
		return scene_fail(scene, "text takes X Y \"TEXT\"");
	if (!read_numbers(scene, words, 2, numbers) || !to_pixels(scene, numbers, 2, at))
		return false;
	for (size_t i = 3; i < arguments->count; i += 2)
		if (!read_text_option(scene, words[i],
				      i + 1 < arguments->count ? words[i + 1] : NULL, &style))
			return false;
	return begin(scene) &&
	       scene_check(scene, fbl_text(scene->canvas, at[0], at[1], words[2], &style));
}

static bool fill_rect(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_rect rect;

	return to_rect(scene, arguments->numbers, &rect) && begin(scene) &&
	       scene_check(scene,
			   fbl_fill_rect(scene->canvas, rect.x, rect.y, rect.width, rect.height));
}

static bool fill_circle(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[3];

	return to_pixels(scene, arguments->numbers, 3, n) && begin(scene) &&
	       scene_check(scene, fbl_fill_circle(scene->canvas, n[0], n[1], n[2]));
}

static bool fill_ellipse(struct scene *scene, const struct arguments *arguments)
{
	int32_t n[4];

	return to_pixels(scene, arguments->numbers, 4, n) && begin(scene) &&
	       scene_check(scene, fbl_fill_ellipse(scene->canvas, n[0], n[1], n[2], n[3]));
}

static bool fill_polygon(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_contour contour;

	/* The integer call takes larger coordinates, but has only one fill rule. */
	if (!has_fractions(arguments) && scene->fill_rule == FBL_FILL_EVEN_ODD)
		return draw_points(scene, arguments, fbl_fill_polygon);
	return to_contour(scene, arguments, true, &contour) && begin(scene) &&
	       scene_check(scene, fbl_fill_path(scene->canvas, &contour, 1, scene->fill_rule));
}

const struct scene_command scene_shapes[] = {
	{ "line", "X0 Y0 X1 Y1", 4, draw_line },
	{ "polyline", "pairs of X Y", TAKES_POINTS, draw_polyline },
	{ "polygon", "pairs of X Y", TAKES_POINTS, draw_polygon },
	{ "rect", "X Y WIDTH HEIGHT", 4, draw_rect },
	{ "circle", "X Y RADIUS", 3, draw_circle },
	{ "ellipse", "X Y RADIUS_X RADIUS_Y", 4, draw_ellipse },
	{ "arc", NULL, TAKES_ANYTHING, draw_arc },
	{ "quadratic", "three pairs of X Y", 6, draw_bezier },
	{ "cubic", "four pairs of X Y", 8, draw_bezier },
	{ "text", NULL, TAKES_ANYTHING, draw_text },
	{ "clear", NULL, TAKES_ANYTHING, draw_clear },
	{ 0 },
};

const struct scene_command scene_fills[] = {
	{ "rect", "X Y WIDTH HEIGHT", 4, fill_rect },
	{ "circle", "X Y RADIUS", 3, fill_circle },
	{ "ellipse", "X Y RADIUS_X RADIUS_Y", 4, fill_ellipse },
	{ "polygon", "pairs of X Y", TAKES_POINTS, fill_polygon },
	{ 0 },
};
