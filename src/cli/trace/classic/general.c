/* The library's own routine, lib/raster/line/bresenham.h, made to tell its decision values. */
#include "cli/trace/classic/classic.h"

struct observer {
	struct fbl_bresenham line;
	const struct fbl_plotter *out;
	int64_t along;
};

static void observe(void *context, ptrdiff_t across, int64_t decision)
{
	struct observer *observer = context;
	const struct fbl_bresenham *line = &observer->line;
	const int64_t dx = line->octant & FBL_STEEP ? across : observer->along;
	const int64_t dy = line->octant & FBL_STEEP ? observer->along : across;

	classic_plot(observer->out, false, line->x + (line->octant & FBL_LEFTWARDS ? -dx : dx),
		     line->y + (line->octant & FBL_UPWARDS ? -dy : dy), (double)decision);
	observer->along++;
}

void general_line(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
		  const struct fbl_plotter *out)
{
	/* With these, the position counts the steps along the minor axis. */
	const struct fbl_steps steps = { .straight = 0, .diagonal = 1 };
	struct observer observer = { .out = out };

	if (fbl_clip_line(&observer.line, &line, ties, clip))
		fbl_bresenham_draw(observer.line, 0, steps, observe, &observer);
}
