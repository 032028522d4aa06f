/* The calls that take lists of points: paths, Bézier curves and filled polygons. */
#include <errno.h>
#include <fbline/line.h>
#include <fbline/shape.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/canvas/render.h"
#include "lib/raster/curve.h"
#include "lib/raster/fill/fill.h"

#define BATCH_POINTS 512

static int count_points(const struct fbl_contour *contours, size_t count, size_t *total)
{
	*total = 0;
	if (count > 0 && !contours)
		return fbl_fail(EINVAL, "the contours are missing");
	for (size_t i = 0; i < count; i++) {
		int error = fbl_check_points(contours[i].points, contours[i].count);

		*total += contours[i].count;
		if (!error)
			error = fbl_check_points(contours, *total);
		if (error)
			return error;
	}
	return 0;
}

static struct fbl_point nearest_pixel(struct fbl_fixed_point point)
{
	const struct fbl_vector exact = fbl_from_fixed(point);

	return (struct fbl_point){ (int32_t)fbl_round(exact.x), (int32_t)fbl_round(exact.y) };
}

/* With a plain pen a repeated pixel does not show, so the contour can be drawn in parts. */
static int draw_plain(struct fbl_canvas *canvas, const struct fbl_contour *contour)
{
	const size_t total = contour->count + (contour->closed && contour->count > 0);
	struct fbl_point batch[BATCH_POINTS];
	size_t held = 0;

	for (size_t i = 0; i < total; i++) {
		if (held == BATCH_POINTS) {
			const int error = fbl_polyline(canvas, batch, held);

			if (error)
				return error;
			batch[0] = batch[held - 1];
			held = 1;
		}
		batch[held++] = nearest_pixel(contour->points[i < contour->count ? i : 0]);
	}
	return held ? fbl_polyline(canvas, batch, held) : 0;
}

int fbl_path(struct fbl_canvas *canvas, const struct fbl_contour *contours, size_t count)
{
	size_t total;
	int error = count_points(contours, count, &total);

	if (error || total == 0)
		return error;
	if (canvas->is_plain) {
		for (size_t i = 0; i < count && !error; i++)
			error = draw_plain(canvas, &contours[i]);
		return error;
	}

	const struct fbl_contours path = fbl_contours_of(contours, count);

	return fbl_render_stroke(&canvas->renderer, &path.outline, false);
}

static int draw_bezier(struct fbl_canvas *canvas, const struct fbl_fixed_point *control,
		       size_t count)
{
	const bool keeps_fractions =
		fbl_pen_is_wide(&canvas->state.pen) || canvas->state.pen.antialias;
	const int error = fbl_check_points(control, count);
	struct fbl_vector points[4];

	if (error)
		return error;
	for (size_t i = 0; i < count; i++) {
		const struct fbl_point pixel = nearest_pixel(control[i]);

		points[i] = keeps_fractions ? fbl_from_fixed(control[i])
					    : fbl_from_pixel(pixel.x, pixel.y);
	}

	const struct fbl_curve curve = fbl_bezier_curve(points, count, FBL_FINE_TOLERANCE);

	return fbl_render_stroke(&canvas->renderer, &curve.outline, false);
}

int fbl_quadratic(struct fbl_canvas *canvas, const struct fbl_fixed_point control[3])
{
	return draw_bezier(canvas, control, 3);
}

int fbl_cubic(struct fbl_canvas *canvas, const struct fbl_fixed_point control[4])
{
	return draw_bezier(canvas, control, 4);
}

struct filling {
	const struct fbl_outline *outline;
	enum fbl_fill_rule rule;
};

static bool draw_filling(struct fbl_sink *sink, const void *shape)
{
	const struct filling *filling = shape;

	return fbl_scan_polygon(sink, filling->outline, filling->rule);
}

static int fill(struct fbl_canvas *canvas, const struct fbl_outline *outline,
		enum fbl_fill_rule rule)
{
	const struct filling filling = { outline, rule };
	const struct fbl_job job = { FBL_JOB_POLYGON, draw_filling, &filling, outline->bounds,
				     false };

	fbl_begin_fill(canvas);
	return fbl_end_fill(canvas, fbl_render(&canvas->renderer, &job));
}

int fbl_fill_path(struct fbl_canvas *canvas, const struct fbl_contour *contours, size_t count,
		  enum fbl_fill_rule rule)
{
	size_t total;

	if ((unsigned)rule > FBL_FILL_NONZERO)
		return fbl_fail(EINVAL, "%d is not a fill rule", (int)rule);

	const int error = count_points(contours, count, &total);

	if (error || total == 0)
		return error;

	const struct fbl_contours path = fbl_contours_of(contours, count);

	return fill(canvas, &path.outline, rule);
}

int fbl_fill_polygon(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count)
{
	const int error = fbl_check_points(points, count);

	if (error || count == 0)
		return error;

	const struct fbl_polyline polyline = fbl_polyline_of(points, count, true);

	return fill(canvas, &polyline.outline, FBL_FILL_EVEN_ODD);
}
