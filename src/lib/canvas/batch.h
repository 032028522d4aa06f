/* Batches of plain lines: finding their scratch memory, and sharing them out among threads. */
#ifndef FBL_CANVAS_BATCH_H
#define FBL_CANVAS_BATCH_H

#include "lib/canvas/canvas.h"

/* Line i is the four int32_t at i * pitch bytes. `colors` may be NULL. */
int fbl_draw_batch(struct fbl_canvas *canvas, const void *coordinates, size_t pitch,
		   const uint32_t *colors, size_t count);

/* Stops the threads and frees the scratch memory. */
void fbl_release_batcher(struct fbl_canvas *canvas);

#endif
