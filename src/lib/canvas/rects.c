/* Rectangles, outlined and filled. */
#include <errno.h>
#include <fbline/line.h>
#include <fbline/shape.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/canvas/render.h"

static int refuse_size(int32_t width, int32_t height)
{
	return fbl_fail(EINVAL, "a rectangle cannot have the negative size %dx%d", width, height);
}

int fbl_stroke_rect(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width, int32_t height)
{
	if (width < 0 || height < 0)
		return refuse_size(width, height);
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

static bool draw_whole_clip(struct fbl_sink *sink, const void *nothing)
{
	(void)nothing;
	for (int32_t y = sink->clip.y0; y <= sink->clip.y1; y++)
		sink->span(sink, y, sink->clip.x0, sink->clip.x1);
	return true;
}

int fbl_fill_rect(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width, int32_t height)
{
	const struct fbl_box box =
		fbl_box_crop((struct fbl_rect){ x, y, width, height }, canvas->clip);

	if (width < 0 || height < 0)
		return refuse_size(width, height);
	if (canvas->pen.mode != FBL_MODE_COPY)
		return fbl_render(canvas, &(struct fbl_job){ .draw = draw_whole_clip,
							     .bounds = fbl_area_around(box, 0) });

	const int error = fbl_paint_begin(canvas, box);

	if (!error)
		fbl_paint_box(canvas, box);
	return error;
}
