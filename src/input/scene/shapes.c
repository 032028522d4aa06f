/* The commands that draw. */
#include <math.h>

#include "input/scene/values.h"

#define DEFAULT_TEXT_SIZE 12

/* Whatever is not queued comes after what is. */
static bool begin(struct scene *scene)
{
	scene->event = SCENE_BUSY;
	return scene_flush(scene);
}

static struct fbl_point *to_points(struct scene *scene, const struct arguments *arguments)
{
	const size_t count = arguments->count / 2;
	struct fbl_point *points = scene_reserve(scene, &scene->points, count * sizeof(*points));

	for (size_t i = 0; points && i < count; i++)
		if (!to_pixels(scene, &arguments->numbers[2 * i], 1, &points[i].x) ||
		    !to_pixels(scene, &arguments->numbers[2 * i + 1], 1, &points[i].y))
			return NULL;
	return points;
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

	if (!to_pixels(scene, arguments->numbers, 4, at))
		return false;
	/* These pens can refuse a line, and the message must name its row. */
	if (pen_keeps_fractions(scene))
		return begin(scene) &&
		       scene_check(scene, fbl_line(scene->canvas, at[0], at[1], at[2], at[3]));
	queue_line(scene, (struct fbl_segment){ at[0], at[1], at[2], at[3] });
	return true;
}

static bool draw_polyline(struct scene *scene, const struct arguments *arguments)
{
	return draw_points(scene, arguments, fbl_polyline);
}

static bool draw_polygon(struct scene *scene, const struct arguments *arguments)
{
	return draw_points(scene, arguments, fbl_polygon);
}

static bool draw_rect(struct scene *scene, const struct arguments *arguments)
{
	const double *n = arguments->numbers;
	struct fbl_rect rect;

	return to_rect(scene, n, &rect) && begin(scene) &&
	       scene_check(scene, fbl_rect(scene->canvas, rect.x, rect.y, rect.width, rect.height));
}

const struct scene_command scene_shapes[] = {
	{ "line", "X0 Y0 X1 Y1", 4, draw_line },
	{ "polyline", "pairs of X Y", TAKES_POINTS, draw_polyline },
	{ "polygon", "pairs of X Y", TAKES_POINTS, draw_polygon },
	{ "rect", "X Y WIDTH HEIGHT", 4, draw_rect },
	{ "clear", NULL, TAKES_ANYTHING, draw_clear },
	{ 0 },
};

const struct scene_command scene_fills[] = {
	{ 0 },
};
