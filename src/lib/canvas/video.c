#include "lib/canvas/video.h"

#include <errno.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

void fbl_video_adopt(struct fbl_canvas *canvas)
{
	canvas->is_video = true;
	canvas->video = canvas->surface;
	fbl_canvas_refresh(canvas);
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
	canvas->surface.pixels = canvas->shadow;
	canvas->surface.stride = stride;
	for (int32_t y = 0; y < video->height; y++)
		memcpy(fbl_surface_row(&canvas->surface, y), fbl_surface_row(video, y), stride);
	fbl_canvas_refresh(canvas);
	return 0;
}

void fbl_video_stop_shadow(struct fbl_canvas *canvas)
{
	free(canvas->shadow);
	canvas->shadow = NULL;
	canvas->surface = canvas->video;
	fbl_canvas_refresh(canvas);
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
	fbl_canvas_refresh(canvas); /* the quick path may only draw where damage is on record */
	return damage;
}

void fbl_video_copy_out(const struct fbl_canvas *canvas, struct fbl_box box, uint8_t *pixels,
			size_t stride)
{
	const size_t first = (size_t)box.x0 * canvas->surface.bits / 8;
	const size_t length = fbl_row_bytes(box.x1 + 1, canvas->surface.bits) - first;

	for (int32_t y = box.y0; y <= box.y1; y++)
		memcpy(pixels + (size_t)y * stride + first,
		       fbl_surface_row(&canvas->surface, y) + first, length);
}
