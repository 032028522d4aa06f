/* The sink that paints on a canvas. */
#include "lib/canvas/render.h"

#include <errno.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"
#include "lib/raster/coverage/filter.h"

static void paint_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	const struct fbl_line_context *context =
		((const struct fbl_renderer *)sink->context)->context;
	const struct fbl_target *target = &context->target;

	fbl_paint_span(target, &context->rop, fbl_position(target, x0, y), target->right,
		       x1 - x0 + 1);
}

static void paint_marked_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	paint_span(sink, y, x0, x1);
	fbl_mark_span(sink->context, (struct fbl_box){ x0, y, x1, y });
}

static void paint_line(struct fbl_sink *sink, const struct fbl_bresenham *line,
		       const struct fbl_dashes *dashes, int64_t step)
{
	fbl_draw_marked_line(sink->context, line, dashes, step);
}

static void paint_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct fbl_line_context *context =
		((const struct fbl_renderer *)sink->context)->context;

	fbl_paint_partial(&context->target, &context->rop, fbl_position(&context->target, x, y),
			  coverage);
}

/* Each tile's spans go down to the accumulator, which then paints them. */
static bool draw_tiles(const struct fbl_renderer *renderer, const struct fbl_sink *sink,
		       const struct fbl_job *job, const struct fbl_converter *converter)
{
	const struct fbl_box box = sink->clip;
	const struct fbl_point size = fbl_tile_size(box, sink->antialias);
	struct fbl_accumulator acc;

	acc.sink = *sink;
	acc.sink.converter = converter;
	acc.paint = (struct fbl_paint_target){ &renderer->context->target, &renderer->context->rop,
					       renderer->clip.x1 };
	acc.memory = renderer->scan_memory;
	for (int32_t y = box.y0; y <= box.y1; y += size.y) {
		for (int32_t x = box.x0; x <= box.x1; x += size.x) {
			acc.sink.clip = fbl_box_intersect(
				box, (struct fbl_box){ x, y, x + size.x - 1, y + size.y - 1 });
			if (!fbl_tile_begin(&acc, job))
				return false;

			const bool drawn = job->draw(&acc.sink, job->shape);

			if (!fbl_tile_paint(&acc) || !drawn)
				return false;
		}
	}
	return true;
}

static bool draw(const struct fbl_renderer *renderer, struct fbl_sink *sink,
		 const struct fbl_job *job)
{
	const struct fbl_state *state = renderer->state;
	const struct fbl_converter *converter =
		state->is_reference ? NULL : state->kernel->scan->converter;

	/* The accumulator drops repeats only when it anti-aliases. */
	if (job->kind != FBL_JOB_PIXELS && (sink->antialias || (converter && !job->repeats)))
		return draw_tiles(renderer, sink, job, converter);
	return job->repeats ? fbl_draw_through_mask(sink, job->draw, job->shape)
			    : job->draw(sink, job->shape);
}

int fbl_render_unmarked(const struct fbl_renderer *renderer, const struct fbl_job *job)
{
	const struct fbl_box box = fbl_area_pixels(job->bounds, renderer->clip);
	const bool marks = renderer->damage && job->kind == FBL_JOB_PIXELS;
	struct fbl_sink sink = { .clip = box,
				 .antialias = renderer->state->pen.antialias,
				 .span = marks ? paint_marked_span : paint_span,
				 .line = paint_line,
				 .partial = paint_partial,

				 .context = renderer };

	if (fbl_box_is_empty(renderer->clip) || fbl_box_is_empty(box) || draw(renderer, &sink, job))
		return 0;
	return fbl_fail(ENOMEM, "out of memory for a shape of %dx%d pixels", box.x1 - box.x0 + 1,
			box.y1 - box.y0 + 1);
}

int fbl_render(const struct fbl_renderer *renderer, const struct fbl_job *job)
{
	const int error = fbl_render_unmarked(renderer, job);

	if (job->kind != FBL_JOB_PIXELS && !fbl_box_is_empty(renderer->clip))
		fbl_mark_box(renderer, fbl_area_pixels(job->bounds, renderer->clip));
	return error;
}

int fbl_check_points(const void *points, size_t count)
{
	if (count > FBL_MAX_PATH_POINTS)
		return fbl_fail(E2BIG, "a path has at most %d points", FBL_MAX_PATH_POINTS);
	if (count > 0 && !points)
		return fbl_fail(EINVAL, "the points are missing");
	return 0;
}
