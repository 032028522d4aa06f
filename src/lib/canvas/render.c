/* The sink that paints on a canvas. */
#include "lib/canvas/render.h"

#include <errno.h>

#include "lib/canvas/brush.h"
#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/raster/once.h"

/* From this length on, the fill routine makes up for its setup. */
#define LONG_SPAN 32

struct painter {
	struct fbl_sink sink;
	struct fbl_canvas *canvas;
	struct fbl_ink ink;
};

static void paint_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	const struct painter *painter = (const struct painter *)sink;
	struct fbl_canvas *canvas = painter->canvas;
	const bool fills = canvas->pen.mode == FBL_MODE_COPY && x1 - x0 >= LONG_SPAN;

	if (fills || painter->ink.kind == FBL_INK_NONE)
		fbl_paint_box(canvas, (struct fbl_box){ x0, y, x1, y });
	else
		fbl_ink_span(&canvas->target.view, &painter->ink, x0, y, x1 - x0 + 1);
}

static void paint_run(struct fbl_sink *sink, const struct fbl_run *run, struct fbl_dash_cursor dash)
{
	const struct painter *painter = (const struct painter *)sink;

	if (painter->ink.kind == FBL_INK_NONE)
		fbl_sink_run_as_spans(sink, run, dash);
	else
		fbl_ink_run(&painter->canvas->target.view, &painter->ink, run, dash);
}

static void paint_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct painter *painter = (const struct painter *)sink;

	if (painter->ink.mixes)
		fbl_ink_partial(&painter->canvas->target.view, &painter->ink, x, y, coverage);
	else
		fbl_paint_partial(painter->canvas, x, y, coverage);
}

static void paint_samples(struct fbl_sink *sink, int32_t x, int32_t y,
			  const union fbl_samples *samples)
{
	paint_partial(sink, x, y, fbl_samples_coverage(samples));
}

int fbl_render(struct fbl_canvas *canvas, const struct fbl_job *job)
{
	const struct fbl_box box = fbl_area_pixels(job->bounds, canvas->clip);

	if (fbl_box_is_empty(canvas->clip) || fbl_box_is_empty(box))
		return 0;

	const int error = fbl_paint_begin(canvas, box);

	if (error)
		return error;

	struct painter painter = { .sink = { .clip = box,
					     .antialias = canvas->pen.antialias,
					     .span = paint_span,
					     .run = paint_run,
					     .partial = paint_partial,
					     .samples = paint_samples },
				   .canvas = canvas,
				   .ink = fbl_pen_ink(canvas) };

	if (job->repeats ? fbl_draw_once(&painter.sink, job->draw, job->shape)
			 : job->draw(&painter.sink, job->shape))
		return 0;
	return fbl_fail(ENOMEM, "out of memory for a shape of %dx%d pixels", box.x1 - box.x0 + 1,
			box.y1 - box.y0 + 1);
}
