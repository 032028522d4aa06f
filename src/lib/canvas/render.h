/* Running a rasteriser on a canvas. */
#ifndef FBL_CANVAS_RENDER_H
#define FBL_CANVAS_RENDER_H

#include "lib/canvas/canvas.h"
#include "lib/raster/path.h"
#include "lib/raster/stroke/stroke.h"

/* Paints what the job sends, in the pen's colour and mode, and marks it. */
int fbl_render(const struct fbl_renderer *renderer, const struct fbl_job *job);

/* The same for a job that the caller marks, unless it sends whole pixels. */
int fbl_render_unmarked(const struct fbl_renderer *renderer, const struct fbl_job *job);

/* Renders an outline with every style of the pen. A lone line is `simple`. */
int fbl_render_stroke(const struct fbl_renderer *renderer, const struct fbl_outline *outline,
		      bool simple);

/* The same for a list of at least one point, and for one line. */
int fbl_render_polyline(const struct fbl_renderer *renderer, const struct fbl_point *points,
			size_t count, bool closed);
int fbl_render_line(const struct fbl_renderer *renderer, struct fbl_segment line);

/* How far from a stroke's path its pixels can lie, along each axis. */
int64_t fbl_pen_reach(const struct fbl_pen *pen, bool has_joins);

/* Fails if a list of points is missing or too long. */
int fbl_check_points(const void *points, size_t count);

#endif
