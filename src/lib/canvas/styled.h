/* Where the line calls go when the pen is not plain. */
#ifndef FBL_CANVAS_STYLED_H
#define FBL_CANVAS_STYLED_H

#include "lib/canvas/canvas.h"

int fbl_styled_line(struct fbl_canvas *canvas, const struct fbl_segment *segment);

/* For at least one point. */
int fbl_styled_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
			bool closed);

#endif
