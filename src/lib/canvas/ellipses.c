/* Circles, ellipses and arcs, outlined and filled. */
#include <errno.h>
#include <fbline/shape.h>

#include "lib/canvas/error.h"
#include "lib/canvas/render.h"
#include "lib/raster/fill/fill.h"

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

	return fbl_render_stroke(&canvas->renderer, &curve.outline);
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
	if (radius_x < 0 || radius_y < 0)
		return refuse_radius(radius_x, radius_y);

	const bool smooth = canvas->state.pen.antialias;
	const struct fbl_curve curve =
		fbl_arc_curve(&(struct fbl_arc){ x, y, radius_x, radius_y, 0, FBL_FULL_TURN });
	const struct fbl_job job = {
		smooth ? FBL_JOB_AREA : FBL_JOB_PIXELS, fbl_scan_ellipse, &curve.outline,
		.bounds = fbl_area_grown(curve.outline.bounds, smooth ? FBL_PIXEL / 2 : 0)
	};

	return fbl_render_fill(canvas, &job);
}

int fbl_fill_circle(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius)
{
	return fbl_fill_ellipse(canvas, x, y, radius, radius);
}
