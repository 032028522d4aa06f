/* The straight-line calls. Thin lines go to the kernels, and any other to the rasterisers. */
#include <errno.h>
#include <fbline/line.h>
#include <sys/param.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"
#include "lib/canvas/render.h"
#include "lib/internal.h"

#define ROUNDED_LINES 512

static FBL_NOINLINE int draw_any_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1,
				      int32_t y1)
{
	const struct fbl_segment line = { x0, y0, x1, y1 };

	if (!fbl_window_holds(&canvas->window, line))
		return fbl_render_line(&canvas->renderer, line);
	canvas->unclipped_line(&canvas->context, x0, y0, x1, y1);
	fbl_mark_line(&canvas->renderer, line, FBL_PIXEL / 2);
	return 0;
}

static FBL_INLINE int draw_line(struct fbl_canvas *canvas, struct fbl_segment line)
{
	if (fbl_window_holds(&canvas->window, line) && !canvas->damage)
		return canvas->unclipped_line(&canvas->context, line.x0, line.y0, line.x1, line.y1);
	return draw_any_line(canvas, line.x0, line.y0, line.x1, line.y1);
}

int fbl_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
	return draw_line(canvas, (struct fbl_segment){ x0, y0, x1, y1 });
}

/* A batch reaches a mirror as whole cells, which would overwrite what others have drawn there. */
static bool is_batch(const struct fbl_canvas *canvas, size_t count)
{
	return count >= canvas->min_batch && canvas->is_plain &&
	       !(canvas->renderer.mirror && canvas->damage->is_shared);
}

const char *fbl_line_method(const struct fbl_canvas *canvas, const struct fbl_segment *segment,
			    size_t count)
{
	static const char *const names[] = { [FBL_WALK_BRESENHAM] = "bresenham",
					     [FBL_WALK_DDA] = "fixed-point",
					     [FBL_WALK_SPAN] = "span" };
	const struct fbl_bresenham line = fbl_bresenham_start(*segment, canvas->context.setup.ties);

	if (fbl_classic_routine(&canvas->state))
		return canvas->state.algorithm->name;
	if (canvas->unclipped_line && !canvas->state.algorithm &&
	    fbl_is_short_dda(&canvas->context.target, *segment))
		return names[FBL_WALK_DDA];
	return names[count > 1 && is_batch(canvas, count)
			     ? fbl_choose_walk(&canvas->context.target, FBL_MODE_COPY, &line)
			     : fbl_walk_for(&canvas->renderer, &line)];
}

/* The arguments are those of struct fbl_batch. */
static int draw_batch(struct fbl_canvas *canvas, const void *coordinates, size_t pitch,
		      const uint32_t *colors, size_t count, const struct fbl_transform *transform)
{
	struct fbl_line_context *context = &canvas->context;
	struct fbl_batch batch = { .coordinates = coordinates,
				   .pitch = pitch,
				   .transform = transform,
				   .count = count,
				   .colors = colors,
				   .pixel = canvas->context.rop.pixel,
				   .packer = &canvas->packer,
				   .context = { .target = &context->target,
						.setup = context->setup,
						.clip = canvas->state.clip,
						.window = fbl_window_in(canvas->state.clip) } };

	if (fbl_box_is_empty(canvas->state.clip))
		return 0;
	if (!canvas->is_plain)
		return fbl_draw_on_threads(canvas, &batch);
	fbl_short_lines_count(&context->short_lines, &context->target, count);
	batch.context.short_table = context->short_lines.table;
	batch.area = fbl_buffer_box(canvas, canvas->state.clip);
	canvas->last_strategy = fbl_draw_batch(&batch, canvas->strategy, &canvas->resources);
	if (canvas->damage)
		fbl_mark_segments(&canvas->renderer, &batch);
	return 0;
}

FBL_NOINLINE int fbl_draw_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
				   const uint32_t *colors, size_t count)
{
	struct fbl_rop *rop = &canvas->context.rop;
	const uint32_t color = rop->color;
	int error = 0;

	if (count > 0 && !segments)
		return fbl_fail(EINVAL, "the segments are missing");
	canvas->last_strategy = FBL_STRATEGY_DIRECT;
	if (is_batch(canvas, count) || fbl_threads_would_pay(canvas, segments, count))
		return draw_batch(canvas, segments, sizeof(*segments), colors, count, NULL);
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
		return fbl_draw_segments(canvas, segments, colors, count);
	if (!colors)
		return draw_line(canvas, *segments);

	/* A batch of one is as cheap as fbl_line(). A plain pen uses its colour only as a pixel. */
	const uint32_t pixel = rop->pixel;

	rop->pixel = fbl_packer_pack(&canvas->packer, *colors);

	const int error = draw_line(canvas, *segments);

	rop->pixel = pixel;
	return error;
}

int fbl_draw_rounded_lines(struct fbl_canvas *canvas, const float *ends, const uint32_t *colors,
			   size_t count)
{
	struct fbl_segment lines[ROUNDED_LINES];
	int error = 0;

	if (is_batch(canvas, count))
		return draw_batch(canvas, ends, 4 * sizeof(*ends), colors, count,
				  &canvas->transform);
	for (size_t done = 0; done < count && !error; done += ROUNDED_LINES) {
		const size_t part = MIN(count - done, ROUNDED_LINES);

		canvas->state.kernel->round_lines(&canvas->transform, ends + 4 * done, part, lines);
		error = fbl_draw_segments(canvas, lines, colors ? colors + done : NULL, part);
	}
	return error;
}

static struct fbl_segment between(struct fbl_point from, struct fbl_point to)
{
	return (struct fbl_segment){ from.x, from.y, to.x, to.y };
}

static int join_points(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
		       bool closed)
{
	int error = fbl_check_points(points, count);

	if (error || count == 0)
		return error;
	if (!canvas->is_plain) {
		const struct fbl_contour contour = { (const void *)points, count, closed };
		const struct fbl_contours path = fbl_contours_of(&contour, 1, true);

		return fbl_render_stroke(&canvas->renderer, &path.outline);
	}

	/* With one opaque colour, a joint that is stored twice looks as if it were stored once. */
	if (is_batch(canvas, count - 1))
		error = draw_batch(canvas, points, sizeof(*points), NULL, count - 1, NULL);
	else
		for (size_t i = 1; i < count && !error; i++)
			error = draw_line(canvas, between(points[i - 1], points[i]));
	if (!error && (closed || count == 1))
		error = draw_line(canvas, between(points[count - 1], points[0]));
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
