/* Wu's anti-aliased line: each column shares its coverage between the two nearest pixels. */
#ifndef FBL_RASTER_LINE_WU_H
#define FBL_RASTER_LINE_WU_H

#include "lib/raster/dash.h"
#include "lib/raster/line/crossing.h"
#include "util/compiler.h"

/* Receives the coverage, 0 to 255, of `row` and of the next row. Either may be outside the clip. */
typedef void fbl_wu_plot(void *context, int32_t column, int64_t row, uint32_t first,
			 uint32_t second);

/* Columns beyond either end fade out over one pixel. A line with whole ends has none of them. */
static FBL_INLINE void fbl_wu_draw(struct fbl_axes axes, struct fbl_crossings at,
				   struct fbl_dash_cursor dash, bool dashed, bool whole_ends,
				   fbl_wu_plot *plot, void *context)
{
	int64_t distance = fbl_axes_distance(&axes, at.column);

	for (; at.count > 0; at.count--, at.column += axes.sign, distance += FBL_PIXEL) {
		const int64_t within = fbl_min64(fbl_min64(distance, axes.run - distance), 0);
		const int64_t weight = whole_ends ? FBL_PIXEL : FBL_PIXEL + within;
		const int64_t second = at.across.value >> (FBL_PIXEL_BITS - 8) & 255;

		if (!dashed || fbl_dash_is_on(dash))
			plot(context, at.column, fbl_floor(at.across.value),
			     (uint32_t)fbl_round((255 - second) * weight),
			     (uint32_t)fbl_round(second * weight));
		fbl_ramp_step(&at.across);
		if (dashed)
			fbl_dash_step(&dash);
	}
}

#endif
