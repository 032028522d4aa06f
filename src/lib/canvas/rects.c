/* Rectangles, outlined and filled. */
#include <errno.h>
#include <fbline/line.h>
#include <fbline/shape.h>

#include "lib/canvas/error.h"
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

int fbl_fill_rect(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width, int32_t height)
{
	const struct fbl_box box =
		fbl_box_crop((struct fbl_rect){ x, y, width, height }, canvas->state.clip);
	const struct fbl_rop rop = fbl_fill_rop(canvas);

	if (width < 0 || height < 0)
		return refuse_size(width, height);
	fbl_paint_box(canvas, &rop, box);
	return 0;
}
