/*
 * The pixel is kept in integers, and only its distance from the true line as a fraction. When
 * that reaches one half, the next row is nearer.
 */
#include "cli/trace/classic/classic.h"

void float_error_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		      const struct fbl_plotter *out)
{
	const bool steep = classic_is_steep(line);

	(void)ties;
	if (steep)
		line = classic_transpose(line);

	const int64_t dx = classic_distance(line.x0, line.x1),
		      sx = classic_direction(line.x0, line.x1);
	const int64_t dy = classic_distance(line.y0, line.y1),
		      sy = classic_direction(line.y0, line.y1);
	const double slope = dx ? (double)dy / (double)dx : 0;
	double error = 0;
	int64_t y = line.y0;

	for (int64_t x = line.x0; x != line.x1 + sx; x += sx) {
		error += slope;
		classic_plot_if_inside(out, clip, steep ? y : x, steep ? x : y, error);
		if (error >= 0.5) {
			y += sy;
			error -= 1;
		}
	}
}
