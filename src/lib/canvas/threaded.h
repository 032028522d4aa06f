/* Styled lines on several threads. Each draws them all, clipped to a band of the buffer's rows. */
#ifndef FBL_CANVAS_THREADED_H
#define FBL_CANVAS_THREADED_H

#include "lib/canvas/canvas.h"

/* Whether these lines are enough work to repay waking the threads that were asked for. */
bool fbl_threads_would_pay(const struct fbl_canvas *canvas, const struct fbl_segment *segments,
			   size_t count);

int fbl_draw_on_threads(struct fbl_canvas *canvas, struct fbl_batch *batch);

#endif
