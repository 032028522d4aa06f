/*
 * The fractional error of float_error.c times dx, which makes it whole. "error >= 1/2" becomes
 * "2 * error >= dx". The line is walked from its start, whichever way it points.
 */
#include "lib/raster/classic/classic.h"

void fbl_integer_error_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
			    const struct fbl_plotter *out)
{
	const struct fbl_visible visible = fbl_find_visible(line, FBL_TIES_ADVANCE, clip);
	const bool steep = fbl_is_steep(line);

	(void)ties;
	if (steep)
		line = fbl_transpose(line);

	const int64_t dx = fbl_distance(line.x0, line.x1), sx = fbl_direction(line.x0, line.x1);
	const int64_t dy = fbl_distance(line.y0, line.y1), sy = fbl_direction(line.y0, line.y1);
	int64_t x = line.x0 + sx * visible.along;
	int64_t y = line.y0 + sy * visible.across;
	int64_t error = fbl_offset(dx, dy, visible.along, visible.across);

	for (int64_t i = 0; i < visible.count; i++, x += sx) {
		error += dy;
		fbl_plot(out, steep ? y : x, steep ? x : y, error);
		if (2 * error >= dx) {
			y += sy;
			error -= dx;
		}
	}
}
