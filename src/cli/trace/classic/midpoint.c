/*
 * F(u, v) = minor * u - major * v is zero on the line, with u and v counted from its start along
 * the major and minor axis. Its sign at the midpoint between the two candidates for the next
 * pixel tells which of them is nearer. It is doubled to keep the half out.
 */
#include "cli/trace/classic/classic.h"

void midpoint_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		   const struct fbl_plotter *out)
{
	const struct classic_visible visible = classic_find_visible(line, FBL_TIES_HOLD, clip);
	const bool steep = classic_is_steep(line);
	const int64_t dx = classic_distance(line.x0, line.x1),
		      sx = classic_direction(line.x0, line.x1);
	const int64_t dy = classic_distance(line.y0, line.y1),
		      sy = classic_direction(line.y0, line.y1);
	const int64_t major = steep ? dy : dx, minor = steep ? dx : dy;
	const int64_t straight_change = 2 * minor, diagonal_change = 2 * (minor - major);

	int64_t x = line.x0 + sx * (steep ? visible.across : visible.along);
	int64_t y = line.y0 + sy * (steep ? visible.along : visible.across);

	/* 2 * F(u + 1, v + 1/2) */
	int64_t d = 2 * classic_offset(major, minor, visible.along + 1, visible.across) - major;

	(void)ties;
	for (int64_t i = 0; i < visible.count; i++) {
		classic_plot(out, x, y, d);
		if (d <= 0) {
			x += steep ? 0 : sx;
			y += steep ? sy : 0;
			d += straight_change;
		} else {
			x += sx;
			y += sy;
			d += diagonal_change;
		}
	}
}
