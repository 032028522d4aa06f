/* The sink that paints on a canvas. */
#include "lib/canvas/render.h"

#include <errno.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/raster/coverage/filter.h"

struct painter {
	struct fbl_sink sink;
	const struct fbl_canvas *canvas;
};

static void paint_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	const struct fbl_line_context *context = &((struct painter *)sink)->canvas->context;
	const struct fbl_target *target = &context->target;

	fbl_paint_span(target, &context->rop, fbl_position(target, x0, y), target->right,
		       x1 - x0 + 1);
}

static void paint_line(struct fbl_sink *sink, const struct fbl_bresenham *line,
		       const struct fbl_dashes *dashes, int64_t step)
{
	const struct fbl_canvas *canvas = ((struct painter *)sink)->canvas;

	fbl_draw_line(&canvas->context.target, &canvas->context.rop, line,
		      fbl_walk_for(canvas, line), dashes, step);
}

static void paint_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct fbl_line_context *context = &((struct painter *)sink)->canvas->context;

	fbl_paint_partial(&context->target, &context->rop, fbl_position(&context->target, x, y),
			  coverage);
}

static void paint_samples(struct fbl_sink *sink, int32_t x, int32_t y,
			  const union fbl_samples *samples)
{
	paint_partial(sink, x, y, fbl_samples_coverage(samples));
}

int fbl_render(struct fbl_canvas *canvas, const struct fbl_job *job)
{
	const struct fbl_box box = fbl_area_pixels(job->bounds, canvas->state.clip);

	if (fbl_box_is_empty(canvas->state.clip) || fbl_box_is_empty(box))
		return 0;

	const int error = fbl_paint_begin(canvas, box);

	if (error)
		return error;

	struct painter painter = { .sink = { .clip = box,
					     .antialias = canvas->state.pen.antialias,
					     .span = paint_span,
					     .line = paint_line,
					     .partial = paint_partial,
					     .samples = paint_samples },
				   .canvas = canvas };

	if (job->repeats ? fbl_draw_through_mask(&painter.sink, job->draw, job->shape)
			 : job->draw(&painter.sink, job->shape))
		return 0;
	return fbl_fail(ENOMEM, "out of memory for a shape of %dx%d pixels", box.x1 - box.x0 + 1,
			box.y1 - box.y0 + 1);
}
