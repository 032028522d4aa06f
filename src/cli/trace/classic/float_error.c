/*
 * The pixel is kept in integers, and only its distance from the true line as a fraction. When
 * that reaches one half, the next row is nearer.
 */
#include "cli/trace/classic/classic.h"

void float_error_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
		      const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const double slope = line.dx ? (double)line.dy / (double)line.dx : 0;
	double error = 0;

	(void)ties;
	for (int64_t i = 0, x = line.x0, y = line.y0; i <= line.dx; i++, x += line.sx) {
		error += slope;
		classic_plot_if_inside(out, clip, line.steep, x, y, error);
		if (error >= 0.5) {
			y += line.sy;
			error -= 1;
		}
	}
}
