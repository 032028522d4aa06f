/* Rotation and the clip: how drawing coordinates meet the buffer. */
#include <errno.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

struct fbl_point fbl_rotate_point(const struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	return fbl_turn_point(&canvas->target.turn, x, y);
}

struct fbl_box fbl_rotate_box(const struct fbl_canvas *canvas, struct fbl_box box)
{
	return fbl_turn_box(&canvas->target.turn, box);
}

void fbl_canvas_refresh(struct fbl_canvas *canvas)
{
	const struct fbl_surface *surface = &canvas->surface;
	const struct fbl_turn turn = fbl_turn_by(canvas->rotation, surface->width, surface->height);

	canvas->target = fbl_target_for(surface, &turn, canvas->kernel);
	canvas->inside = fbl_caster_for(canvas->clip, canvas->pen.ties);
	canvas->quick = canvas->inside;
	fbl_choose_quick_line(canvas);
	if (!canvas->quick_line || canvas->is_video)
		fbl_caster_move(&canvas->quick, FBL_EMPTY_BOX);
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
