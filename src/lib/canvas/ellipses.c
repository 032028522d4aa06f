/* Circles, ellipses and arcs, outlined and filled. */
#include <errno.h>
#include <fbline/shape.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/canvas/render.h"
#include "lib/raster/curve.h"
#include "lib/raster/fill/fill.h"

struct thin_arc {
	struct fbl_arc arc;
	struct fbl_dashes dashes;
	bool is_flush;
};

static bool draw_thin_arc(struct fbl_sink *sink, const void *shape)
{
	const struct thin_arc *thin = shape;

	fbl_ellipse_outline(sink, &thin->arc, &thin->dashes, thin->is_flush);
	return true;
}

static bool draw_inside(struct fbl_sink *sink, const void *arc)
{
	fbl_ellipse_inside(sink, arc);
	return true;
}

static bool draw_oval(struct fbl_sink *sink, const void *oval)
{
	fbl_scan_oval(sink, oval);
	return true;
}

/* The ellipse with its radii half a pixel longer. */
static int fill_smoothly(struct fbl_canvas *canvas, const struct fbl_arc *arc)
{
	const struct fbl_oval oval = {
		.centre = fbl_from_pixel(arc->x, arc->y),
		.radius = fbl_add(fbl_from_pixel(arc->radius_x, arc->radius_y),
				  (struct fbl_vector){ FBL_PIXEL / 2, FBL_PIXEL / 2 })
	};

	return fbl_render(&canvas->renderer, &(struct fbl_job){ FBL_JOB_AREA, draw_oval, &oval,
								fbl_oval_bounds(&oval), false });
}

static int refuse_radius(int32_t radius_x, int32_t radius_y)
{
	return fbl_fail(EINVAL, "a radius cannot be negative, as %d is",
			fbl_min(radius_x, radius_y));
}

int fbl_arc(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x, int32_t radius_y,
	    fbl_fixed start, fbl_fixed sweep)
{
	const struct fbl_pen *pen = &canvas->state.pen;
	const int32_t within_a_turn = fbl_max(-FBL_FULL_TURN, fbl_min(sweep, FBL_FULL_TURN));
	const struct fbl_arc arc = { x, y, radius_x, radius_y, start, within_a_turn };

	if (radius_x < 0 || radius_y < 0)
		return refuse_radius(radius_x, radius_y);
	if (!fbl_pen_is_wide(pen) && !pen->antialias) {
		const struct thin_arc thin = { arc, canvas->context.dashes,
					       pen->cap == FBL_CAP_FLUSH };

		return fbl_render(&canvas->renderer,
				  &(struct fbl_job){ FBL_JOB_PIXELS, draw_thin_arc, &thin,
						     fbl_arc_bounds(&arc), false });
	}

	const struct fbl_curve curve = fbl_arc_curve(&arc);

	return fbl_render_stroke(&canvas->renderer, &curve.outline, false);
}

int fbl_ellipse(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x, int32_t radius_y)
{
	return fbl_arc(canvas, x, y, radius_x, radius_y, 0, FBL_FULL_TURN);
}

int fbl_circle(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius)
{
	return fbl_ellipse(canvas, x, y, radius, radius);
}

int fbl_fill_ellipse(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x,
		     int32_t radius_y)
{
	const struct fbl_arc arc = { x, y, radius_x, radius_y, 0, FBL_FULL_TURN };

	if (radius_x < 0 || radius_y < 0)
		return refuse_radius(radius_x, radius_y);

	const struct fbl_job inside = { FBL_JOB_PIXELS, draw_inside, &arc, fbl_arc_bounds(&arc),
					false };

	fbl_begin_fill(canvas);
	return fbl_end_fill(canvas, canvas->state.pen.antialias
					    ? fill_smoothly(canvas, &arc)
					    : fbl_render(&canvas->renderer, &inside));
}

int fbl_fill_circle(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius)
{
	return fbl_fill_ellipse(canvas, x, y, radius, radius);
}
