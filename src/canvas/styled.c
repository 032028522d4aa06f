#include "canvas/styled.h"

#include "canvas/paint.h"
#include "raster/algorithm.h"

static void plot(void *canvas, int32_t x, int32_t y)
{
	fbl_paint_pixel(canvas, x, y);
}

int fbl_styled_line(struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	const struct fbl_algorithm *algorithm =
		canvas->algorithm ? canvas->algorithm : fbl_algorithm_at(0);
	const int error = fbl_paint_begin(
		canvas, fbl_box_spanning(segment->x0, segment->y0, segment->x1, segment->y1));

	if (!error)
		algorithm->draw(segment, canvas->pen.ties, &canvas->clip, plot, canvas);
	return error;
}

int fbl_styled_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
			bool closed)
{
	int error = 0;

	for (size_t i = closed || count == 1 ? 0 : 1; i < count && !error; i++) {
		const struct fbl_point from = points[(i ? i : count) - 1];

		error = fbl_styled_line(
			canvas, &(struct fbl_segment){ from.x, from.y, points[i].x, points[i].y });
	}
	return error;
}
