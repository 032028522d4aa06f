/* Painting with the pen's colour and mode, in any format and rotation. */
#ifndef FBL_CANVAS_PAINT_H
#define FBL_CANVAS_PAINT_H

#include "lib/canvas/canvas.h"

/*
 * Every primitive calls this first, with bounds that it stays within (they are cropped to the
 * clip here). It records the damage, and starts the shadow if the pen will read pixels.
 */
int fbl_paint_begin(struct fbl_canvas *canvas, struct fbl_box bounds);

/* These take drawing coordinates that are already inside the clip. */
void fbl_paint_pixel(struct fbl_canvas *canvas, int32_t x, int32_t y);
void fbl_paint_box(struct fbl_canvas *canvas, struct fbl_box box);

/* Paints a pixel that an anti-aliased shape covers by 0 to 255. */
void fbl_paint_partial(struct fbl_canvas *canvas, int32_t x, int32_t y, uint32_t coverage);

#endif
