/* `view`: from the scene's units to pixels. */
#include <math.h>

#include "cli/draw/scene/values.h"

#define MIN_VIEW 0.001
#define MAX_VIEW 1e9

bool scene_set_view(struct scene *scene, const struct arguments *arguments)
{
	const double columns = fbl_canvas_width(scene->canvas);
	const double rows = fbl_canvas_height(scene->canvas);
	double width, height;

	if (is_off(arguments)) {
		scene->pen.view = (struct view){ 0 };
		return true;
	}
	if (arguments->count != 2)
		return scene_fail(scene, "view takes off, or WIDTH HEIGHT");
	if (!read_between(scene, arguments->words[0], "a view's width", MIN_VIEW, MAX_VIEW,
			  &width) ||
	    !read_between(scene, arguments->words[1], "a view's height", MIN_VIEW, MAX_VIEW,
			  &height))
		return false;

	const double scale = fmin(columns / width, rows / height);

	/* The margins are whole pixels, so that a whole scale keeps lines sharp. */
	scene->pen.view = (struct view){ scale, floor((columns - round(width * scale)) / 2),
					 floor((rows - round(height * scale)) / 2) };
	return true;
}

/* A side becomes the distance between its rounded edges, so rectangles that met still meet. */
static void snap_side(double *start, double *length)
{
	const double first = floor(*start + 0.5);

	if (*length > 0)
		*length = fmax(1, floor(*start + *length + 0.5) - first);
	*start = first;
}

void view_place(const struct view *view, enum geometry geometry, double *numbers, size_t count)
{
	if (view->scale == 0)
		return;
	for (size_t i = 0; i < count; i++) {
		numbers[i] *= view->scale;
		if (i < 2 || geometry == GEOMETRY_POINTS)
			numbers[i] += i % 2 ? view->top : view->left;
	}
	if (geometry == GEOMETRY_RECT) {
		snap_side(&numbers[0], &numbers[2]);
		snap_side(&numbers[1], &numbers[3]);
	}
}

double view_length(const struct view *view, double length)
{
	return view->scale > 0 ? length * view->scale : length;
}

double view_size(const struct view *view, double size)
{
	return view->scale > 0 && size > 0 ? fmax(1, size * view->scale) : size;
}
