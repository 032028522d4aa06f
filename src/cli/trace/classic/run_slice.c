/*
 * A line is a staircase of straight runs. But for the first and the last, each is dx / dy pixels
 * long or one more, so one decision per run is enough.
 */
#include "cli/trace/classic/classic.h"

void run_slice_line(struct fbl_segment ends, enum fbl_ties ties, const struct fbl_box *clip,
		    const struct fbl_plotter *out)
{
	const struct classic_line line = classic_shallow(ends);
	const struct classic_visible visible = classic_find_visible(ends, ties, clip);
	const int64_t dx = line.dx, dy = line.dy;
	const int64_t short_run = dy ? dx / dy : 0, remainder = dy ? dx % dy : 0;
	int64_t x = visible.x, y = visible.y;

	/* Each pixel climbs dy, and the first run ends half a pixel up, at dx / 2. */
	const int64_t climb = (dx + 2 - visible.advances) / 2 - visible.offset;
	int64_t length = dy ? (climb + dy - 1) / dy : visible.count;
	int64_t decision = climb - length * dy;

	for (int64_t left = visible.count; left > 0; y += line.sy) {
		decision += remainder;
		for (; length > 0 && left > 0; length--, left--, x += line.sx)
			classic_plot(out, line.steep, x, y, (double)decision);
		length = short_run;
		if (decision > 0) {
			length++;
			decision -= dy;
		}
	}
}
