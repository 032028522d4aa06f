/*
 * The routine as it is first taught, for 0 <= dy <= dx only. Any other line is mirrored into that
 * octant, and each of its pixels is mirrored back.
 */
#include "cli/trace/classic/classic.h"

void normal_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
		 const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const struct classic_visible visible = classic_find_visible(ends, FBL_TIES_ADVANCE, clip);
	const int64_t dx = line.dx, dy = line.dy;
	int64_t y = visible.across;
	int64_t p = 2 * dy - dx + 2 * visible.offset;

	(void)ties;
	for (int64_t x = visible.along; x < visible.along + visible.count; x++) {
		classic_plot(out, line.steep, line.x0 + line.sx * x, line.y0 + line.sy * y,
			     (double)p);
		if (p < 0) {
			p += 2 * dy;
		} else {
			y++;
			p += 2 * dy - 2 * dx;
		}
	}
}
