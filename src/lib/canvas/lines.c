/* The straight-line calls: the plain pen goes to the kernels, and any other to styled.h. */
#include <errno.h>
#include <fbline/line.h>

#include "lib/canvas/batch.h"
#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/canvas/render.h"
#include "lib/canvas/styled.h"

/* Records a line's damage, and lets the lines that stay within the damage take the quick path. */
static int widen_quick_path(struct fbl_canvas *canvas, struct fbl_segment line)
{
	const struct fbl_box bounds = fbl_box_spanning(line.x0, line.y0, line.x1, line.y1);
	const int error = fbl_paint_begin(canvas, bounds);

	if (error)
		return error;

	const struct fbl_turn back = fbl_turn_inverse(&canvas->target.turn);
	const struct fbl_box damage =
		fbl_damage_add(&canvas->damage, fbl_rotate_box(canvas, bounds));

	fbl_caster_move(&canvas->quick,
			fbl_box_intersect(fbl_turn_box(&back, damage), canvas->clip));
	return 0;
}

static FBL_INLINE int draw_quickly(const struct fbl_canvas *canvas, struct fbl_segment line,
				   uint32_t pixel)
{
	return canvas->quick_line(canvas, fbl_view_at(&canvas->target.view, line.x0, line.y0),
				  line.x1 - line.x0, line.y1 - line.y0, pixel);
}

static __attribute__((noinline)) int draw_any_line(struct fbl_canvas *canvas, int32_t x0,
						   int32_t y0, int32_t x1, int32_t y1)
{
	const struct fbl_segment line = { x0, y0, x1, y1 };
	struct fbl_run run;

	if (canvas->quick_line && fbl_caster_takes(&canvas->inside, line)) {
		const int error = widen_quick_path(canvas, line);

		return error ? error : draw_quickly(canvas, line, canvas->pen.pixel);
	}
	if (!canvas->is_plain)
		return fbl_styled_line(canvas, &line);
	if (!fbl_run_clip(&run, &line, canvas->pen.ties, &canvas->clip))
		return 0;

	const int error = canvas->is_video ? fbl_paint_begin(canvas, fbl_run_bounds(&run)) : 0;

	if (!error)
		fbl_walk_run(&canvas->target, &run, canvas->pen.pixel);
	return error;
}

static FBL_INLINE int draw_line(struct fbl_canvas *canvas, struct fbl_segment line)
{
	if (fbl_caster_takes(&canvas->quick, line))
		return draw_quickly(canvas, line, canvas->pen.pixel);
	return draw_any_line(canvas, line.x0, line.y0, line.x1, line.y1);
}

int fbl_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
	return draw_line(canvas, (struct fbl_segment){ x0, y0, x1, y1 });
}

static bool is_batch(const struct fbl_canvas *canvas, size_t count)
{
	return count >= canvas->least_batch && canvas->is_plain;
}

static __attribute__((noinline)) int draw_segments(struct fbl_canvas *canvas,
						   const struct fbl_segment *segments,
						   const uint32_t *colors, size_t count)
{
	if (count > 0 && !segments)
		return fbl_fail(EINVAL, "the segments are missing");
	if (is_batch(canvas, count))
		return fbl_draw_batch(canvas, segments, sizeof(*segments), colors, count);

	const uint32_t color = canvas->pen.color;
	const uint32_t pixel = canvas->pen.pixel;
	int error = 0;

	for (size_t i = 0; i < count && !error; i++) {
		if (colors) {
			canvas->pen.color = colors[i];
			canvas->pen.pixel = fbl_packer_pack(&canvas->packer, colors[i]);
		}
		error = draw_line(canvas, segments[i]);
	}
	canvas->pen.color = color;
	canvas->pen.pixel = pixel;
	return error;
}

int fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
		 const uint32_t *colors, size_t count)
{
	/* A batch of one is as cheap as fbl_line(), where its colour is cheap to pack. */
	if (count == 1 && segments && canvas->least_batch > 1) {
		if (!colors)
			return draw_line(canvas, *segments);
		if (canvas->is_plain && canvas->packer.least == 0 &&
		    fbl_caster_takes(&canvas->quick, *segments))
			return draw_quickly(canvas, *segments,
					    fbl_packer_pack(&canvas->packer, *colors));
	}
	return draw_segments(canvas, segments, colors, count);
}

static int join_points(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count,
		       bool closed)
{
	int error = fbl_check_points(points, count);

	if (error || count == 0)
		return error;
	if (!canvas->is_plain)
		return fbl_styled_polyline(canvas, points, count, closed);

	/* With one opaque colour, a joint that is stored twice looks as if it were stored once. */
	if (is_batch(canvas, count - 1))
		error = fbl_draw_batch(canvas, points, sizeof(*points), NULL, count - 1);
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
