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
};

static bool draw_thin_arc(struct fbl_sink *sink, const void *shape)
{
	const struct thin_arc *thin = shape;

	fbl_ellipse_outline(sink, &thin->arc, &thin->dashes);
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

/* The ellipse with its radii grown by `margin`. */
static int render_oval(struct fbl_canvas *canvas, const struct fbl_arc *arc, int64_t margin,
		       int64_t hole)
{
	const struct fbl_oval oval = { fbl_from_pixel(arc->x, arc->y),
				       fbl_add(fbl_from_pixel(arc->radius_x, arc->radius_y),
					       (struct fbl_vector){ margin, margin }),
				       hole, NULL };

	return fbl_render(canvas,
			  &(struct fbl_job){ FBL_JOB_AREA, draw_oval, &oval, fbl_oval_bounds(&oval),
					     hole > 0 && canvas->state.pen.antialias });
}

static int refuse_radius(int32_t radius_x, int32_t radius_y)
{
	return fbl_fail(EINVAL, "a radius cannot be negative, as %d is",
			fbl_min(radius_x, radius_y));
}

int fbl_arc(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x, int32_t radius_y,
	    fbl_fixed start, fbl_fixed sweep)
{
	const struct fbl_style style = fbl_pen_style(canvas);
	const bool wide = fbl_pen_is_wide(&canvas->state.pen);
	const int32_t within_a_turn = fbl_max(-FBL_FULL_TURN, fbl_min(sweep, FBL_FULL_TURN));
	const struct fbl_arc arc = { x, y, radius_x, radius_y, start, within_a_turn };

	if (radius_x < 0 || radius_y < 0)
		return refuse_radius(radius_x, radius_y);
	if (!wide && !canvas->state.pen.antialias) {
		const struct thin_arc thin = { arc, style.dashes };

		return fbl_render(canvas, &(struct fbl_job){ FBL_JOB_PIXELS, draw_thin_arc, &thin,
							     fbl_arc_bounds(&arc), false });
	}
	if (wide && radius_x == radius_y && fbl_arc_is_whole(&arc) && style.dashes.count == 0)
		return render_oval(canvas, &arc, style.half_width,
				   radius_x * FBL_PIXEL - style.half_width);

	const struct fbl_curve curve = fbl_arc_curve(&arc);

	return fbl_render_stroke(canvas, &curve.outline, false);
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
					    ? render_oval(canvas, &arc, FBL_PIXEL / 2, 0)
					    : fbl_render(canvas, &inside));
}

int fbl_fill_circle(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius)
{
	return fbl_fill_ellipse(canvas, x, y, radius, radius);
}
