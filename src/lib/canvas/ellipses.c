/* Circles, ellipses and arcs, outlined and filled. */
#include <errno.h>
#include <fbline/shape.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"
#include "lib/canvas/render.h"
#include "lib/raster/curve.h"
#include "lib/raster/fill/fill.h"

/* Anti-aliased, the ellipse has its radii half a pixel longer. */
static bool draw_inside(struct fbl_sink *sink, const void *shape)
{
	const struct fbl_arc *arc = shape;
	const struct fbl_oval oval = {
		.centre = fbl_from_pixel(arc->x, arc->y),
		.radius = fbl_add(fbl_from_pixel(arc->radius_x, arc->radius_y),
				  (struct fbl_vector){ FBL_PIXEL / 2, FBL_PIXEL / 2 })
	};

	if (sink->antialias)
		fbl_scan_oval(sink, &oval);
	else
		fbl_ellipse_inside(sink, arc);
	return true;
}

static int refuse_radius(int32_t radius_x, int32_t radius_y)
{
	return fbl_fail(EINVAL, "a radius cannot be negative, as %d is",
			fbl_min(radius_x, radius_y));
}

int fbl_arc(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x, int32_t radius_y,
	    fbl_fixed start, fbl_fixed sweep)
{
	const int32_t within_a_turn = fbl_max(-FBL_FULL_TURN, fbl_min(sweep, FBL_FULL_TURN));
	const struct fbl_arc arc = { x, y, radius_x, radius_y, start, within_a_turn };

	if (radius_x < 0 || radius_y < 0)
		return refuse_radius(radius_x, radius_y);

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

	const bool smooth = canvas->state.pen.antialias;
	const struct fbl_job inside = {
		smooth ? FBL_JOB_AREA : FBL_JOB_PIXELS, draw_inside, &arc,
		fbl_area_grown(fbl_arc_bounds(&arc), smooth ? FBL_PIXEL / 2 : 0), false
	};

	fbl_begin_fill(canvas);
	return fbl_end_fill(canvas, fbl_render(&canvas->renderer, &inside));
}

int fbl_fill_circle(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius)
{
	return fbl_fill_ellipse(canvas, x, y, radius, radius);
}
