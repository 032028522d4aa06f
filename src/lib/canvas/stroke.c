/* Chooses the rasteriser for a pen. */
#include <errno.h>

#include "lib/canvas/error.h"
#include "lib/canvas/render.h"

/* From this width, a path's repeated pixels are cheaper to drop than to paint again. */
#define BROAD_PEN (32 * FBL_ONE)

struct stroke {
	void (*rasterise)(struct fbl_sink *sink, const struct fbl_style *style,
			  const struct fbl_outline *outline);
	struct fbl_style style;
	const struct fbl_outline *outline;
};

/* A pen under a pixel wide is rounded up to whole samples, and made fainter to match. */
static int32_t sampled_width(const struct fbl_pen *pen)
{
	const int32_t pitch = FBL_ONE / FBL_SAMPLES;

	return pen->width < FBL_ONE ? (pen->width + pitch - 1) / pitch * pitch : pen->width;
}

static int render_hairline(struct fbl_canvas *canvas, const struct fbl_job *job)
{
	const uint32_t width = (uint32_t)canvas->state.pen.width;
	const uint32_t sampled = (uint32_t)sampled_width(&canvas->state.pen);
	struct fbl_rop *rop = &canvas->context.rop;
	const struct fbl_rop full = *rop;

	if (width == 0)
		return 0;
	if (width < sampled && rop->op != FBL_MODE_XOR) {
		rop->op = FBL_MODE_BLEND;
		rop->opacity = (rop->opacity * width + sampled / 2) / sampled;
	}

	const int error = fbl_render(canvas, job);

	*rop = full;
	return error;
}

static struct fbl_style pen_style(const struct fbl_canvas *canvas)
{
	const struct fbl_pen *pen = &canvas->state.pen;

	return (struct fbl_style){ .dashes = canvas->context.dashes,
				   .half_width = sampled_width(pen) * (FBL_PIXEL / FBL_ONE / 2),
				   .cap = pen->cap,
				   .join = pen->join,
				   .ties = pen->ties,
				   .routine = fbl_classic_routine(canvas) };
}

static bool draw_stroke(struct fbl_sink *sink, const void *shape)
{
	const struct stroke *stroke = shape;

	stroke->rasterise(sink, &stroke->style, stroke->outline);
	return true;
}

static bool is_beyond(const struct fbl_algorithm *algorithm, struct fbl_area bounds)
{
	const int64_t furthest = fbl_max64(fbl_major(fbl_round(bounds.x0), fbl_round(bounds.y0)),
					   fbl_major(fbl_round(bounds.x1), fbl_round(bounds.y1)));

	return algorithm && algorithm->limit && furthest > algorithm->limit;
}

int fbl_render_stroke(struct fbl_canvas *canvas, const struct fbl_outline *outline, bool simple)
{
	const struct fbl_pen *pen = &canvas->state.pen;
	const bool shows_repeats = pen->mode != FBL_MODE_COPY || pen->antialias;
	struct stroke stroke = { fbl_stroke_thin, pen_style(canvas), outline };
	struct fbl_job job = { FBL_JOB_PIXELS, draw_stroke, &stroke, outline->bounds,
			       shows_repeats && !simple };

	if (fbl_pen_is_wide(pen)) {
		job.kind = FBL_JOB_AREA;
		stroke.rasterise = outline->is_arc ? fbl_stroke_wide_arc : fbl_stroke_wide;
		job.bounds = fbl_area_grown(job.bounds, fbl_style_margin(&stroke.style));
		job.repeats = shows_repeats || (!simple && pen->width >= BROAD_PEN);
		if (pen->width < FBL_ONE)
			return render_hairline(canvas, &job);
	} else if (pen->antialias) {
		job.kind = FBL_JOB_WU;
		stroke.rasterise = fbl_stroke_smooth;
		job.bounds = fbl_area_grown(job.bounds, FBL_PIXEL);
	} else if (outline->curved) {
		stroke.rasterise = fbl_stroke_nearest;
	} else if (is_beyond(canvas->state.algorithm, job.bounds)) {
		return fbl_fail(ERANGE, "the %s routine takes coordinates from -%d to %d only",
				canvas->state.algorithm->name, canvas->state.algorithm->limit,
				canvas->state.algorithm->limit);
	} else if (fbl_classic_routine(canvas)) {
		/* The floating-point routines may drift by a pixel. */
		job.bounds = fbl_area_grown(job.bounds, FBL_PIXEL);
	}
	return fbl_render(canvas, &job);
}

int fbl_render_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
			bool closed)
{
	const struct fbl_polyline polyline = fbl_polyline_of(points, count, closed);

	return fbl_render_stroke(canvas, &polyline.outline, count <= 2 && !closed);
}
