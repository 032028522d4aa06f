/*
 * The digital differential analyser adds the same increments to x and y for every pixel. That
 * saves a multiplication, but the rounding errors add up.
 */
#include "cli/trace/classic/classic.h"

void dda_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
	      const struct fbl_plotter *out)
{
	const bool steep = classic_is_steep(line);
	const int64_t steps =
		steep ? classic_distance(line.y0, line.y1) : classic_distance(line.x0, line.x1);
	const double x_increment = steps ? ((double)line.x1 - line.x0) / (double)steps : 0;
	const double y_increment = steps ? ((double)line.y1 - line.y0) / (double)steps : 0;
	double x = line.x0, y = line.y0;

	(void)ties;
	for (int64_t i = 0; i <= steps; i++) {
		classic_plot_if_inside(out, clip, classic_nearest(x), classic_nearest(y),
				       steep ? x : y);
		x += x_increment;
		y += y_increment;
	}
}
