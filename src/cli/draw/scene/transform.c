/* The scene keeps its own matrix, since most of its shapes go to the calls that take pixels. */
#include "cli/draw/scene/state.h"

#include <math.h>

#define MIN_VIEW 0.001
#define MAX_VIEW 1e9
#define OUT_OF_SIGHT 1e9 /* pixels */
#define ROUNDING_ERROR 1e-11

static void set_view(struct scene *scene, const struct arguments *arguments)
{
	if (!arguments->count) {
		scene->pen.transform = NO_TRANSFORM;
		return;
	}

	char **words = arguments->words;
	const double width = read_between(scene, words[0], "a view's width", MIN_VIEW, MAX_VIEW);
	const double height = read_between(scene, words[1], "a view's height", MIN_VIEW, MAX_VIEW);
	const double columns = fbl_canvas_width(scene->canvas);
	const double rows = fbl_canvas_height(scene->canvas);
	const double scale = fmin(columns / width, rows / height);

	if (scene->failed)
		return;
	/* The margins are whole pixels, so that a whole scale keeps lines sharp. */
	scene->pen.transform = (struct transform){
		.matrix = { scale, 0, 0, scale, floor((columns - round(width * scale)) / 2),
			    floor((rows - round(height * scale)) / 2) },
		.unit = scale,
		.is_view = true,
	};
}

/* The library multiplies the matrices, so that they are the same on every CPU. */
static struct fbl_canvas *lend_matrix(const struct scene *scene)
{
	fbl_set_transform(scene->canvas, scene->pen.transform.matrix);
	return scene->canvas;
}

static void take_matrix(struct scene *scene, int result)
{
	double *m = scene->pen.transform.matrix;

	fbl_get_transform(scene->canvas, m);
	fbl_set_transform(scene->canvas, NULL);
	/* Turns that add up to right angles must leave no slant. */
	for (size_t i = 0; i < 4; i++)
		if (fabs(m[i]) < ROUNDING_ERROR * fmin(fabs(m[i ^ 1]), fabs(m[i ^ 2])))
			m[i] = 0;
	scene->pen.transform.is_moved = true;
	scene_check(scene, result);
}

static void translate(struct scene *scene, const struct arguments *arguments)
{
	const double *n = arguments->numbers;

	take_matrix(scene, fbl_translate(lend_matrix(scene), n[0], n[1]));
}

static void set_scale(struct scene *scene, const struct arguments *arguments)
{
	const double *n = arguments->numbers;

	take_matrix(scene, fbl_scale(lend_matrix(scene), n[0], n[arguments->count - 1]));
}

static void rotate(struct scene *scene, const struct arguments *arguments)
{
	take_matrix(scene, fbl_rotate(lend_matrix(scene), arguments->numbers[0]));
}

static void place_point(const double m[6], double point[2])
{
	const double x = point[0], y = point[1];

	point[0] = m[0] * x + m[2] * y + m[4];
	point[1] = m[1] * x + m[3] * y + m[5];
}

void place_points(struct scene *scene, double *numbers, size_t count)
{
	for (size_t i = 0; i < count; i += 2) {
		place_point(scene->pen.transform.matrix, &numbers[i]);
		if (!isfinite(numbers[i]) || !isfinite(numbers[i + 1]))
			scene_fail(scene, "once transformed, a point is outside -1e308 to 1e308");
	}
}

double within_reach(const struct transform *transform, double pixels)
{
	return transform->is_moved && isfinite(pixels) && fabs(pixels) > OUT_OF_SIGHT
		       ? copysign(OUT_OF_SIGHT, pixels)
		       : pixels;
}

bool place_rect(const struct transform *transform, double numbers[4])
{
	const double *m = transform->matrix;
	const bool swaps = m[1] != 0 || m[2] != 0;
	const double scales[] = { m[0] + m[2], m[1] + m[3] };
	const double sides[] = { numbers[2 + swaps], numbers[3 - swaps] };

	if (swaps && (m[0] != 0 || m[3] != 0))
		return false;
	place_point(m, numbers);
	for (size_t i = 0; i < 2; i++) {
		double *start = &numbers[i], *length = &numbers[2 + i];

		*length = sides[i] * fabs(scales[i]);
		*start -= scales[i] < 0 ? *length : 0;

		const double near = within_reach(transform, *start),
			     far = within_reach(transform, *start + *length);

		if (*length > 0 && (near != *start || far != *start + *length))
			*length = far - near;
		*start = near;
		if (!transform->is_view && fabs(scales[i]) == 1)
			continue;

		/* A side becomes the distance between its rounded edges, so rectangles that met
		 * still meet. */
		if (*length > 0)
			*length = fmax(1, floor(*start + *length + 0.5) - floor(*start + 0.5));
		*start = floor(*start + 0.5);
	}
	return true;
}

int32_t view_size(struct scene *scene, double size)
{
	const struct transform *transform = &scene->pen.transform;

	return to_pixel(scene,
			transform->is_view && size > 0 ? fmax(1, size * transform->unit) : size);
}

const struct scene_command scene_transforms[] = {
	{ "view", "off, or WIDTH HEIGHT", 2, 2, TAKES_OFF, set_view },
	{ "translate", "X Y", 2, 2, TAKES_NUMBERS, translate },
	{ "scale", "X [Y]", 1, 2, TAKES_NUMBERS, set_scale },
	{ "rotate", "DEGREES", 1, 1, TAKES_NUMBERS, rotate },
	{ 0 },
};
