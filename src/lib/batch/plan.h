/* Choosing how to draw a batch, from a sample of its lines. */
#ifndef FBL_BATCH_PLAN_H
#define FBL_BATCH_PLAN_H

#include "lib/batch/batch.h"

#define FBL_MAX_MASKS 8

/* Work that is worth waking a thread for, in the time of one pixel of a plain line. */
#define FBL_THREAD_COST 300000

/* With fewer lines than this, planning a batch takes longer than drawing them. */
#define FBL_MIN_BATCH 64

enum fbl_strategy {
	FBL_STRATEGY_AUTO,
	FBL_STRATEGY_DIRECT,
	FBL_STRATEGY_BANDS,
	FBL_STRATEGY_MASK,
};

struct fbl_plan {
	enum fbl_strategy strategy; /* one that can draw the batch; never FBL_STRATEGY_AUTO */
	size_t threads;
	bool mostly_inside, uses_table; /* the second is that of short lines */

	/* The scratch memory that the strategy may use. */
	size_t masks;
	size_t band_bytes; /* for each thread; a whole number of cache lines */
};

/* A `pinned` strategy is used, with all `threads`, wherever it can be. */
struct fbl_plan fbl_plan_batch(const struct fbl_batch *batch, enum fbl_strategy pinned,
			       size_t threads);

#endif
