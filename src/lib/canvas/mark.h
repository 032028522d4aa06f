/*
 * What a tracked canvas does about each drawing call: it marks the cells that were touched, or
 * stores the same pixels in the mirror. Boxes and lines are in drawing coordinates.
 * Call these once the pixels are painted.
 */
#ifndef FBL_CANVAS_MARK_H
#define FBL_CANVAS_MARK_H

#include "lib/canvas/canvas.h"
#include "lib/raster/path.h"

/* For a box within the clip. Does nothing if the canvas is not tracked. */
void fbl_mark_box(const struct fbl_renderer *renderer, struct fbl_box box);

/* The same for a piece of a thin line or curve. */
void fbl_mark_span(const struct fbl_renderer *renderer, struct fbl_box span);

/* These mark what lies within `reach` of a line or path, along each axis. */
void fbl_mark_line(const struct fbl_renderer *renderer, struct fbl_segment line, int64_t reach);
void fbl_mark_outline(const struct fbl_renderer *renderer, const struct fbl_outline *outline,
		      int64_t reach);

/* For a batch once it is drawn. The mirror gets it as whole cells. */
void fbl_mark_segments(const struct fbl_renderer *renderer, const struct fbl_batch *batch);

/* Whether the pen's thin lines go to the mirror as they are drawn. */
static inline bool fbl_is_mirrored(const struct fbl_renderer *renderer)
{
	return renderer->mirror && renderer->context->rop.op == FBL_MODE_COPY;
}

/* Draws and marks a clipped thin line, whose first pixel is number `step` of the dashes. */
void fbl_draw_marked_line(const struct fbl_renderer *renderer, const struct fbl_bresenham *line,
			  const struct fbl_dashes *dashes, int64_t step);

#endif
