/*
 * The fractional error of float_error.c times dx, which makes it whole. "error >= 1/2" becomes
 * "2 * error >= dx". The line is walked from its start, whichever way it points.
 */
#include "cli/trace/classic/classic.h"

void integer_error_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
			const struct fbl_plotter *out)
{
	const struct classic_visible visible = classic_find_visible(line, FBL_TIES_ADVANCE, clip);
	const bool steep = classic_is_steep(line);

	(void)ties;
	if (steep)
		line = classic_transpose(line);

	const int64_t dx = classic_distance(line.x0, line.x1),
		      sx = classic_direction(line.x0, line.x1);
	const int64_t dy = classic_distance(line.y0, line.y1),
		      sy = classic_direction(line.y0, line.y1);
	int64_t x = line.x0 + sx * visible.along;
	int64_t y = line.y0 + sy * visible.across;
	int64_t error = classic_offset(dx, dy, visible.along, visible.across);

	for (int64_t i = 0; i < visible.count; i++, x += sx) {
		error += dy;
		classic_plot(out, steep ? y : x, steep ? x : y, error);
		if (2 * error >= dx) {
			y += sy;
			error -= dx;
		}
	}
}
