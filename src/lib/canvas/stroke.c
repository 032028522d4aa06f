/* Chooses the rasteriser for a pen. */
#include <errno.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"
#include "lib/canvas/render.h"

/* From this width, a path's repeated pixels are cheaper to drop than to paint again. */
#define BROAD_PEN (32 * FBL_ONE)

/* A pen under a pixel wide is rounded up to whole samples, and made fainter to match. */
static int32_t sampled_width(const struct fbl_pen *pen)
{
	const int32_t pitch = FBL_ONE / FBL_SAMPLES;

	return pen->width < FBL_ONE ? (pen->width + pitch - 1) / pitch * pitch : pen->width;
}

static int render_hairline(const struct fbl_renderer *renderer, const struct fbl_job *job)
{
	const uint32_t width = (uint32_t)renderer->state->pen.width;
	const uint32_t sampled = (uint32_t)sampled_width(&renderer->state->pen);
	struct fbl_rop rop = renderer->context->rop;

	if (width < sampled && rop.op != FBL_MODE_XOR) {
		rop.op = FBL_MODE_BLEND;
		rop.opacity = (rop.opacity * width + sampled / 2) / sampled;
	}
	return width ? fbl_render(renderer, &rop, job) : 0;
}

static bool is_beyond(const struct fbl_algorithm *algorithm, struct fbl_area bounds)
{
	const int64_t furthest = fbl_max64(fbl_major(fbl_round(bounds.x0), fbl_round(bounds.y0)),
					   fbl_major(fbl_round(bounds.x1), fbl_round(bounds.y1)));

	return algorithm && algorithm->limit && furthest > algorithm->limit;
}

int64_t fbl_pen_reach(const struct fbl_pen *pen, bool has_joins)
{
	const int64_t half_width = sampled_width(pen) * (FBL_PIXEL / FBL_ONE / 2);

	/* Wu's lines are two pixels wide, and fade out over a pixel past a fractional end. */
	if (!fbl_pen_is_wide(pen))
		return pen->antialias ? 2 * FBL_PIXEL : FBL_PIXEL / 2;
	if (has_joins && pen->join == FBL_JOIN_MITRE)
		return FBL_MITRE_LIMIT * half_width + FBL_PIXEL;
	/* A square cap's corner is the root of 2 times as far as its side. */
	return (pen->cap == FBL_CAP_SQUARE ? 3 * half_width / 2 : half_width) + FBL_PIXEL;
}

int fbl_render_stroke(const struct fbl_renderer *renderer, const struct fbl_outline *outline)
{
	const struct fbl_pen *pen = &renderer->state->pen;
	const bool shows_repeats = pen->mode != FBL_MODE_COPY || pen->antialias;
	struct fbl_job job = { .kind = FBL_JOB_PIXELS,
			       .draw = fbl_stroke_thin,
			       .outline = outline,
			       .bounds = outline->bounds,
			       .repeats = shows_repeats && !outline->is_line,
			       .dashes = renderer->context->dashes,
			       .half_width = sampled_width(pen) * (FBL_PIXEL / FBL_ONE / 2),
			       .cap = pen->cap,
			       .join = pen->join,
			       .ties = pen->ties,
			       .routine = fbl_classic_routine(renderer->state) };

	if (fbl_pen_is_wide(pen)) {
		job.kind = FBL_JOB_AREA;
		job.draw = outline->is_arc ? fbl_stroke_wide_arc : fbl_stroke_wide;
		job.bounds = fbl_area_grown(job.bounds, fbl_stroke_margin(&job));
		job.repeats = shows_repeats || (!outline->is_line && pen->width >= BROAD_PEN);
	} else if (pen->antialias) {
		job.kind = FBL_JOB_WU;
		job.draw = outline->is_arc ? fbl_stroke_smooth_arc : fbl_stroke_smooth;
		job.bounds = fbl_area_grown(job.bounds, FBL_PIXEL);
	} else if (outline->is_arc) {
		job.draw = fbl_stroke_thin_arc;
		job.repeats = false;
	} else if (outline->curved) {
		job.draw = fbl_stroke_nearest;
	} else if (is_beyond(renderer->state->algorithm, job.bounds)) {
		return fbl_fail(ERANGE, "the %s routine takes coordinates from -%d to %d only",
				renderer->state->algorithm->name, renderer->state->algorithm->limit,
				renderer->state->algorithm->limit);
	} else if (job.routine) {
		/* The floating-point routines may drift by a pixel. */
		job.bounds = fbl_area_grown(job.bounds, FBL_PIXEL);
	}

	const int error = job.kind == FBL_JOB_AREA && pen->width < FBL_ONE
				  ? render_hairline(renderer, &job)
				  : fbl_render(renderer, &renderer->context->rop, &job);

	if (renderer->damage && job.kind != FBL_JOB_PIXELS)
		fbl_mark_outline(renderer, outline, fbl_pen_reach(pen, !outline->is_line));
	return error;
}

int fbl_render_line(const struct fbl_renderer *renderer, struct fbl_segment line)
{
	const struct fbl_state *state = renderer->state;
	const struct fbl_line_context *context = renderer->context;
	const bool is_thin = !fbl_pen_is_wide(&state->pen) && !fbl_classic_routine(state);
	struct fbl_bresenham clipped;

	if (is_thin && !state->pen.antialias) {
		if (fbl_clip_line(&clipped, &line, context->setup.ties, &renderer->clip))
			fbl_draw_marked_line(renderer, &clipped, &context->dashes,
					     fbl_clipped_pixels(&clipped, &line));
		return 0;
	}
	if (!is_thin || state->is_reference || state->pen.mode == FBL_MODE_XOR ||
	    context->rop.blender == FBL_BLENDER_ANY || fbl_box_is_empty(renderer->clip)) {
		const struct fbl_contour ends = { (const void *)&line, 2, false };
		const struct fbl_contours path = fbl_contours_of(&ends, 1, true);

		return fbl_render_stroke(renderer, &path.outline);
	}
	fbl_draw_wu_line(&context->target, &context->rop, &line, renderer->clip, &context->dashes);
	if (renderer->damage)
		fbl_mark_line(renderer, line, FBL_PIXEL - 1);
	return 0;
}
