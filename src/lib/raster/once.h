/* Weeding out the pixels that a shape sends twice, as XOR and blending need. */
#ifndef FBL_RASTER_ONCE_H
#define FBL_RASTER_ONCE_H

#include "lib/raster/sink.h"

/* `draw` may be called for several bands of the clip in turn. Returns false for lack of memory. */
bool fbl_draw_once(struct fbl_sink *out, fbl_rasteriser *draw, const void *shape);

#endif
