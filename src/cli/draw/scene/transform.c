/* The scene keeps its own matrix, since most of its shapes go to the calls that take pixels. */
#include "cli/draw/scene/transform.h"

#include <math.h>

#define MIN_VIEW 0.001
#define MAX_VIEW 1e9
#define OUT_OF_SIGHT 1e9 /* pixels */
#define ROUNDING_ERROR 1e-11

static bool set_view(struct scene *scene, const struct arguments *arguments)
{
	const double columns = fbl_canvas_width(scene->canvas);
	const double rows = fbl_canvas_height(scene->canvas);
	double width, height;

	if (is_off(arguments)) {
		scene->pen.transform = NO_TRANSFORM;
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
	scene->pen.transform = (struct transform){
		.matrix = { scale, 0, 0, scale, floor((columns - round(width * scale)) / 2),
			    floor((rows - round(height * scale)) / 2) },
		.unit = scale,
	};
	return true;
}

/* The library multiplies the matrices, so that they are the same on every CPU. */
static struct fbl_canvas *lend_matrix(const struct scene *scene)
{
	fbl_set_transform(scene->canvas, scene->pen.transform.matrix);
	return scene->canvas;
}

static bool take_matrix(struct scene *scene, int result)
{
	double *m = scene->pen.transform.matrix;

	fbl_get_transform(scene->canvas, m);
	fbl_set_transform(scene->canvas, NULL);
	/* Turns that add up to right angles must leave no slant. */
	for (size_t i = 0; i < 4; i++)
		if (fabs(m[i]) < ROUNDING_ERROR * fmin(fabs(m[i ^ 1]), fabs(m[i ^ 2])))
			m[i] = 0;
	scene->pen.transform.is_moved = true;
	return scene_check(scene, result);
}

static bool translate(struct scene *scene, const struct arguments *arguments)
{
	return take_matrix(scene, fbl_translate(lend_matrix(scene), arguments->numbers[0],
						arguments->numbers[1]));
}

static bool set_scale(struct scene *scene, const struct arguments *arguments)
{
	double factors[2];

	if (arguments->count != 1 && arguments->count != 2)
		return scene_fail(scene, "scale takes X [Y]");
	return read_numbers(scene, arguments->words, arguments->count, factors) &&
	       take_matrix(scene, fbl_scale(lend_matrix(scene), factors[0],
					    factors[arguments->count - 1]));
}

static bool rotate(struct scene *scene, const struct arguments *arguments)
{
	return take_matrix(scene, fbl_rotate(lend_matrix(scene), arguments->numbers[0]));
}

static void place_point(const double m[6], double point[2])
{
	const double x = point[0], y = point[1];

	point[0] = m[0] * x + m[2] * y + m[4];
	point[1] = m[1] * x + m[3] * y + m[5];
}

bool place_points(struct scene *scene, double *numbers, size_t count)
{
	for (size_t i = 0; i < count; i += 2) {
		place_point(scene->pen.transform.matrix, &numbers[i]);
		if (!isfinite(numbers[i]) || !isfinite(numbers[i + 1]))
			return scene_fail(scene,
					  "once transformed, a point is outside -1e308 to 1e308");
	}
	return true;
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
		if (transform->unit == 0 && fabs(scales[i]) == 1)
			continue;

		/* A side becomes the distance between its rounded edges, so rectangles that met
		 * still meet. */
		if (*length > 0)
			*length = fmax(1, floor(*start + *length + 0.5) - floor(*start + 0.5));
		*start = floor(*start + 0.5);
	}
	return true;
}

double view_length(const struct transform *transform, double length)
{
	return transform->unit > 0 ? length * transform->unit : length;
}

double view_size(const struct transform *transform, double size)
{
	return transform->unit > 0 && size > 0 ? fmax(1, size * transform->unit) : size;
}

const struct scene_command scene_transforms[] = {
	{ "view", NULL, TAKES_ANYTHING, set_view },
	{ "translate", "X Y", 2, translate },
	{ "scale", NULL, TAKES_ANYTHING, set_scale },
	{ "rotate", "DEGREES", 1, rotate },
	{ 0 },
};
