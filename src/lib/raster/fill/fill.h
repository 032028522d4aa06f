/* Solid shapes, under the rules of scan.h. */
#ifndef FBL_RASTER_FILL_FILL_H
#define FBL_RASTER_FILL_FILL_H

#include "lib/raster/fill/scan.h"
#include "lib/raster/path.h"

#define FBL_MAX_CORNERS 256

/*
 * A polygon that each row meets in one range, from its leftmost to its rightmost crossing. Any
 * convex one does. With a radius, only its part that is nearer than that to `centre`.
 */
struct fbl_monotone {
	const struct fbl_vector *corners;
	const bool *hidden; /* whether the edge to each corner lies inside; or NULL */
	size_t count;
	struct fbl_vector centre; /* on the polygon, to within a unit */
	int64_t radius;		  /* below 2^28 */
};

void fbl_scan_monotone(struct fbl_sink *sink, const struct fbl_monotone *polygon);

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

/* The distances from the centre, along x, that lie inside at height `y`. Maybe none. */
struct fbl_range fbl_oval_row(const struct fbl_oval *oval, int64_t y);

void fbl_scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval);

/* Closes and fills straight contours, sending each pixel once. Returns false for lack of memory. */
bool fbl_scan_polygon(struct fbl_sink *sink, const struct fbl_outline *outline,
		      enum fbl_fill_rule rule);

/* Passes on the edges of straight contours, and closes each. */
typedef void fbl_edge_sink(void *context, struct fbl_vector from, struct fbl_vector to);
void fbl_trace_edges(const struct fbl_outline *outline, fbl_edge_sink *add, void *context);

/* A faster way to the same samples. Each may decline a shape, and return false. */
struct fbl_converter {
	bool (*monotone)(struct fbl_sink *sink, const struct fbl_monotone *polygon);
	bool (*oval)(struct fbl_sink *sink, const struct fbl_oval *oval);
	bool (*polygon)(struct fbl_sink *sink, const struct fbl_outline *outline,
			enum fbl_fill_rule rule);
};

#endif
