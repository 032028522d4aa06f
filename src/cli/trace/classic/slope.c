/* The line's equation, y = m * x + b, worked out and rounded for every x. */
#include "cli/trace/classic/classic.h"

void slope_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
		const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const double m = line.dx ? (double)(line.sy * line.dy) / (double)(line.sx * line.dx) : 0;
	const double b = (double)line.y0 - m * (double)line.x0;

	(void)ties;
	for (int64_t i = 0, x = line.x0; i <= line.dx; i++, x += line.sx) {
		const double y = m * (double)x + b;

		classic_plot_if_inside(out, clip, line.steep, x, (int64_t)floor(y + 0.5), y);
	}
}
