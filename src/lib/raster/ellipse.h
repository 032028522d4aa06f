/* Thin, aliased circles, ellipses and arcs, and their insides. */
#ifndef FBL_RASTER_ELLIPSE_H
#define FBL_RASTER_ELLIPSE_H

#include "lib/raster/fixed.h"
#include "lib/raster/sink.h"
#include "lib/raster/trig.h"

/* As fbl_arc() takes it, with radii that are not negative and a sweep of one turn at most. */
struct fbl_arc {
	int32_t x, y, radius_x, radius_y;
	int32_t start, sweep;
};

static inline bool fbl_arc_is_whole(const struct fbl_arc *arc)
{
	return arc->sweep == FBL_FULL_TURN || arc->sweep == -FBL_FULL_TURN;
}

/* The bounds of the whole ellipse. */
static inline struct fbl_area fbl_arc_bounds(const struct fbl_arc *arc)
{
	const struct fbl_vector centre = fbl_from_pixel(arc->x, arc->y);
	const struct fbl_vector radius = fbl_from_pixel(arc->radius_x, arc->radius_y);

	return fbl_area_spanning(fbl_subtract(centre, radius), fbl_add(centre, radius));
}

/* These send each pixel once, and take time only for the rows of the clip. */
void fbl_ellipse_outline(struct fbl_sink *sink, const struct fbl_arc *arc,
			 const struct fbl_dashes *dashes, bool omits_last);
void fbl_ellipse_inside(struct fbl_sink *sink, const struct fbl_arc *arc);

#endif
