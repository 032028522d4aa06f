/* The line's equation, y = m * x + b, worked out and rounded for every x. */
#include "cli/trace/classic/classic.h"

void slope_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		const struct fbl_plotter *out)
{
	const bool steep = classic_is_steep(line);

	(void)ties;
	if (steep)
		line = classic_transpose(line);

	const int64_t sx = classic_direction(line.x0, line.x1);
	const double dx = (double)line.x1 - line.x0, dy = (double)line.y1 - line.y0;
	const double m = line.x0 == line.x1 ? 0 : dy / dx;
	const double b = line.y0 - m * line.x0;

	for (int64_t x = line.x0; x != line.x1 + sx; x += sx) {
		const double exact = m * (double)x + b;
		const int64_t y = classic_nearest(exact);

		classic_plot_if_inside(out, clip, steep ? y : x, steep ? x : y, exact);
	}
}
