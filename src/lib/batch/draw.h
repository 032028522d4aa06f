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
	struct fbl_scratch masks, bands;
};

/* `part` is the whole batch, clipped to some rows. Clipping moves no pixel, and the order stays. */
typedef void fbl_part_drawer(void *context, const struct fbl_batch *part, size_t index);

/* Gives each of `threads` an equal share of the batch's rows to draw, and waits for all. */
void fbl_share_rows(struct fbl_batch_resources *resources, const struct fbl_batch *batch,
		    size_t threads, fbl_part_drawer *draw, void *context);

/* Stops the threads and frees the memory. The resources can then be used again. */
void fbl_batch_release(struct fbl_batch_resources *resources);

/* Returns the strategy that drew it. A lack of threads or memory only costs speed. */
enum fbl_strategy fbl_draw_batch(struct fbl_batch *batch, enum fbl_strategy pinned,
				 struct fbl_batch_resources *resources);

#endif
