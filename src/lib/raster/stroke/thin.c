/* Thin, aliased paths: one Bresenham line a segment, with dashes that run on through the joints. */
#include "lib/raster/stroke/stroke.h"

struct thin {
	struct fbl_path_sink input;
	struct fbl_sink *sink;
	const struct fbl_job *job;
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
	    fbl_dash_is_on(fbl_dash_at(&thin->job->dashes, thin->first_step + step)))
		fbl_sink_plot(thin->sink, x, y);
}

static void draw_segment(struct thin *thin)
{
	const struct fbl_job *job = thin->job;
	struct fbl_sink *sink = thin->sink;
	struct fbl_bresenham line;

	if (job->routine) {
		job->routine(thin->segment, job->ties, &sink->clip,
			     &(struct fbl_plotter){ .plot = plot, .context = thin });
		return;
	}
	if (!fbl_clip_line(&line, &thin->segment, job->ties, &sink->clip))
		return;

	const int64_t skipped = fbl_clipped_pixels(&line, &thin->segment);

	line.count = fbl_min64(line.count, thin->pixels - skipped);
	if (line.count > 0)
		sink->line(sink, &line, &job->dashes, thin->first_step + skipped);
}

static void add_segment(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct thin *thin = (struct thin *)input;
	const struct fbl_segment line = fbl_rounded_segment(segment->from, segment->to);
	const int64_t steps = fbl_major((int64_t)line.x1 - line.x0, (int64_t)line.y1 - line.y0);

	thin->segment = line;
	thin->pixels = segment->closes ? steps : steps + 1;
	draw_segment(thin);
	thin->first_step += steps;
}

static void end_contour(struct fbl_path_sink *input, bool closed)
{
	(void)closed;
	((struct thin *)input)->first_step = 0;
}

void fbl_stroke_thin(struct fbl_sink *sink, const struct fbl_job *job)
{
	struct thin thin = { .input = { .segment = add_segment, .end_contour = end_contour },
			     .sink = sink,
			     .job = job };

	job->outline->trace(job->outline, &thin.input);
}
