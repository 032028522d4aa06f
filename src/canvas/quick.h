/* Lines that need no clipping and no damage record, by a function made for the pen and format. */
#ifndef FBL_CANVAS_QUICK_H
#define FBL_CANVAS_QUICK_H

#include <fbline/types.h>

typedef int fbl_quick_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1,
			   int32_t y1);

/* Sets the canvas's `quick_line`, which is NULL if no such function serves, and `dash_bits`. */
void fbl_choose_quick_line(struct fbl_canvas *canvas);

#endif
