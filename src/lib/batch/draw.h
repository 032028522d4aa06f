/* Drawing a batch as planned: finding its scratch memory, and sharing it out among threads. */
#ifndef FBL_BATCH_DRAW_H
#define FBL_BATCH_DRAW_H

#include "lib/batch/plan.h"
#include "lib/batch/workers.h"
#include "lib/kernel/scratch.h"

/* What is kept from one batch to the next. Start from zeros, with `threads` set. */
struct fbl_batch_resources {
	size_t threads; /* the most that may be used, the caller's included */
	struct fbl_workers *workers;
	struct fbl_scratch short_table, offsets, masks, bands;
};

/* Starts the threads if need be. If that fails, it returns NULL and sets `threads` to 1. */
struct fbl_workers *fbl_batch_workers(struct fbl_batch_resources *resources);

/* Stops the threads and frees the memory. The resources can then be used again. */
void fbl_batch_release(struct fbl_batch_resources *resources);

/* Returns the strategy that drew it. A lack of threads or memory only costs speed. */
enum fbl_strategy fbl_draw_batch(struct fbl_batch *batch, enum fbl_strategy pinned,
				 struct fbl_batch_resources *resources);

#endif
