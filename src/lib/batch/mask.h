/*
 * A batch in one colour. A line costs a cache miss for each row that it touches, so the lines are
 * first marked in a mask of one bit per pixel, which stays in cache. The mask is then written out
 * once, in ascending order. Since the lines' order does not matter, each thread marks a share of
 * them in a mask of its own.
 */
#ifndef FBL_BATCH_MASK_H
#define FBL_BATCH_MASK_H

#include "lib/batch/batch.h"

/*
 * Lays out the planes for an area, and returns their bytes: a whole number of cache lines. The
 * words must be zeros, and are so again once every strip is written out.
 */
size_t fbl_lay_mask(struct fbl_mask *mask, struct fbl_box area);

/* For whole-byte pixels. */
void fbl_mark_batch(const struct fbl_batch *batch, const struct fbl_mask *mask);

/* Stores the batch's pixel wherever a mask has a mark in the rows y / FBL_STRIP == strip. */
void fbl_write_strip(const struct fbl_batch *batch, const struct fbl_mask *masks, size_t mask_count,
		     int32_t strip);

#endif
