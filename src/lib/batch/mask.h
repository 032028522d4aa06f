/*
 * A batch in one colour. A line costs a cache miss for each row that it touches, so the lines are
 * first marked in a mask of one bit per pixel, which stays in cache. The mask is then written out
 * once, in ascending order. Since the lines' order does not matter, each thread marks a share of
 * them in a mask of its own.
 */
#ifndef FBL_BATCH_MASK_H
#define FBL_BATCH_MASK_H

#include "lib/batch/batch.h"

/* The bytes of a mask for this area: a whole number of cache lines. */
size_t fbl_mask_size(struct fbl_box area);

/* `memory` must be zeros, and is so again once every strip is written out. */
struct fbl_mask fbl_mask_in(void *memory, struct fbl_box area);

/* For whole-byte pixels. */
void fbl_mark_batch(const struct fbl_batch *batch, const struct fbl_mask *mask);

/* Stores the batch's pixel wherever a mask has a mark in the rows y / FBL_STRIP == strip. */
void fbl_write_strip(const struct fbl_batch *batch, const struct fbl_mask *masks, size_t mask_count,
		     int32_t strip);

#endif
