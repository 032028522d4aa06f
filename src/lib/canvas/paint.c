#include "lib/canvas/paint.h"

#include <fbline/line.h>

#include "lib/canvas/video.h"
#include "lib/pixel/pack.h"

int fbl_paint_touch(struct fbl_canvas *canvas, struct fbl_box bounds, bool reads)
{
	const struct fbl_box box = fbl_box_intersect(bounds, canvas->state.clip);

	if (!canvas->state.is_video || fbl_box_is_empty(box))
		return 0;

	/* First, because a new shadow reads all damage from video memory. */
	const int error =
		reads || canvas->state.surface.bits < 8 ? fbl_video_start_shadow(canvas) : 0;

	fbl_damage_add(&canvas->damage, fbl_buffer_box(canvas, box));
	return error;
}

int fbl_paint_begin(struct fbl_canvas *canvas, struct fbl_box bounds)
{
	return fbl_paint_touch(canvas, bounds, canvas->context.rop.reads);
}

void fbl_begin_fill(struct fbl_canvas *canvas)
{
	if (canvas->state.pen.dither)
		FBL_CHANGE_STATE(canvas, is_dithering, true);
}

int fbl_end_fill(struct fbl_canvas *canvas, int result)
{
	if (canvas->state.is_dithering)
		FBL_CHANGE_STATE(canvas, is_dithering, false);
	return result;
}

void fbl_paint_box(const struct fbl_canvas *canvas, const struct fbl_rop *rop, struct fbl_box box)
{
	/* With no rotation, so that each span is a row of the buffer. */
	const struct fbl_target target = fbl_target_for(
		&canvas->state.surface, &(struct fbl_rotation){ 0 }, canvas->state.kernel);

	if (fbl_box_is_empty(box))
		return;
	box = fbl_buffer_box(canvas, box);
	if (box.x0 == box.x1)
		fbl_paint_span(&target, rop, fbl_position(&target, box.x0, box.y0), target.down,
			       box.y1 - box.y0 + 1);
	else
		for (int32_t y = box.y0; y <= box.y1; y++)
			fbl_paint_span(&target, rop, fbl_position(&target, box.x0, y), target.right,
				       box.x1 - box.x0 + 1);
}

int fbl_clear(struct fbl_canvas *canvas, uint32_t argb)
{
	const struct fbl_rop copy = { .op = FBL_MODE_COPY,
				      .pixel = fbl_pack(&canvas->layout, argb) };
	const int error = fbl_paint_touch(canvas, canvas->state.clip, false);

	if (!error)
		fbl_paint_box(canvas, &copy, canvas->state.clip);
	return error;
}
