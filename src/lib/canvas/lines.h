/* Many straight lines at once. */
#ifndef FBL_CANVAS_LINES_H
#define FBL_CANVAS_LINES_H

#include "lib/canvas/canvas.h"

/* As fbl_segments(). */
int fbl_draw_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
		      const uint32_t *colors, size_t count);

/* As fbl_lines(), for a thin pen that is not anti-aliased. */
int fbl_draw_rounded_lines(struct fbl_canvas *canvas, const float *ends, const uint32_t *colors,
			   size_t count);

#endif
