/* Dropping the pixels that a shape sends twice, as XOR and blending need. */
#ifndef FBL_RASTER_COVERAGE_FILTER_H
#define FBL_RASTER_COVERAGE_FILTER_H

#include "lib/raster/sink.h"

/* `draw` may be called for several bands of the clip in turn. Returns false for lack of memory. */
bool fbl_draw_through_mask(struct fbl_sink *out, fbl_rasteriser *draw, const void *shape);

#endif
