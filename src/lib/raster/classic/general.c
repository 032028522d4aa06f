/*
 * The general routine serves any slope by swapping the roles of x and y. It is the library's
 * reference: raster/line.h has its loop, which here also tells its decision value.
 */
#include "lib/raster/classic/classic.h"

void fbl_general_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		      const struct fbl_plotter *out)
{
	struct fbl_run run;

	if (!fbl_run_clip(&run, &line, ties, clip))
		return;
	fbl_plot(out, run.x, run.y, run.decision);
	while (--run.count > 0) {
		fbl_run_step(&run);
		fbl_plot(out, run.x, run.y, run.decision);
	}
}
