#include "lib/raster/crossing.h"

bool fbl_crossings_clip(struct fbl_crossings *crossings, const struct fbl_link *link,
			int64_t overhang, struct fbl_box clip)
{
	const struct fbl_slant slant = fbl_slant_of(link);
	const struct fbl_box box =
		slant.steep ? (struct fbl_box){ clip.y0, clip.x0, clip.y1, clip.x1 } : clip;
	struct fbl_stretch inside;

	if (!fbl_link_crosses(link, slant.run, fbl_area_around(clip, 2 * FBL_PIXEL), &inside))
		return false;

	const int64_t enters = slant.along + slant.sign * inside.first;
	const int64_t leaves = slant.along + slant.sign * inside.last;
	const int64_t low = fbl_max64(fbl_ceil(fbl_min64(enters, leaves) - overhang), box.x0);
	const int64_t high = fbl_min64(fbl_floor(fbl_max64(enters, leaves) + overhang), box.x1);

	if (low > high)
		return false;
	crossings->column = (int32_t)(slant.sign > 0 ? low : high);
	crossings->count = (int32_t)(high - low + 1);
	crossings->low = box.y0;
	crossings->high = box.y1;
	crossings->across = fbl_slant_ramp(&slant, crossings->column);
	return true;
}
