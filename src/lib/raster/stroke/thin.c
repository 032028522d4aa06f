/* Thin, aliased paths: one Bresenham line a link, with dashes that run on through the joints. */
#include "lib/raster/style.h"

struct thin {
	struct fbl_tracer tracer;
	struct fbl_sink *sink;
	const struct fbl_style *style;
	struct fbl_segment segment;
	int64_t first_step; /* of `segment`, counted from the start of the contour */
	int64_t pixels;	    /* how many of its pixels to draw */
};

static void plot(void *context, int32_t x, int32_t y)
{
	const struct thin *thin = context;
	const int64_t step =
		fbl_major((int64_t)x - thin->segment.x0, (int64_t)y - thin->segment.y0);

	if (step < thin->pixels &&
	    fbl_dash_is_on(fbl_dash_at(&thin->style->dashes, thin->first_step + step)))
		fbl_sink_plot(thin->sink, x, y);
}

static void draw_segment(struct thin *thin)
{
	const struct fbl_style *style = thin->style;
	struct fbl_sink *sink = thin->sink;
	struct fbl_run run;

	if (style->algorithm) {
		style->algorithm->draw(&thin->segment, style->ties, &sink->clip, plot, thin);
		return;
	}
	if (!fbl_run_clip(&run, &thin->segment, style->ties, &sink->clip))
		return;
	run.count = (int32_t)fbl_min64(run.count, thin->pixels - run.skipped);
	if (run.count > 0)
		sink->run(sink, &run, fbl_dash_at(&style->dashes, thin->first_step + run.skipped));
}

static void add_link(struct fbl_tracer *tracer, const struct fbl_link *link)
{
	struct thin *thin = (struct thin *)tracer;
	const int64_t x0 = fbl_round(link->from.x), y0 = fbl_round(link->from.y);
	const int64_t x1 = fbl_round(link->to.x), y1 = fbl_round(link->to.y);
	const int64_t steps = fbl_major(x1 - x0, y1 - y0);

	thin->segment = (struct fbl_segment){ (int32_t)x0, (int32_t)y0, (int32_t)x1, (int32_t)y1 };
	thin->pixels = link->closes ? steps : steps + 1;
	draw_segment(thin);
	thin->first_step += steps;
}

static void end_contour(struct fbl_tracer *tracer, bool closed)
{
	(void)closed;
	((struct thin *)tracer)->first_step = 0;
}

void fbl_stroke_thin(struct fbl_sink *sink, const struct fbl_style *style,
		     const struct fbl_outline *outline)
{
	struct thin thin = { .tracer = { .link = add_link, .end_contour = end_contour },
			     .sink = sink,
			     .style = style };

	outline->trace(outline, &thin.tracer);
}
