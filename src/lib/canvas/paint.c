/* Painting boxes: rectangles, clears and fades. */
#include <errno.h>
#include <fbline/line.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"
#include "lib/canvas/render.h"
#include "lib/canvas/tracked.h"
#include "lib/kernel/fade.h"

void fbl_paint_box(const struct fbl_canvas *canvas, const struct fbl_rop *rop, struct fbl_box box)
{
	/* With no rotation, so that each span is a row of the buffer. */
	const struct fbl_target target = fbl_target_for(
		&canvas->state.surface, &(struct fbl_rotation){ 0 }, canvas->state.kernel);

	if (fbl_box_is_empty(box))
		return;

	const struct fbl_box at = fbl_buffer_box(canvas, box);

	if (at.x0 == at.x1)
		fbl_paint_span(&target, rop, fbl_position(&target, at.x0, at.y0), target.down,
			       at.y1 - at.y0 + 1);
	else
		for (int32_t y = at.y0; y <= at.y1; y++)
			fbl_paint_span(&target, rop, fbl_position(&target, at.x0, y), target.right,
				       at.x1 - at.x0 + 1);
	fbl_mark_box(&canvas->renderer, box);
}

int fbl_clear(struct fbl_canvas *canvas, uint32_t argb)
{
	const struct fbl_rop copy = { .op = FBL_MODE_COPY, .pixel = fbl_plain_pixel(canvas, argb) };

	if (canvas->damage && fbl_box_holds(canvas->state.clip, fbl_canvas_box(canvas))) {
		fbl_canvas_set_mirror(canvas, NULL, 0);
		fbl_damage_clear(canvas->damage, copy.pixel);
	} else {
		fbl_paint_box(canvas, &copy, canvas->state.clip);
	}
	return 0;
}

int fbl_fade(struct fbl_canvas *canvas, uint32_t argb, double share)
{
	if (!(share >= 0 && share <= 1))
		return fbl_fail(EINVAL, "a fade's share must be from 0 to 1");
	if (fbl_box_is_empty(canvas->state.clip))
		return 0;

	const struct fbl_fade fade = { &canvas->layout, fbl_plain_pixel(canvas, argb),
				       canvas->packer.padding,
				       (uint32_t)fbl_max(1, (int32_t)(share * 256 + 0.5)) };

	fbl_fade_box(&canvas->context.target, &fade, fbl_buffer_box(canvas, canvas->state.clip));
	fbl_mark_box(&canvas->renderer, canvas->state.clip);
	return 0;
}
