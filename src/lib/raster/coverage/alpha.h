/* A byte of coverage for each pixel of a box. A pixel that comes again keeps its greatest. */
#ifndef FBL_RASTER_COVERAGE_ALPHA_H
#define FBL_RASTER_COVERAGE_ALPHA_H

#include "lib/raster/box.h"

struct fbl_alpha_mask {
	struct fbl_box box;
	uint8_t *coverage; /* rows of `stride` */
	uint64_t *touched; /* a bit for each 8 pixels, in rows of `row_words` */
	size_t stride, row_words;
};

/* (x, y) counts from the corner of the box. */
static inline void fbl_alpha_cover(const struct fbl_alpha_mask *mask, size_t x, size_t y,
				   uint32_t coverage)
{
	uint8_t *at = &mask->coverage[y * mask->stride + x];

	*at = (uint8_t)(*at > coverage ? *at : coverage);
	mask->touched[y * mask->row_words + x / 512] |= UINT64_C(1) << x / 8 % 64;
}

#endif
