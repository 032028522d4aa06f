/*
 * What one primitive has covered so far, so that no pixel is painted twice. A whole pixel costs
 * a bit, and can be painted at once. A partial one must wait, since more of it may come.
 */
#ifndef FBL_RASTER_COVERAGE_MASK_H
#define FBL_RASTER_COVERAGE_MASK_H

#include "lib/raster/sink.h"
#include "util/array.h"

#define FBL_TILE_SIDE 8
#define FBL_COVERAGE_OWN_WORDS 512

struct fbl_coverage_mask {
	struct fbl_box box;
	bool failed; /* memory ran out, and partial pixels were lost */

	uint64_t *whole; /* rows of `row_words` */
	size_t row_words;

	/* Partial pixels are few, so they are kept in tiles that are made when first touched. */
	uint32_t *tile_numbers; /* for each place in the box; 0 for none */
	size_t tiles_across;
	ARRAY_OF(struct fbl_tile) tiles;

	/* One for each pixel that came as samples, numbered from 1. */
	ARRAY_OF(union fbl_samples) cells;

	uint64_t own_words[FBL_COVERAGE_OWN_WORDS]; /* spares small primitives an allocation */
};

/* Returns false for lack of memory. Either way the mask must be finished. */
bool fbl_coverage_init(struct fbl_coverage_mask *mask, struct fbl_box box);
void fbl_coverage_finish(struct fbl_coverage_mask *mask);

/* Records a whole pixel, and returns whether it is new. */
static inline bool fbl_coverage_pixel(struct fbl_coverage_mask *mask, int32_t x, int32_t y)
{
	const size_t column = (size_t)(x - mask->box.x0);
	const uint64_t bit = UINT64_C(1) << column % 64;
	uint64_t *word = &mask->whole[(size_t)(y - mask->box.y0) * mask->row_words + column / 64];
	const bool is_new = !(*word & bit);

	*word |= bit;
	return is_new;
}

/* Records a span, and passes the new parts of it to `sink`. */
void fbl_coverage_span(struct fbl_coverage_mask *mask, int32_t y, int32_t x0, int32_t x1,
		       struct fbl_sink *sink);

/* Whether every pixel of the box is whole. */
bool fbl_coverage_has_all(const struct fbl_coverage_mask *mask, struct fbl_box box);

void fbl_coverage_partial(struct fbl_coverage_mask *mask, int32_t x, int32_t y, uint32_t coverage);
void fbl_coverage_samples(struct fbl_coverage_mask *mask, int32_t x, int32_t y,
			  const union fbl_samples *samples);

/* Passes `sink` the coverage of each pixel that never became whole. Not after a failure. */
void fbl_coverage_flush(struct fbl_coverage_mask *mask, struct fbl_sink *sink);

#endif
