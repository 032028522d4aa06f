/* The straight-line calls: the plain pen goes to the kernels, and any other to styled.h. */
#include <errno.h>
#include <fbline/line.h>

#include "canvas/error.h"
#include "canvas/paint.h"
#include "canvas/styled.h"

int fbl_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
	const struct fbl_segment segment = { x0, y0, x1, y1 };
	struct fbl_run run;

	if (!fbl_pen_is_plain(canvas) || !canvas->view.bytes)
		return fbl_styled_line(canvas, &segment);
	if (!fbl_run_clip(&run, &segment, canvas->pen.ties, &canvas->clip))
		return 0;

	const int error = fbl_paint_begin(canvas, fbl_run_bounds(&run));

	if (!error)
		fbl_walk_run(&canvas->view, &run, canvas->pen.pixel);
	return error;
}

int fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
		 const uint32_t *colors, size_t count)
{
	const uint32_t color = canvas->pen.color;
	int error = 0;

	for (size_t i = 0; i < count && !error; i++) {
		if (colors)
			fbl_set_color(canvas, colors[i]);
		error = fbl_line(canvas, segments[i].x0, segments[i].y0, segments[i].x1,
				 segments[i].y1);
	}
	fbl_set_color(canvas, color);
	return error;
}

static int join_points(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
		       bool closed)
{
	int error = 0;

	if (count == 0)
		return 0;
	if (!fbl_pen_is_plain(canvas))
		return fbl_styled_polyline(canvas, points, count, closed);
	for (size_t i = 1; i < count && !error; i++)
		error = fbl_line(canvas, points[i - 1].x, points[i - 1].y, points[i].x,
				 points[i].y);
	if (!error && (closed || count == 1))
		error = fbl_line(canvas, points[count - 1].x, points[count - 1].y, points[0].x,
				 points[0].y);
	return error;
}

int fbl_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count)
{
	return join_points(canvas, points, count, false);
}

int fbl_polygon(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count)
{
	return join_points(canvas, points, count, true);
}

int fbl_rect(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width, int32_t height)
{
	if (width < 0 || height < 0)
		return fbl_fail(EINVAL, "a rectangle cannot have the negative size %dx%d", width,
				height);
	if (width == 0 || height == 0)
		return 0;
	if (x > INT32_MAX - (width - 1) || y > INT32_MAX - (height - 1))
		return fbl_fail(ERANGE, "the rectangle reaches past coordinate %d", INT32_MAX);

	const int32_t right = x + (width - 1);
	const int32_t bottom = y + (height - 1);
	const struct fbl_point corners[] = {
		{ x, y }, { right, y }, { right, bottom }, { x, bottom }
	};

	return fbl_polygon(canvas, corners, 4);
}
