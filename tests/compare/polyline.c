/* Polylines: the usual segments, laid end to end. */
#include <err.h>
#include <stdlib.h>

#include "tables.h"
#include "textbook.h"

static struct fbl_point *points;

/* The other way if the edge is in the way, and as far as the edge if it is in both. */
static int32_t move_within(int32_t from, int32_t by, int32_t size)
{
	if (from + by >= 0 && from + by < size)
		return from + by;
	if (from - by >= 0 && from - by < size)
		return from - by;
	return from < size / 2 ? size - 1 : 0;
}

static void join_segments(struct frame *frame, const struct field *field)
{
	points = reallocarray(points, frame->count + 1, sizeof(*points));
	if (!points)
		err(EXIT_FAILURE, "points");
	points[0] = (struct fbl_point){ frame->segments[0].x0, frame->segments[0].y0 };
	for (size_t i = 0; i < frame->count; i++) {
		const struct fbl_segment line = frame->segments[i];
		const struct fbl_point from = points[i];
		const struct fbl_point to = { move_within(from.x, line.x1 - line.x0, field->width),
					      move_within(from.y, line.y1 - line.y0,
							  field->height) };

		frame->segments[i] = (struct fbl_segment){ from.x, from.y, to.x, to.y };
		points[i + 1] = to;
	}
}

static void draw_polyline(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)colored;
	must(fbl_polyline(runner->canvas, points, frame->count + 1));
}

void print_polylines(void)
{
	struct field field;

	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	field.rework = join_segments;
	enter(&field, "the textbook loop", draw_textbook);
	enter_fbline(&field, "XRGB8888, one `fbl_polyline`", draw_polyline);
	print_ratios(&field, false, "");
	field_close(&field);
	free(points);
	points = NULL;
}
