/*
 * The end points are swapped so that the major coordinate always increases. That saves a
 * direction, and A to B then gives the same pixels as B to A.
 */
#include "cli/trace/classic/classic.h"

void swapped_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		  const struct fbl_plotter *out)
{
	const bool steep = classic_is_steep(line);

	(void)ties;
	if (steep ? line.y0 > line.y1 : line.x0 > line.x1)
		line = (struct fbl_segment){ line.x1, line.y1, line.x0, line.y0 };

	const struct classic_visible visible = classic_find_visible(line, FBL_TIES_ADVANCE, clip);

	if (steep)
		line = classic_transpose(line);

	const int64_t dx = (int64_t)line.x1 - line.x0;
	const int64_t dy = classic_distance(line.y0, line.y1),
		      sy = classic_direction(line.y0, line.y1);
	const int64_t first = line.x0 + visible.along;
	int64_t y = line.y0 + sy * visible.across;
	int64_t error = classic_offset(dx, dy, visible.along, visible.across);

	for (int64_t x = first; x < first + visible.count; x++) {
		error += dy;
		classic_plot(out, steep ? y : x, steep ? x : y, error);
		if (2 * error >= dx) {
			y += sy;
			error -= dx;
		}
	}
}
