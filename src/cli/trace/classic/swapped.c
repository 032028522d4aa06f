/*
 * The end points are swapped so that the major coordinate always increases. That saves a
 * direction, and A to B then gives the same pixels as B to A.
 */
#include "cli/trace/classic/classic.h"

void swapped_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
		  const struct fbl_plotter *out)
{
	if (classic_shallow(ends).sx < 0)
		ends = (struct fbl_segment){ ends.x1, ends.y1, ends.x0, ends.y0 };

	const struct classic_line line = classic_shallow(ends);
	const struct classic_visible visible = classic_find_visible(ends, FBL_TIES_ADVANCE, clip);
	int64_t y = visible.y, error = visible.offset;

	(void)ties;
	for (int64_t x = visible.x; x < visible.x + visible.count; x++) {
		error += line.dy;
		classic_plot(out, line.steep, x, y, (double)error);
		if (2 * error >= line.dx) {
			y += line.sy;
			error -= line.dx;
		}
	}
}
