/*
 * The end points are swapped so that the major coordinate always increases. That saves a
 * direction, and A to B then gives the same pixels as B to A.
 */
#include "lib/raster/classic/classic.h"

void fbl_swapped_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		      const struct fbl_plotter *out)
{
	const bool steep = fbl_is_steep(line);

	(void)ties;
	if (steep ? line.y0 > line.y1 : line.x0 > line.x1)
		line = (struct fbl_segment){ line.x1, line.y1, line.x0, line.y0 };

	const struct fbl_visible visible = fbl_find_visible(line, FBL_TIES_ADVANCE, clip);

	if (steep)
		line = fbl_transpose(line);

	const int64_t dx = (int64_t)line.x1 - line.x0;
	const int64_t dy = fbl_distance(line.y0, line.y1), sy = fbl_direction(line.y0, line.y1);
	const int64_t first = line.x0 + visible.along;
	int64_t y = line.y0 + sy * visible.across;
	int64_t error = fbl_offset(dx, dy, visible.along, visible.across);

	for (int64_t x = first; x < first + visible.count; x++) {
		error += dy;
		fbl_plot(out, steep ? y : x, steep ? x : y, error);
		if (2 * error >= dx) {
			y += sy;
			error -= dx;
		}
	}
}
