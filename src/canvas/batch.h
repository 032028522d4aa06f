/* Drawing many plain lines at once: planning, scratch memory and threads. */
#ifndef FBL_CANVAS_BATCH_H
#define FBL_CANVAS_BATCH_H

#include "canvas/canvas.h"

/* The arguments are those of struct fbl_batch. */
int fbl_draw_batch(struct fbl_canvas *canvas, const void *coordinates, size_t pitch,
		   const uint32_t *colors, size_t count);

/* Ends the threads and frees the scratch memory. The next batch gets what it needs anew. */
void fbl_release_batcher(struct fbl_canvas *canvas);

#endif
