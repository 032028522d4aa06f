/*
 * F(u, v) = minor * u - major * v is zero on the line, with u and v counted from its start along
 * the major and minor axis. Its sign at the midpoint between the two candidates for the next
 * pixel tells which of them is nearer. It is doubled to keep the half out.
 */
#include "cli/trace/classic/classic.h"

void midpoint_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
		   const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const struct classic_visible visible = classic_find_visible(ends, FBL_TIES_HOLD, clip);
	const int64_t straight_change = 2 * line.dy, diagonal_change = 2 * (line.dy - line.dx);
	int64_t x = visible.x, y = visible.y;
	int64_t d = 2 * (visible.offset + line.dy) - line.dx; /* 2 * F(u + 1, v + 1/2) */

	(void)ties;
	for (int64_t i = 0; i < visible.count; i++, x += line.sx) {
		classic_plot(out, line.steep, x, y, (double)d);
		if (d <= 0) {
			d += straight_change;
		} else {
			y += line.sy;
			d += diagonal_change;
		}
	}
}
