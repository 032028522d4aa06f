/* Painting boxes, and dithering fills. */
#ifndef FBL_CANVAS_PAINT_H
#define FBL_CANVAS_PAINT_H

#include "lib/canvas/canvas.h"

/* A pen dithers only between these two, so that lines and text stay solid. Returns `result`. */
void fbl_begin_fill(struct fbl_canvas *canvas);
int fbl_end_fill(struct fbl_canvas *canvas, int result);

/* The pixel for a colour that is stored without the pen. */
static inline uint32_t fbl_plain_pixel(const struct fbl_canvas *canvas, uint32_t argb)
{
	const bool is_mono = canvas->state.pen.is_all_mono && canvas->context.rop.is_mono;

	return fbl_packer_pack(&canvas->packer, is_mono ? fbl_mono(argb) : argb);
}

/* Paints and marks a box that lies inside the clip. */
void fbl_paint_box(const struct fbl_canvas *canvas, const struct fbl_rop *rop, struct fbl_box box);

#endif
