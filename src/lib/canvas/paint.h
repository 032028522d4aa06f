/* What every drawing call does before it touches a pixel. */
#ifndef FBL_CANVAS_PAINT_H
#define FBL_CANVAS_PAINT_H

#include "lib/canvas/canvas.h"

/*
 * Records damage within `bounds`, which are cropped to the clip here, and starts the shadow if
 * the pen will read pixels.
 */
int fbl_paint_begin(struct fbl_canvas *canvas, struct fbl_box bounds);

/* The same for a call that knows better than the pen whether it reads. */
int fbl_paint_touch(struct fbl_canvas *canvas, struct fbl_box bounds, bool reads);

/* A pen dithers only between these two, so that lines and text stay solid. Returns `result`. */
void fbl_begin_fill(struct fbl_canvas *canvas);
int fbl_end_fill(struct fbl_canvas *canvas, int result);

/* Paints a box that lies inside the clip. */
void fbl_paint_box(const struct fbl_canvas *canvas, const struct fbl_rop *rop, struct fbl_box box);

#endif
