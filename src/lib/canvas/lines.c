/* The straight-line calls. Thin lines go to the kernels, and any other to the rasterisers. */
#include <errno.h>
#include <fbline/line.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/canvas/render.h"
#include "lib/canvas/slabs.h"
#include "lib/internal.h"
#include "lib/kernel/wu.h"

/* Records a line's damage, and lets later lines within that damage take the fast path. */
static int widen_fast_window(struct fbl_canvas *canvas, struct fbl_box bounds)
{
	const int error = fbl_paint_begin(canvas, bounds);

	if (error)
		return error;

	const struct fbl_rotation back = fbl_rotation_inverse(&canvas->context.target.rotation);
	const struct fbl_box damage =
		fbl_damage_add(&canvas->damage, fbl_buffer_box(canvas, bounds));

	canvas->fast_window =
		fbl_window_in(fbl_box_intersect(fbl_rotate_box(&back, damage), canvas->state.clip));
	return 0;
}

static int draw_clipped(struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	const struct fbl_line_context *context = &canvas->context;
	struct fbl_bresenham line;

	if (!fbl_clip_line(&line, segment, context->setup.ties, &canvas->state.clip))
		return 0;

	const int error =
		canvas->state.is_video ? fbl_paint_begin(canvas, fbl_bresenham_bounds(&line)) : 0;

	if (!error)
		fbl_draw_line(&context->target, &context->rop, &line, fbl_walk_for(canvas, &line),
			      &context->dashes, fbl_clipped_pixels(&line, segment));
	return error;
}

static FBL_NOINLINE int draw_any_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1,
				      int32_t y1)
{
	const struct fbl_state *state = &canvas->state;
	const struct fbl_line_context *context = &canvas->context;
	const struct fbl_segment line = { x0, y0, x1, y1 };
	const struct fbl_box bounds = fbl_box_spanning(x0, y0, x1, y1);
	const bool is_thin = !fbl_pen_is_wide(&state->pen) && !fbl_classic_routine(canvas);

	if (canvas->unclipped_line && fbl_window_holds(&canvas->window, line)) {
		const int error = widen_fast_window(canvas, bounds);

		return error ? error : canvas->unclipped_line(context, x0, y0, x1, y1);
	}
	if (is_thin && !state->pen.antialias)
		return draw_clipped(canvas, &line);
	if (!is_thin || state->is_reference || state->pen.mode == FBL_MODE_XOR ||
	    context->rop.blender == FBL_BLENDER_ANY || fbl_box_is_empty(state->clip))
		return fbl_render_polyline(canvas, (struct fbl_point[]){ { x0, y0 }, { x1, y1 } },
					   2, false);

	const int error = fbl_paint_begin(canvas, bounds);

	if (!error)
		fbl_draw_wu_line(&context->target, &context->rop, &line, state->clip,
				 &context->dashes);
	return error;
}

static FBL_INLINE int draw_line(struct fbl_canvas *canvas, struct fbl_segment line)
{
	if (fbl_window_holds(&canvas->fast_window, line))
		return canvas->unclipped_line(&canvas->context, line.x0, line.y0, line.x1, line.y1);
	return draw_any_line(canvas, line.x0, line.y0, line.x1, line.y1);
}

int fbl_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
	return draw_line(canvas, (struct fbl_segment){ x0, y0, x1, y1 });
}

const char *fbl_line_method(const struct fbl_canvas *canvas, const struct fbl_segment *segment)
{
	static const char *const names[] = { [FBL_WALK_BRESENHAM] = "bresenham",
					     [FBL_WALK_DDA] = "fixed-point",
					     [FBL_WALK_SPAN] = "span" };
	const struct fbl_bresenham line = fbl_bresenham_start(*segment, canvas->context.setup.ties);

	if (fbl_classic_routine(canvas))
		return canvas->state.algorithm->name;
	if (canvas->unclipped_line && !canvas->state.algorithm &&
	    fbl_is_short_dda(&canvas->context.target, *segment))
		return names[FBL_WALK_DDA];
	return names[fbl_walk_for(canvas, &line)];
}

/* Stops early once the bounds hold all of `enough`. */
static struct fbl_box bounds_of(const struct fbl_batch *batch, struct fbl_box enough)
{
	struct fbl_box bounds = FBL_EMPTY_BOX;

