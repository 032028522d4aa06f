#include "lib/canvas/paint.h"

#include <fbline/line.h>

#include "lib/canvas/video.h"
#include "lib/pixel/pack.h"

static int touch(struct fbl_canvas *canvas, struct fbl_box bounds, bool reads)
{
	const struct fbl_box box = fbl_box_intersect(bounds, canvas->clip);

	if (!canvas->is_video || fbl_box_is_empty(box))
		return 0;
	fbl_damage_add(&canvas->damage, fbl_rotate_box(canvas, box));
	return reads || canvas->surface.bits < 8 ? fbl_video_start_shadow(canvas) : 0;
}

int fbl_paint_begin(struct fbl_canvas *canvas, struct fbl_box bounds)
{
	return touch(canvas, bounds, canvas->pen.mode != FBL_MODE_COPY || canvas->pen.antialias);
}

void fbl_paint_partial(struct fbl_canvas *canvas, int32_t x, int32_t y, uint32_t coverage)
{
	const struct fbl_layout *layout = &canvas->layout;
	const struct fbl_pen *pen = &canvas->pen;
	const struct fbl_point at = fbl_rotate_point(canvas, x, y);
	uint32_t pixel = pen->pixel;

	/* A bit cannot be partly flipped, so XOR takes the pixels at least half covered. */
	if (coverage < (pen->mode == FBL_MODE_XOR ? 128 : 1))
		return;
	if (pen->mode != FBL_MODE_COPY || coverage < 255) {
		const uint32_t old = fbl_surface_get(&canvas->surface, at.x, at.y);

		if (pen->mode == FBL_MODE_XOR)
			pixel = old ^ fbl_pack_xor(layout, pen->color);
		else if (pen->mode == FBL_MODE_BLEND)
			pixel = fbl_blend(layout, old, pen->color,
					  ((pen->color >> 24) * coverage + 127) / 255);
		else
			pixel = fbl_mix(layout, old, pen->color, coverage);
	}
	fbl_surface_put(&canvas->surface, at.x, at.y, pixel);
}

void fbl_paint_pixel(struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	fbl_paint_partial(canvas, x, y, 255);
}

void fbl_paint_box(struct fbl_canvas *canvas, struct fbl_box box)
{
	if (fbl_box_is_empty(box))
		return;
	if (canvas->pen.mode == FBL_MODE_COPY) {
		fbl_fill(&canvas->surface, fbl_rotate_box(canvas, box), canvas->pen.pixel,
			 canvas->kernel->fill);
		return;
	}
	for (int32_t y = box.y0; y <= box.y1; y++)
		for (int32_t x = box.x0; x <= box.x1; x++)
			fbl_paint_pixel(canvas, x, y);
}

int fbl_clear(struct fbl_canvas *canvas, uint32_t argb)
{
	const int error = touch(canvas, canvas->clip, false);

	if (!error && !fbl_box_is_empty(canvas->clip))
		fbl_fill(&canvas->surface, fbl_rotate_box(canvas, canvas->clip),
			 fbl_pack(&canvas->layout, argb), canvas->kernel->fill);
	return error;
}
