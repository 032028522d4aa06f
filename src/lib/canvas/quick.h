/* Lines that need no clipping and no damage record, by a function made for the pen and format. */
#ifndef FBL_CANVAS_QUICK_H
#define FBL_CANVAS_QUICK_H

#include <fbline/types.h>

/* The line starts at `at` and ends dx and dy further on. `pixel` is its colour, packed. */
typedef int fbl_quick_line(const struct fbl_canvas *canvas, uint8_t *at, int32_t dx, int32_t dy,
			   uint32_t pixel);

/* Sets the canvas's `is_plain`, `dash_bits` and `quick_line`, which is NULL if none serves. */
void fbl_choose_quick_line(struct fbl_canvas *canvas);

#endif
