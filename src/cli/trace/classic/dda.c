/*
 * The digital differential analyser adds the slope to y for every step of x. That
 * saves a multiplication, but the rounding errors add up.
 */
#include "cli/trace/classic/classic.h"

void dda_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
	      const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const double increment = line.dx ? (double)(line.sy * line.dy) / (double)line.dx : 0;
	double y = (double)line.y0;

	(void)ties;
	for (int64_t i = 0, x = line.x0; i <= line.dx; i++, x += line.sx) {
		classic_plot_if_inside(out, clip, line.steep, x, (int64_t)floor(y + 0.5), y);
		y += increment;
	}
}
