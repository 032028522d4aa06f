#include "lib/canvas/video.h"

#include <errno.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"
#include "lib/pixel/pack.h"

void fbl_video_adopt(struct fbl_canvas *canvas)
{
	FBL_CHANGE_STATE(canvas, is_video, true);
	canvas->video = canvas->state.surface;
	canvas->not_black = fbl_damage_whole(canvas->video.width, canvas->video.height);
}

void fbl_video_assume_black(struct fbl_canvas *canvas)
{
	canvas->not_black.count = 0;
}

/* Copies in ascending address order, which write-combined memory takes fastest. */
static void copy_box(const struct fbl_surface *from, struct fbl_box box, uint8_t *pixels,
		     size_t stride)
{
	const size_t first = (size_t)box.x0 * from->bits / 8;
	const size_t length = fbl_row_bytes(box.x1 + 1, from->bits) - first;

	for (int32_t y = box.y0; y <= box.y1; y++)
		memcpy(pixels + (size_t)y * stride + first, fbl_surface_row(from, y) + first,
		       length);
}

static void fill_shadow(struct fbl_canvas *canvas)
{
	const struct fbl_surface *shadow = &canvas->state.surface;
	const uint32_t black = fbl_pack(&canvas->layout, 0xff000000);

	memset(shadow->pixels, 0, shadow->stride);
	for (int32_t x = 0; x < shadow->width; x++)
		fbl_surface_put(shadow, x, 0, black);
	for (int32_t y = 1; y < shadow->height; y++)
		memcpy(fbl_surface_row(shadow, y), shadow->pixels, shadow->stride);
	fbl_damage_add_all(&canvas->not_black, &canvas->damage);
	for (size_t i = 0; i < canvas->not_black.count; i++)
		copy_box(&canvas->video, canvas->not_black.boxes[i], shadow->pixels,
			 shadow->stride);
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

	/* This runs within drawing calls, which may have changed the op for one shape. */
	const struct fbl_rop rop = canvas->context.rop;
	struct fbl_surface copy = *video;

	copy.pixels = canvas->shadow;
	copy.stride = stride;
	FBL_CHANGE_STATE(canvas, surface, copy);
	canvas->context.rop = rop;
	fill_shadow(canvas);
	return 0;
}

void fbl_video_stop_shadow(struct fbl_canvas *canvas)
{
	if (canvas->reported)
		return;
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

	fbl_damage_add_all(&canvas->not_black, &damage);
	canvas->damage.count = 0;
	canvas->fast_window = (struct fbl_window){ 0 }; /* it lay within that damage */
	return damage;
}

void fbl_video_copy_out(const struct fbl_canvas *canvas, struct fbl_box box, uint8_t *pixels,
			size_t stride)
{
	copy_box(&canvas->state.surface, box, pixels, stride);
}
