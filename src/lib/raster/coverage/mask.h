/* A bit for each whole pixel that one primitive has covered, so that none is painted twice. */
#ifndef FBL_RASTER_COVERAGE_MASK_H
#define FBL_RASTER_COVERAGE_MASK_H

#include "lib/raster/sink.h"

#define FBL_COVERAGE_OWN_WORDS 512

struct fbl_coverage_mask {
	struct fbl_box box;
	uint64_t *whole; /* rows of `row_words` */
	size_t row_words;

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

#endif
