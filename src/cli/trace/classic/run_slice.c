/*
 * A line is a staircase of straight runs. But for the first and the last, each is dx / dy pixels
 * long or one more, so one decision per run is enough.
 */
#include "cli/trace/classic/classic.h"

void run_slice_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		    const struct fbl_plotter *out)
{
	const struct classic_visible visible = classic_find_visible(line, ties, clip);
	const bool steep = classic_is_steep(line);
	const bool advances =
		fbl_tie_advances(ties, fbl_octant(line.x1 < line.x0, line.y1 < line.y0, steep));

	if (steep)
		line = classic_transpose(line);

	const int64_t dx = classic_distance(line.x0, line.x1),
		      sx = classic_direction(line.x0, line.x1);
	const int64_t dy = classic_distance(line.y0, line.y1),
		      sy = classic_direction(line.y0, line.y1);
	const int64_t short_run = dy ? dx / dy : 0, remainder = dy ? dx % dy : 0;
	int64_t x = line.x0 + sx * visible.along;
	int64_t y = line.y0 + sy * visible.across;

	/* Each pixel climbs dy, and the first run ends half a pixel up, at dx / 2. */
	const int64_t climb =
		(dx + 2 - advances) / 2 - classic_offset(dx, dy, visible.along, visible.across);
	int64_t length = dy ? (climb + dy - 1) / dy : visible.count;
	int64_t decision = climb - length * dy;

	for (int64_t left = visible.count; left > 0; y += sy) {
		decision += remainder;
		for (; length > 0 && left > 0; length--, left--, x += sx)
			classic_plot(out, steep ? y : x, steep ? x : y, decision);
		length = short_run;
		if (decision > 0) {
			length++;
			decision -= dy;
		}
	}
}
