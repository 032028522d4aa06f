/* Two sinks: a painter, and a filter before it that lets each pixel through once. */
#include "canvas/render.h"

#include <errno.h>

#include "canvas/brush.h"
#include "canvas/error.h"
#include "canvas/ledger.h"
#include "canvas/paint.h"

/* Larger areas are drawn in bands, which bounds a ledger: at 8 MiB, or 80 with anti-aliasing. */
#define BAND_PIXELS (1 << 26)
#define SMOOTH_BAND_PIXELS (1 << 21)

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
		fbl_ink_span(&canvas->view, &painter->ink, x0, y, x1 - x0 + 1);
}

static void send_run_as_spans(struct fbl_sink *sink, const struct fbl_run *run,
			      struct fbl_dash_cursor dash)
{
	for (struct fbl_run at = *run; at.count > 0; at.count--) {
		if (fbl_dash_is_on(dash))
			sink->span(sink, at.y, at.x, at.x);
		fbl_run_step(&at);
		fbl_dash_step(&dash);
	}
}

static void paint_run(struct fbl_sink *sink, const struct fbl_run *run, struct fbl_dash_cursor dash)
{
	const struct painter *painter = (const struct painter *)sink;

	if (painter->ink.kind == FBL_INK_NONE)
		send_run_as_spans(sink, run, dash);
	else
		fbl_ink_run(&painter->canvas->view, &painter->ink, run, dash);
}

static void paint_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct painter *painter = (const struct painter *)sink;

	if (painter->ink.mixes)
		fbl_ink_partial(&painter->canvas->view, &painter->ink, x, y, coverage);
	else
		fbl_paint_partial(painter->canvas, x, y, coverage);
}

static void paint_samples(struct fbl_sink *sink, int32_t x, int32_t y,
			  const union fbl_samples *samples)
{
	paint_partial(sink, x, y, fbl_samples_coverage(samples));
}

struct filter {
	struct fbl_sink sink;
	struct fbl_sink *painter;
	struct fbl_ledger ledger;
};

static void filter_span(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1)
{
	struct filter *filter = (struct filter *)sink;

	if (x0 < x1)
		fbl_ledger_span(&filter->ledger, y, x0, x1, filter->painter);
	else if (fbl_ledger_claim(&filter->ledger, x0, y))
		paint_span(filter->painter, y, x0, x0);
}

static void filter_partial(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	if (coverage == 255)
		filter_span(sink, y, x, x);
	else
		fbl_ledger_partial(&((struct filter *)sink)->ledger, x, y, coverage);
}

static void filter_samples(struct fbl_sink *sink, int32_t x, int32_t y,
			   const union fbl_samples *samples)
{
	fbl_ledger_samples(&((struct filter *)sink)->ledger, x, y, samples);
}

static bool draw_band(struct fbl_sink *painter, const struct fbl_job *job, struct fbl_box band)
{
	struct filter filter;

	filter.sink = (struct fbl_sink){ .clip = band,
					 .antialias = painter->antialias,
					 .span = filter_span,
					 .run = send_run_as_spans,
					 .partial = filter_partial,
					 .samples = filter_samples };
	filter.painter = painter;

	const bool drawn = fbl_ledger_init(&filter.ledger, band) &&
			   job->draw(&filter.sink, job->shape) && !filter.ledger.failed;

	if (drawn)
		fbl_ledger_settle(&filter.ledger, painter);
	fbl_ledger_finish(&filter.ledger);
	return drawn;
}

static bool draw_filtered(struct fbl_sink *painter, const struct fbl_job *job)
{
	const struct fbl_box box = painter->clip;
	const int32_t rows =
		(painter->antialias ? SMOOTH_BAND_PIXELS : BAND_PIXELS) / (box.x1 - box.x0 + 1);

	for (int32_t y = box.y0; y <= box.y1; y += rows) {
		const struct fbl_box band = { box.x0, y, box.x1, fbl_min(y + rows - 1, box.y1) };

		if (!draw_band(painter, job, band))
			return false;
	}
	return true;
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

	if (job->repeats ? draw_filtered(&painter.sink, job) : job->draw(&painter.sink, job->shape))
		return 0;
	return fbl_fail(ENOMEM, "out of memory for a shape of %dx%d pixels", box.x1 - box.x0 + 1,
			box.y1 - box.y0 + 1);
}
