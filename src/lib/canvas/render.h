/* Running a rasteriser on a canvas. */
#ifndef FBL_CANVAS_RENDER_H
#define FBL_CANVAS_RENDER_H

#include "lib/canvas/canvas.h"
#include "lib/raster/path.h"
#include "lib/raster/stroke/stroke.h"

/* Paints what the job sends, in the pen's colour and mode. */
int fbl_render(struct fbl_canvas *canvas, const struct fbl_job *job);

/* Renders an outline with every style of the pen. A lone line is `simple`. */
int fbl_render_stroke(struct fbl_canvas *canvas, const struct fbl_outline *outline, bool simple);

/* The same for a list of at least one point. */
int fbl_render_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
			bool closed);

/* Fails if a list of points is missing or too long. */
int fbl_check_points(const void *points, size_t count);

#endif
