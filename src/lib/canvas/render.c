/* The sink that paints on a canvas. */
#include "lib/canvas/render.h"

#include <errno.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"

struct painter {
	struct fbl_accumulator acc;
	const struct fbl_renderer *renderer;
};

static void paint_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	const struct fbl_paint_target *paint = &((struct painter *)sink)->acc.paint;

	fbl_paint_span(paint->target, paint->rop, fbl_position(paint->target, x0, y),
		       paint->target->right, x1 - x0 + 1);
}

static void paint_marked_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	paint_span(sink, y, x0, x1);
	fbl_mark_span(((struct painter *)sink)->renderer, (struct fbl_box){ x0, y, x1, y });
}

static void paint_line(struct fbl_sink *sink, const struct fbl_bresenham *line,
		       const struct fbl_dashes *dashes, int64_t step)
{
	fbl_draw_marked_line(((struct painter *)sink)->renderer, line, dashes, step);
}

static void paint_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct fbl_paint_target *paint = &((struct painter *)sink)->acc.paint;

	fbl_paint_partial(paint->target, paint->rop, fbl_position(paint->target, x, y), coverage);
}

int fbl_render(const struct fbl_renderer *renderer, const struct fbl_rop *rop,
	       const struct fbl_job *job)
{
	const struct fbl_state *state = renderer->state;
	const struct fbl_box box = fbl_area_pixels(job->bounds, renderer->clip);
	const bool sends_pixels = job->kind == FBL_JOB_PIXELS;
	struct painter painter; /* an initialiser would clear the accumulator, which is slow */
	struct fbl_sink *sink = &painter.acc.sink;

	if (fbl_box_is_empty(renderer->clip) || fbl_box_is_empty(box))
		return 0;
	*sink = (struct fbl_sink){
		.clip = box,
		.antialias = state->pen.antialias,
		.span = renderer->damage && sends_pixels ? paint_marked_span : paint_span,
		.line = paint_line,
		.partial = paint_partial,
		.converter =
			sends_pixels || state->is_reference ? NULL : state->kernel->scan->converter,
	};
	painter.acc.paint =
		(struct fbl_paint_target){ &renderer->context->target, rop, renderer->clip.x1 };
	painter.acc.memory = renderer->scan_memory;
	painter.renderer = renderer;
	/* The accumulator drops repeats only when it anti-aliases. */
	if (sink->antialias || (sink->converter && !job->repeats))
		fbl_accumulate(&painter.acc, job);
	else if (job->repeats)
		fbl_draw_through_mask(sink, job);
	else
		job->draw(sink, job);
	if (sink->failed)
		return fbl_fail(ENOMEM, "out of memory for a shape of %dx%d pixels",
				box.x1 - box.x0 + 1, box.y1 - box.y0 + 1);
	return 0;
}

struct fbl_rop fbl_fill_rop(const struct fbl_canvas *canvas)
{
	struct fbl_rop rop = canvas->context.rop;

	if (canvas->state.pen.dither)
		fbl_rop_add_dither(&rop, &canvas->dither);
	return rop;
}

int fbl_render_fill(const struct fbl_canvas *canvas, const struct fbl_job *job)
{
	const struct fbl_rop rop = fbl_fill_rop(canvas);
	const int error = fbl_render(&canvas->renderer, &rop, job);

	if (job->kind != FBL_JOB_PIXELS && !fbl_box_is_empty(canvas->state.clip))
		fbl_mark_box(&canvas->renderer, fbl_area_pixels(job->bounds, canvas->state.clip));
	return error;
}

void fbl_paint_coverage(const struct fbl_canvas *canvas, const struct fbl_rop *rop,
			struct fbl_rect rect, const uint8_t *coverage, size_t stride)
{
	const struct fbl_box box = fbl_box_crop(rect, canvas->state.clip);
	const struct fbl_paint_target paint = { &canvas->context.target, rop, box.x1 };

	if (!fbl_box_is_empty(box))
		canvas->state.kernel->scan->paint_coverage(
			&paint, box,
			coverage + (size_t)(box.y0 - rect.y) * stride + (box.x0 - rect.x), stride);
}

int fbl_check_points(const void *points, size_t count)
{
	if (count > FBL_MAX_PATH_POINTS)
		return fbl_fail(E2BIG, "a path has at most %d points", FBL_MAX_PATH_POINTS);
	if (count > 0 && !points)
		return fbl_fail(EINVAL, "the points are missing");
	return 0;
}
