/* Solid shapes, under the rules of solid/scan.h. */
#ifndef FBL_RASTER_FILL_FILL_H
#define FBL_RASTER_FILL_FILL_H

#include "lib/raster/path.h"
#include "lib/raster/sink.h"

/* A convex polygon. With a radius, only its part within that distance of the first corner. */
struct fbl_convex {
	size_t count;
	struct fbl_vector corners[5];
	int64_t radius; /* below 2^31 */
};

void fbl_scan_convex(struct fbl_sink *sink, const struct fbl_convex *convex);

/* The inside of an ellipse, less that of a circle with the same centre. */
struct fbl_oval {
	struct fbl_vector centre, radius;
	int64_t hole; /* a radius; none unless positive */
};

static inline struct fbl_area fbl_oval_bounds(const struct fbl_oval *oval)
{
	return fbl_area_spanning(fbl_subtract(oval->centre, oval->radius),
				 fbl_add(oval->centre, oval->radius));
}

/* Only with a hole and anti-aliasing can a pixel come twice. */
void fbl_scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval);

/* Closes and fills straight contours, sending each pixel once. Returns false for lack of memory. */
bool fbl_scan_polygon(struct fbl_sink *sink, const struct fbl_outline *outline,
		      enum fbl_fill_rule rule);

#endif