	for (size_t i = 0; i < batch->count; i++) {
		const struct fbl_segment s = fbl_batch_segment(batch, i);

		bounds = fbl_box_union(bounds, fbl_box_spanning(s.x0, s.y0, s.x1, s.y1));
		if (fbl_box_contains(bounds, enough.x0, enough.y0) &&
		    fbl_box_contains(bounds, enough.x1, enough.y1))
			break;
	}
	return bounds;
}

static bool is_batch(const struct fbl_canvas *canvas, size_t count)
{
	return count >= canvas->min_batch && canvas->is_plain;
}

/* Line i is the four int32_t at i * pitch bytes. `colors` may be NULL. */
static int draw_batch(struct fbl_canvas *canvas, const void *coordinates, size_t pitch,
		      const uint32_t *colors, size_t count)
{
	struct fbl_batch batch = { .coordinates = coordinates,
				   .pitch = pitch,
				   .count = count,
				   .colors = colors,
				   .pixel = canvas->context.rop.pixel,
				   .packer = &canvas->packer,
				   .setup = canvas->context.setup,
				   .target = &canvas->context.target,
				   .clip = canvas->state.clip };

	if (canvas->state.is_video)
		batch.clip = fbl_box_intersect(batch.clip, bounds_of(&batch, batch.clip));

	const int error = fbl_paint_begin(canvas, batch.clip);

	if (error || fbl_box_is_empty(batch.clip))
		return error;
	batch.window = fbl_window_in(batch.clip);
	batch.area = fbl_buffer_box(canvas, batch.clip);
	canvas->last_strategy = fbl_draw_batch(&batch, canvas->strategy, &canvas->resources);
	return 0;
}

static FBL_NOINLINE int draw_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
				      const uint32_t *colors, size_t count)
{
	struct fbl_rop *rop = &canvas->context.rop;
	const uint32_t color = rop->color;
	int error = 0;

	if (count > 0 && !segments)
		return fbl_fail(EINVAL, "the segments are missing");
	canvas->last_strategy = FBL_STRATEGY_DIRECT;
	if (is_batch(canvas, count))
		return draw_batch(canvas, segments, sizeof(*segments), colors, count);
	if (fbl_slabs_would_pay(canvas, segments, count))
		return fbl_draw_in_slabs(canvas, segments, colors, count);
	for (size_t i = 0; i < count && !error; i++) {
		if (colors)
			fbl_rop_set_color(rop, colors[i]);
		error = draw_line(canvas, segments[i]);
	}
	if (colors)
		fbl_rop_set_color(rop, color);
	return error;
}

int fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
		 const uint32_t *colors, size_t count)
{
	struct fbl_rop *rop = &canvas->context.rop;

	if (count != 1 || !segments || canvas->min_batch == 1 || (colors && !canvas->is_plain))
		return draw_segments(canvas, segments, colors, count);
	if (!colors)
		return draw_line(canvas, *segments);

	/* A batch of one is as cheap as fbl_line(). A plain pen uses its colour only as a pixel. */
	const uint32_t pixel = rop->pixel;

	rop->pixel = fbl_packer_pack(&canvas->packer, *colors);

	const int error = draw_line(canvas, *segments);

	rop->pixel = pixel;
	return error;
}

static int join_points(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
		       bool closed)
{
	int error = fbl_check_points(points, count);

	if (error || count == 0)
		return error;
	if (!canvas->is_plain)
		return fbl_render_polyline(canvas, points, count, closed);

	/* With one opaque colour, a joint that is stored twice looks as if it were stored once. */
	if (is_batch(canvas, count - 1))
		error = draw_batch(canvas, points, sizeof(*points), NULL, count - 1);
	else
		for (size_t i = 1; i < count && !error; i++)
			error = fbl_line(canvas, points[i - 1].x, points[i - 1].y, points[i].x,
					 points[i].y);
	if (!error && (closed || count == 1))
		error = fbl_line(canvas, points[count - 1].x, points[count - 1].y, points[0].x,
				 points[0].y);
	return error;
}

int fbl_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count)
{
	return join_points(canvas, points, count, false);
}

int fbl_polygon(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count)
{
	return join_points(canvas, points, count, true);
}
