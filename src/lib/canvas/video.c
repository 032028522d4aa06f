#include "lib/canvas/video.h"

#include <errno.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

void fbl_video_adopt(struct fbl_canvas *canvas)
{
	FBL_CHANGE_STATE(canvas, is_video, true);
	canvas->video = canvas->state.surface;
}

int fbl_video_start_shadow(struct fbl_canvas *canvas)
{
	const struct fbl_surface *video = &canvas->video;
	const size_t stride = fbl_row_bytes(video->width, video->bits);

	if (canvas->shadow)
		return 0;
	canvas->shadow = malloc(stride * (size_t)video->height);
	if (!canvas->shadow)
		return fbl_fail(ENOMEM, "out of memory for a copy of the %dx%d screen",
				video->width, video->height);

	struct fbl_surface copy = *video;

	copy.pixels = canvas->shadow;
	copy.stride = stride;
	FBL_CHANGE_STATE(canvas, surface, copy);
	for (int32_t y = 0; y < video->height; y++)
		memcpy(fbl_surface_row(&canvas->state.surface, y), fbl_surface_row(video, y),
		       stride);
	return 0;
}

void fbl_video_stop_shadow(struct fbl_canvas *canvas)
{
	free(canvas->shadow);
	canvas->shadow = NULL;
	FBL_CHANGE_STATE(canvas, surface, canvas->video);
}

bool fbl_video_has_shadow(const struct fbl_canvas *canvas)
{
	return canvas->shadow;
}

bool fbl_video_has_damage(const struct fbl_canvas *canvas)
{
	return canvas->damage.count;
}

struct fbl_damage fbl_video_take_damage(struct fbl_canvas *canvas)
{
	const struct fbl_damage damage = canvas->damage;

	canvas->damage.count = 0;
	canvas->fast_window = (struct fbl_window){ 0 }; /* it lay within that damage */
	return damage;
}

void fbl_video_copy_out(const struct fbl_canvas *canvas, struct fbl_box box, uint8_t *pixels,
			size_t stride)
{
	const size_t first = (size_t)box.x0 * canvas->state.surface.bits / 8;
	const size_t length = fbl_row_bytes(box.x1 + 1, canvas->state.surface.bits) - first;

	for (int32_t y = box.y0; y <= box.y1; y++)
		memcpy(pixels + (size_t)y * stride + first,
		       fbl_surface_row(&canvas->state.surface, y) + first, length);
}
