/* The sink that paints on a canvas. */
#include "lib/canvas/render.h"

#include <errno.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/raster/coverage/filter.h"

static void paint_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	const struct fbl_line_context *context =
		&((const struct fbl_canvas *)sink->context)->context;
	const struct fbl_target *target = &context->target;

	fbl_paint_span(target, &context->rop, fbl_position(target, x0, y), target->right,
		       x1 - x0 + 1);
}

static void paint_line(struct fbl_sink *sink, const struct fbl_bresenham *line,
		       const struct fbl_dashes *dashes, int64_t step)
{
	const struct fbl_canvas *canvas = sink->context;

	fbl_draw_line(&canvas->context.target, &canvas->context.rop, line,
		      fbl_walk_for(canvas, line), dashes, step);
}

static void paint_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct fbl_line_context *context =
		&((const struct fbl_canvas *)sink->context)->context;

	fbl_paint_partial(&context->target, &context->rop, fbl_position(&context->target, x, y),
			  coverage);
}

static void paint_samples(struct fbl_sink *sink, int32_t x, int32_t y,
			  const union fbl_samples *samples)
{
	paint_partial(sink, x, y, fbl_samples_coverage(samples));
}

static bool draw(struct fbl_canvas *canvas, struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_paint_target paint = { &canvas->context.target, &canvas->context.rop,
						canvas->state.clip.x1 };

	/* The vector sampler drops repeats only when it anti-aliases. */
	if (!canvas->state.is_reference && canvas->state.kernel->sampler->has_vectors &&
	    job->kind != FBL_JOB_PIXELS && (sink->antialias || !job->repeats))
		return fbl_sample(sink, &paint, &canvas->sampler, job);
	return job->repeats ? fbl_draw_through_mask(sink, job->draw, job->shape)
			    : job->draw(sink, job->shape);
}

int fbl_render(struct fbl_canvas *canvas, const struct fbl_job *job)
{
	const struct fbl_box box = fbl_area_pixels(job->bounds, canvas->state.clip);

	if (fbl_box_is_empty(canvas->state.clip) || fbl_box_is_empty(box))
		return 0;

	const int error = fbl_paint_begin(canvas, box);

	if (error)
		return error;

	struct fbl_sink sink = { .clip = box,
				 .antialias = canvas->state.pen.antialias,
				 .span = paint_span,
				 .line = paint_line,
				 .partial = paint_partial,
				 .samples = paint_samples,
				 .context = canvas };

	if (draw(canvas, &sink, job))
		return 0;
	return fbl_fail(ENOMEM, "out of memory for a shape of %dx%d pixels", box.x1 - box.x0 + 1,
			box.y1 - box.y0 + 1);
}
