/* The calls that take lists of points: paths, Bézier curves and filled polygons. */
#include <errno.h>
#include <fbline/path.h>

#include "lib/canvas/error.h"
#include "lib/canvas/render.h"
#include "lib/raster/fill/fill.h"

#define BATCH_LINES 512

/* Fills in `path`, and returns the number of its points or an error. */
static FBL_INLINE int take_contours(struct fbl_contours *path, const struct fbl_contour *contours,
				    size_t count)
{
	size_t total = 0;

	if (count > 0 && !contours)
		return fbl_fail(EINVAL, "the contours are missing");
	for (size_t i = 0; i < count; i++) {
		int error = fbl_check_points(contours[i].points, contours[i].count);

		total += contours[i].count;
		if (!error)
			error = fbl_check_points(contours, total);
		if (error)
			return error;
	}
	if (total > 0)
		*path = fbl_contours_of(contours, count, false);
	return (int)total;
}

struct plain_lines {
	struct fbl_path_sink input;
	struct fbl_canvas *canvas;
	size_t count;
	struct fbl_segment lines[BATCH_LINES];
};

static void add_plain_line(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct plain_lines *plain = (struct plain_lines *)input;

	if (plain->count == BATCH_LINES) {
		(void)fbl_draw_segments(plain->canvas, plain->lines, NULL, plain->count);
		plain->count = 0;
	}
	plain->lines[plain->count++] = fbl_rounded_segment(segment->from, segment->to);
}

/* With a plain pen a repeated pixel does not show, so straight lines can go in batches. */
static int stroke(struct fbl_canvas *canvas, const struct fbl_outline *outline)
{
	struct plain_lines plain;

	if (!canvas->is_plain || outline->curved)
		return fbl_render_stroke(&canvas->renderer, outline);
	plain.input =
		(struct fbl_path_sink){ .segment = add_plain_line, .end_contour = fbl_ignore_end };
	plain.canvas = canvas;
	plain.count = 0;
	outline->trace(outline, &plain.input);
	return fbl_draw_segments(canvas, plain.lines, NULL, plain.count);
}

int fbl_path(struct fbl_canvas *canvas, const struct fbl_contour *contours, size_t count)
{
	struct fbl_contours path;
	const int points = take_contours(&path, contours, count);

	return points > 0 ? stroke(canvas, &path.outline) : points;
}

static int draw_bezier(struct fbl_canvas *canvas, const struct fbl_fixed_point *control,
		       size_t count)
{
	const int error = fbl_check_points(control, count);
	struct fbl_vector points[4];

	if (error)
		return error;
	for (size_t i = 0; i < count; i++) {
		points[i] = fbl_from_fixed(control[i]);
		if (!fbl_pen_keeps_fractions(&canvas->state.pen))
			points[i] = fbl_from_pixel(fbl_round(points[i].x), fbl_round(points[i].y));
	}

	const struct fbl_curve curve = fbl_bezier_curve(points, count, FBL_FINE_TOLERANCE);

	return fbl_render_stroke(&canvas->renderer, &curve.outline);
}

int fbl_quadratic(struct fbl_canvas *canvas, const struct fbl_fixed_point control[3])
{
	return draw_bezier(canvas, control, 3);
}

int fbl_cubic(struct fbl_canvas *canvas, const struct fbl_fixed_point control[4])
{
	return draw_bezier(canvas, control, 4);
}

static int fill(struct fbl_canvas *canvas, const struct fbl_outline *outline,
		enum fbl_fill_rule rule)
{
	return fbl_render_fill(canvas, &(struct fbl_job){ FBL_JOB_POLYGON, fbl_scan_polygon,
							  outline, outline->bounds, .rule = rule });
}

static int check_rule(enum fbl_fill_rule rule)
{
	if ((unsigned)rule > FBL_FILL_NONZERO)
		return fbl_fail(EINVAL, "%d is not a fill rule", (int)rule);
	return 0;
}

int fbl_fill_path(struct fbl_canvas *canvas, const struct fbl_contour *contours, size_t count,
		  enum fbl_fill_rule rule)
{
	struct fbl_contours path;
	const int points = check_rule(rule) ? -EINVAL : take_contours(&path, contours, count);

	return points > 0 ? fill(canvas, &path.outline, rule) : points;
}

int fbl_fill_polygon(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count)
{
	const int error = fbl_check_points(points, count);

	if (error || count == 0)
		return error;

	const struct fbl_contour contour = { (const void *)points, count, true };
	const struct fbl_contours path = fbl_contours_of(&contour, 1, true);

	return fill(canvas, &path.outline, FBL_FILL_EVEN_ODD);
}

/* `result` is that of drawing it. */
static int empty(struct fbl_builder *path, int result)
{
	if (path->failed)
		result = fbl_fail(ENOMEM, "out of memory for a path");
	fbl_builder_empty(path);
	return result;
}

int fbl_stroke_built(struct fbl_canvas *canvas, struct fbl_builder *path)
{
	const struct fbl_outline *outline = fbl_builder_outline(path);

	return empty(path, outline ? stroke(canvas, outline) : 0);
}

int fbl_stroke(struct fbl_canvas *canvas)
{
	return fbl_stroke_built(canvas, &canvas->path);
}

int fbl_fill(struct fbl_canvas *canvas, enum fbl_fill_rule rule)
{
	if (check_rule(rule) < 0)
		return -EINVAL;

	const struct fbl_outline *outline = fbl_builder_outline(&canvas->path);

	return empty(&canvas->path, outline ? fill(canvas, outline, rule) : 0);
}
