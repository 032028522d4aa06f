/* Styled lines on several threads. Each draws them all, clipped to a slab of the buffer's rows. */
#ifndef FBL_CANVAS_SLABS_H
#define FBL_CANVAS_SLABS_H

#include "lib/canvas/canvas.h"

/* Whether these lines are enough work to repay waking the threads that were asked for. */
bool fbl_slabs_would_pay(const struct fbl_canvas *canvas, const struct fbl_segment *segments,
			 size_t count);

/* fbl_segments(), for valid arguments. */
int fbl_draw_in_slabs(struct fbl_canvas *canvas, const struct fbl_segment *segments,
		      const uint32_t *colors, size_t count);

#endif
