/* Drawing a path that was built in memory. */
#ifndef FBL_CANVAS_PATHS_H
#define FBL_CANVAS_PATHS_H

#include "lib/canvas/canvas.h"

/* Strokes it with the pen, and empties it. */
int fbl_stroke_built(struct fbl_canvas *canvas, struct fbl_builder *path);

#endif
