/* A byte of coverage for each pixel of a box. A pixel that comes again keeps its greatest. */
#ifndef FBL_RASTER_COVERAGE_ALPHA_H
#define FBL_RASTER_COVERAGE_ALPHA_H

#include "lib/raster/box.h"

struct fbl_alpha_mask {
	struct fbl_box box;
	uint8_t *coverage;
	uint8_t *touched; /* 1 for each 8 bytes of `coverage` that may not be zeros */
	ptrdiff_t stride; /* a multiple of 64 */
};

static inline void fbl_alpha_cover(const struct fbl_alpha_mask *mask, ptrdiff_t at,
				   uint32_t coverage)
{
	const uint32_t old = mask->coverage[at];

	mask->coverage[at] = (uint8_t)(old > coverage ? old : coverage);
	mask->touched[at >> 3] = 1;
}

#endif
