/*
 * The fractional error of float_error.c times dx, which makes it whole. "error >= 1/2" becomes
 * "2 * error >= dx". The line is walked from its start, whichever way it points.
 */
#include "cli/trace/classic/classic.h"

void integer_error_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
			const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const struct classic_visible visible = classic_find_visible(ends, FBL_TIES_ADVANCE, clip);
	int64_t x = visible.x, y = visible.y, error = visible.offset;

	(void)ties;
	for (int64_t i = 0; i < visible.count; i++, x += line.sx) {
		error += line.dy;
		classic_plot(out, line.steep, x, y, (double)error);
		if (2 * error >= line.dx) {
			y += line.sy;
			error -= line.dx;
		}
	}
}
