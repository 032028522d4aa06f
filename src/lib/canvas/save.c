/* The stack of saved pens, clips and transforms. */
#include <errno.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

int fbl_save(struct fbl_canvas *canvas)
{
	const struct fbl_saved saved = { canvas->state.pen, canvas->context.rop.color,
					 canvas->transform,
					 fbl_buffer_box(canvas, canvas->state.clip) };

	if (canvas->saved.count == FBL_MAX_SAVES)
		return fbl_fail(ENOSPC, "at most %d saves can wait to be restored", FBL_MAX_SAVES);
	if (!array_push(&canvas->saved, saved))
		return fbl_fail(ENOMEM, "out of memory for a saved pen");
	return 0;
}

int fbl_restore(struct fbl_canvas *canvas)
{
	if (!canvas->saved.count)
		return fbl_fail(EINVAL, "there is no save to restore");

	const struct fbl_saved *saved = &canvas->saved.items[--canvas->saved.count];
	const struct fbl_rotation back = fbl_rotation_inverse(&canvas->context.target.rotation);
	struct fbl_state state = canvas->state;

	state.pen = saved->pen;
	state.clip = fbl_rotate_box(&back, saved->clip);
	fbl_set_state(canvas, &state);
	fbl_set_color(canvas, saved->color);
	canvas->transform = saved->transform;
	return 0;
}
