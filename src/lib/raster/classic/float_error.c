/*
 * The pixel is kept in integers, and only its distance from the true line as a fraction. When
 * that reaches one half, the next row is nearer.
 */
#include "lib/raster/classic/classic.h"

void fbl_float_error_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
			  const struct fbl_plotter *out)
{
	const bool steep = fbl_is_steep(line);

	(void)ties;
	if (steep)
		line = fbl_transpose(line);

	const int64_t dx = fbl_distance(line.x0, line.x1), sx = fbl_direction(line.x0, line.x1);
	const int64_t dy = fbl_distance(line.y0, line.y1), sy = fbl_direction(line.y0, line.y1);
	const double slope = dx ? (double)dy / (double)dx : 0;
	double error = 0;
	int64_t y = line.y0;

	for (int64_t x = line.x0; x != line.x1 + sx; x += sx) {
		error += slope;
		fbl_plot_if_inside(out, clip, steep ? y : x, steep ? x : y, error);
		if (error >= 0.5) {
			y += sy;
			error -= 1;
		}
	}
}
