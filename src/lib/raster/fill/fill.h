/* Solid shapes, under the rules of scan.h. */
#ifndef FBL_RASTER_FILL_FILL_H
#define FBL_RASTER_FILL_FILL_H

#include "lib/raster/curve.h"
#include "lib/raster/fill/scan.h"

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

/* An arc's ellipse, with its radii longer by `margin`. */
static inline struct fbl_oval fbl_oval_around(const struct fbl_arc *arc, int64_t margin,
					      int64_t hole)
{
	return (struct fbl_oval){ fbl_from_pixel(arc->x, arc->y),
				  { arc->radius_x * FBL_PIXEL + margin,
				    arc->radius_y * FBL_PIXEL + margin },
				  hole };
}

static inline struct fbl_area fbl_oval_bounds(const struct fbl_oval *oval)
{
	return fbl_area_spanning(fbl_subtract(oval->centre, oval->radius),
				 fbl_add(oval->centre, oval->radius));
}

void fbl_scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval);

/* These fill an outline and an arc's ellipse. They send each pixel once. */
fbl_rasteriser fbl_scan_polygon, fbl_scan_ellipse;

/* Sends `input` the edges of a polygon that fills the outline. */
static inline void fbl_trace_edges(const struct fbl_sink *sink, const struct fbl_outline *outline,
				   struct fbl_path_sink *input)
{
	input->end_contour = fbl_ignore_end;
	input->reach = fbl_area_around(sink->clip, 2 * FBL_PIXEL);
	input->fills = true;
	outline->trace(outline, input);
}

/* A faster way to the same samples. Each may decline a shape, and return false. */
struct fbl_converter {
	bool (*monotone)(struct fbl_sink *sink, const struct fbl_monotone *polygon);
	bool (*oval)(struct fbl_sink *sink, const struct fbl_oval *oval);
	bool (*polygon)(struct fbl_sink *sink, const struct fbl_job *job);
};

#endif
