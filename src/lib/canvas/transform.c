/* The calls that set the transform, and those that build the path through it. */
#include <errno.h>
#include <fbline/path.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

/* A quarter circle as one cubic is off by this many radii, and each halving divides that by 64. */
#define QUARTER_ERROR 2.8e-4
#define ARC_TOLERANCE (1.0 / 32)
#define MAX_ARC_HALVINGS 8

static int refuse_number(void)
{
	return fbl_fail(EINVAL, "a number is not finite, or is not once it is transformed");
}

/* Sets the transform to `first`, followed by `then`. */
static int compose(struct fbl_canvas *canvas, struct fbl_transform first, struct fbl_transform then)
{
	const struct fbl_transform linear = { then.xx, then.yx, then.xy, then.yy, 0, 0 };
	const struct fbl_xy x = fbl_transformed(&linear, first.xx, first.yx);
	const struct fbl_xy y = fbl_transformed(&linear, first.xy, first.yy);
	const struct fbl_xy origin = fbl_transformed(&then, first.x0, first.y0);

	if (!fbl_is_finite(x) || !fbl_is_finite(y) || !fbl_is_finite(origin))
		return refuse_number();
	canvas->transform = (struct fbl_transform){ x.x, x.y, y.x, y.y, origin.x, origin.y };
	return 0;
}

int fbl_translate(struct fbl_canvas *canvas, double x, double y)
{
	return compose(canvas, (struct fbl_transform){ 1, 0, 0, 1, x, y }, canvas->transform);
}

int fbl_scale(struct fbl_canvas *canvas, double x, double y)
{
	return compose(canvas, (struct fbl_transform){ .xx = x, .yy = y }, canvas->transform);
}

int fbl_rotate(struct fbl_canvas *canvas, double degrees)
{
	if (!isfinite(degrees))
		return refuse_number();

	const struct fbl_xy unit = fbl_unit_vector(degrees);

	return compose(canvas, (struct fbl_transform){ unit.x, -unit.y, unit.y, unit.x, 0, 0 },
		       canvas->transform);
}

int fbl_set_transform(struct fbl_canvas *canvas, const double matrix[6])
{
	struct fbl_transform transform = FBL_IDENTITY;

	if (matrix)
		memcpy(&transform, matrix, sizeof(transform));
	return compose(canvas, transform, FBL_IDENTITY);
}

int fbl_get_transform(const struct fbl_canvas *canvas, double matrix[6])
{
	if (!matrix)
		return fbl_fail(EINVAL, "the pointer for the matrix is NULL");
	memcpy(matrix, &canvas->transform, sizeof(canvas->transform));
	return 0;
}

/* Turns points into pixels, in place, if the path can take them. */
static FBL_INLINE int place(const struct fbl_canvas *canvas, struct fbl_xy *points, size_t count)
{
	if (canvas->path.nodes.count + count > FBL_MAX_PATH_POINTS)
		return fbl_fail(E2BIG, "a path has at most %d points", FBL_MAX_PATH_POINTS);
	for (size_t i = 0; i < count; i++) {
		points[i] = fbl_transformed(&canvas->transform, points[i].x, points[i].y);
		if (!fbl_is_finite(points[i]))
			return refuse_number();
	}
	return 0;
}

int fbl_move_to(struct fbl_canvas *canvas, double x, double y)
{
	struct fbl_xy point = { x, y };
	const int error = place(canvas, &point, 1);

	if (!error)
		fbl_builder_move(&canvas->path, point);
	return error;
}

int fbl_line_to(struct fbl_canvas *canvas, double x, double y)
{
	struct fbl_xy point = { x, y };
	const int error = place(canvas, &point, 1);

	if (!error)
		fbl_builder_line(&canvas->path, point.x, point.y);
	return error;
}

int fbl_curve_to(struct fbl_canvas *canvas, double x1, double y1, double x2, double y2, double x3,
		 double y3)
{
	struct fbl_xy points[] = { { x1, y1 }, { x2, y2 }, { x3, y3 } };
	const int error = place(canvas, points, 3);

	if (!error)
		fbl_builder_curve(&canvas->path, points);
	return error;
}

int fbl_close_path(struct fbl_canvas *canvas)
{
	fbl_builder_close(&canvas->path);
	return 0;
}

/* How many cubics an arc needs. */
static int count_curves(const struct fbl_transform *by, double radius, double sweep)
{
	double error = QUARTER_ERROR * radius *
		       fmax(fabs(by->xx) + fabs(by->xy), fabs(by->yx) + fabs(by->yy));
	int halvings = 0;

	for (; error > ARC_TOLERANCE && halvings < MAX_ARC_HALVINGS; halvings++)
		error /= 64;
	return (int)ceil(fabs(sweep) / 90 * (1 << halvings));
}

/* The point that is `along` radii down the tangent, from the circle's point towards `unit`. */
static struct fbl_xy on_tangent(const struct fbl_transform *by, struct fbl_xy centre, double radius,
				struct fbl_xy unit, double along)
{
	return fbl_transformed(by, centre.x + radius * (unit.x - along * unit.y),
			       centre.y - radius * (unit.y + along * unit.x));
}

int fbl_arc_around(struct fbl_canvas *canvas, double x, double y, double radius, double start,
		   double sweep)
{
	const struct fbl_transform *by = &canvas->transform;
	const struct fbl_xy centre = { x, y };
	const double side = 2 * radius; /* no control point is further out */
	struct fbl_xy corners[] = { { x - side, y - side },
				    { x + side, y - side },
				    { x - side, y + side },
				    { x + side, y + side } };
	const int error =
		isfinite(start) && isfinite(sweep) ? place(canvas, corners, 4) : refuse_number();

	if (error)
		return error;
	if (radius < 0)
		return fbl_fail(EINVAL, "an arc cannot have a negative radius");
	start = fmod(start, 360);
	sweep = fmax(-360, fmin(sweep, 360));

	const int count = count_curves(by, radius, sweep);
	const struct fbl_xy quarter = fbl_unit_vector(count ? sweep / count / 4 : 0);
	const double handle = 4 * quarter.y / (3 * quarter.x);
	struct fbl_xy from = fbl_unit_vector(start);
	const struct fbl_xy first = on_tangent(by, centre, radius, from, 0);

	fbl_builder_line(&canvas->path, first.x, first.y);
	for (int i = 1; i <= count; i++) {
		const struct fbl_xy to = fbl_unit_vector(start + sweep * i / count);

		fbl_builder_curve(&canvas->path,
				  (struct fbl_xy[]){ on_tangent(by, centre, radius, from, handle),
						     on_tangent(by, centre, radius, to, -handle),
						     on_tangent(by, centre, radius, to, 0) });
		from = to;
	}
	return 0;
}
