#include "lib/raster/line/crossing.h"

bool fbl_crossings_clip(struct fbl_crossings *crossings, const struct fbl_path_segment *segment,
			int64_t overhang, struct fbl_box clip)
{
	const struct fbl_axes axes = fbl_axes_of(segment);
	const struct fbl_box box =
		axes.steep ? (struct fbl_box){ clip.y0, clip.x0, clip.y1, clip.x1 } : clip;
	struct fbl_range inside;

	if (!fbl_path_segment_clip(segment, axes.run, fbl_area_around(clip, 2 * FBL_PIXEL),
				   &inside))
		return false;

	const int64_t enters = axes.along + axes.sign * inside.first;
	const int64_t leaves = axes.along + axes.sign * inside.last;
	const int64_t low = fbl_max64(fbl_ceil(fbl_min64(enters, leaves) - overhang), box.x0);
	const int64_t high = fbl_min64(fbl_floor(fbl_max64(enters, leaves) + overhang), box.x1);

	if (low > high)
		return false;
	crossings->column = (int32_t)(axes.sign > 0 ? low : high);
	crossings->count = (int32_t)(high - low + 1);
	crossings->low = box.y0;
	crossings->high = box.y1;
	crossings->across = fbl_axes_ramp(&axes, crossings->column);
	return true;
}
