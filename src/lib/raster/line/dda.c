#include "lib/raster/line/dda.h"

#define ONE(n) FBL_RECIPROCAL((n) ? (n) : 1)
#define FOUR(n) ONE(n), ONE((n) + 1), ONE((n) + 2), ONE((n) + 3)
#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)
#define SIXTY_FOUR(n) SIXTEEN(n), SIXTEEN((n) + 16), SIXTEEN((n) + 32), SIXTEEN((n) + 48)
#define QUARTER(n) SIXTY_FOUR(n), SIXTY_FOUR((n) + 64), SIXTY_FOUR((n) + 128), SIXTY_FOUR((n) + 192)

const uint64_t fbl_reciprocals[FBL_RECIPROCALS] = { QUARTER(0), QUARTER(256), QUARTER(512),
						    QUARTER(768) };

struct fbl_window fbl_window_in(struct fbl_box box)
{
	if (fbl_box_is_empty(box))
		return (struct fbl_window){ 0 };
	return (struct fbl_window){ (uint32_t)box.x0, (uint32_t)box.y0,
				    (uint32_t)fbl_min(box.x1 - box.x0, FBL_DDA_MAX) + 1,
				    (uint32_t)fbl_min(box.y1 - box.y0, FBL_DDA_MAX) + 1 };
}

struct fbl_dda_setup fbl_dda_setup_for(enum fbl_ties ties)
{
	const uint32_t half = UINT32_C(1) << 31;
	struct fbl_dda_setup setup = { .ties = ties };

	for (uint32_t octant = 0; octant < FBL_OCTANTS; octant++)
		setup.fractions[octant] =
			fbl_tie_advances(ties, octant) ? half + FBL_DDA_BIAS : half - FBL_DDA_BIAS;
	return setup;
}
