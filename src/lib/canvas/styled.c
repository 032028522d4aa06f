/* Chooses the rasteriser for a pen. A lone thin line goes straight to a kernel. */
#include "lib/canvas/styled.h"

#include <errno.h>

#include "lib/canvas/brush.h"
#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/canvas/render.h"

struct stroke {
	void (*rasterise)(struct fbl_sink *sink, const struct fbl_style *style,
			  const struct fbl_outline *outline);
	struct fbl_style style;
	const struct fbl_outline *outline;
};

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

	return algorithm && algorithm->reach && furthest > algorithm->reach;
}

int fbl_render_stroke(struct fbl_canvas *canvas, const struct fbl_outline *outline, bool simple)
{
	const struct fbl_pen *pen = &canvas->pen;
	const bool shows_repeats = pen->mode != FBL_MODE_COPY || pen->antialias;
	struct stroke stroke = { fbl_stroke_thin, fbl_pen_style(canvas), outline };
	struct fbl_job job = { draw_stroke, &stroke, outline->bounds, shows_repeats && !simple };

	if (fbl_pen_is_wide(pen)) {
		/* Where repeats do not show, a path's are still cheaper to drop than to paint. */
		stroke.rasterise = fbl_stroke_wide;
		job.bounds = fbl_area_grown(job.bounds, fbl_style_margin(&stroke.style));
		job.repeats = shows_repeats || !simple;
	} else if (pen->antialias) {
		stroke.rasterise = fbl_stroke_wu;
		job.bounds = fbl_area_grown(job.bounds, FBL_PIXEL);
	} else if (outline->curved) {
		stroke.rasterise = fbl_stroke_nearest;
	} else if (is_beyond(canvas->algorithm, job.bounds)) {
		return fbl_fail(ERANGE, "the %s routine takes coordinates from -%d to %d only",
				canvas->algorithm->name, canvas->algorithm->reach,
				canvas->algorithm->reach);
	} else if (canvas->algorithm) {
		/* The floating-point routines may drift by a pixel. */
		job.bounds = fbl_area_grown(job.bounds, FBL_PIXEL);
	}
	return fbl_render(canvas, &job);
}

int fbl_styled_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
			bool closed)
{
	const struct fbl_chain chain = fbl_chain_of(points, count, closed);

	return fbl_render_stroke(canvas, &chain.outline, count <= 2 && !closed);
}

static int begin_line(struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	if (!canvas->is_video)
		return 0;
	return fbl_paint_begin(
		canvas, fbl_box_spanning(segment->x0, segment->y0, segment->x1, segment->y1));
}

static int draw_as_path(struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	const struct fbl_point ends[] = { { segment->x0, segment->y0 },
					  { segment->x1, segment->y1 } };

	return fbl_styled_polyline(canvas, ends, 2, false);
}

static int draw_aliased(struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	const struct fbl_ink ink = fbl_pen_ink(canvas);
	const struct fbl_dashes dashes = fbl_pen_dashes(&canvas->pen);

	if (ink.kind == FBL_INK_NONE || !fbl_caster_takes(&canvas->inside, *segment))
		return draw_as_path(canvas, segment);

	const int error = begin_line(canvas, segment);

	if (error)
		return error;

	const struct fbl_ray ray = fbl_cast(&canvas->inside, *segment);
	const struct fbl_walker walker = fbl_walker_of(&canvas->target, ray);

	fbl_ink_line(&canvas->target, &ink, &walker, ray.count, &dashes);
	return 0;
}

static int draw_smooth(struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	const struct fbl_ink ink = fbl_pen_ink(canvas);
	const struct fbl_link link = { .from = fbl_from_pixel(segment->x0, segment->y0),
				       .to = fbl_from_pixel(segment->x1, segment->y1) };
	const struct fbl_dashes dashes = fbl_pen_dashes(&canvas->pen);
	const struct fbl_slant slant = fbl_slant_of(&link);
	struct fbl_crossings crossings;

	if (!ink.mixes)
		return draw_as_path(canvas, segment);
	if (fbl_box_is_empty(canvas->clip) ||
	    !fbl_crossings_clip(&crossings, &link, 0, canvas->clip))
		return 0;

	const int64_t skipped = fbl_floor(fbl_slant_distance(&slant, crossings.column));
	const int error = begin_line(canvas, segment);

	if (!error)
		fbl_ink_wu(&canvas->target.view, &ink, &slant, &crossings,
			   fbl_dash_at(&dashes, skipped));
	return error;
}

int fbl_styled_line(struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	const struct fbl_pen *pen = &canvas->pen;

	if (fbl_pen_is_wide(pen) || canvas->algorithm)
		return draw_as_path(canvas, segment);
	return pen->antialias ? draw_smooth(canvas, segment) : draw_aliased(canvas, segment);
}
