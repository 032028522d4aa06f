/* Rotation and the clip: how drawing coordinates meet the buffer. */
#include <errno.h>

#include "canvas/canvas.h"
#include "canvas/error.h"

struct fbl_point fbl_rotate_point(const struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	const int32_t right = canvas->surface.width - 1;
	const int32_t bottom = canvas->surface.height - 1;

	switch (canvas->rotation) {
	case 90:
		return (struct fbl_point){ right - y, x };
	case 180:
		return (struct fbl_point){ right - x, bottom - y };
	case 270:
		return (struct fbl_point){ y, bottom - x };
	default:
		return (struct fbl_point){ x, y };
	}
}

struct fbl_box fbl_rotate_box(const struct fbl_canvas *canvas, struct fbl_box box)
{
	const struct fbl_point a = fbl_rotate_point(canvas, box.x0, box.y0);
	const struct fbl_point b = fbl_rotate_point(canvas, box.x1, box.y1);

	return fbl_box_spanning(a.x, a.y, b.x, b.y);
}

static ptrdiff_t offset_of(const struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	const struct fbl_point at = fbl_rotate_point(canvas, x, y);

	return at.y * (ptrdiff_t)canvas->surface.stride +
	       at.x * (ptrdiff_t)(canvas->surface.bits / 8);
}

void fbl_canvas_refresh(struct fbl_canvas *canvas)
{
	const ptrdiff_t origin = offset_of(canvas, 0, 0);

	canvas->view = (struct fbl_view){ .origin = canvas->surface.pixels + origin,
					  .step_x = offset_of(canvas, 1, 0) - origin,
					  .step_y = offset_of(canvas, 0, 1) - origin,
					  .bytes = canvas->surface.bits / 8 };
}

int fbl_set_clip(struct fbl_canvas *canvas, const struct fbl_rect *rect)
{
	const struct fbl_box whole = { 0, 0, fbl_canvas_width(canvas) - 1,
				       fbl_canvas_height(canvas) - 1 };

	if (rect && (rect->width < 0 || rect->height < 0))
		return fbl_fail(EINVAL, "a clip cannot have the negative size %dx%d", rect->width,
				rect->height);
	canvas->clip = rect ? fbl_box_crop(*rect, whole) : whole;
	fbl_canvas_refresh(canvas);
	return 0;
}

int fbl_set_rotation(struct fbl_canvas *canvas, int32_t degrees)
{
	if (degrees != 0 && degrees != 90 && degrees != 180 && degrees != 270)
		return fbl_fail(EINVAL, "a rotation must be 0, 90, 180 or 270 degrees, not %d",
				degrees);
	canvas->rotation = degrees;
	return fbl_set_clip(canvas, NULL);
}
