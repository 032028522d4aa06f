/*
 * Scan conversion. A shape is tested at sample points: pixel centres, or with anti-aliasing a
 * finer grid. A point on an edge is inside if the shape lies to its right or below it, so shapes
 * that share an edge neither overlap nor leave a gap.
 */
#ifndef FBL_RASTER_FILL_FILL_H
#define FBL_RASTER_FILL_FILL_H

#include "lib/raster/curve.h"
#include "lib/raster/ramp.h"
#include "lib/raster/sink.h"

/* Samples are numbered along each axis. The far limits here and below are exclusive. */
struct fbl_grid {
	int bits;	/* log2 of the samples in a pixel's side */
	int64_t pitch;	/* between samples */
	int64_t origin; /* of sample 0 */
	int32_t left, top, right, bottom;
};

static inline struct fbl_grid fbl_grid_of(const struct fbl_sink *sink)
{
	const int bits = sink->antialias ? FBL_SAMPLE_BITS : 0;
	const int64_t pitch = FBL_PIXEL >> bits;
	const struct fbl_box clip = sink->clip;

	return (struct fbl_grid){ .bits = bits,
				  .pitch = pitch,
				  .origin = (pitch - FBL_PIXEL) / 2,
				  .left = clip.x0 << bits,
				  .top = clip.y0 << bits,
				  .right = (clip.x1 + 1) << bits,
				  .bottom = (clip.y1 + 1) << bits };
}

static inline int64_t fbl_grid_place(const struct fbl_grid *grid, int32_t sample)
{
	return grid->origin + sample * grid->pitch;
}

/* The first sample at or after a place, kept from `low` to `high`. */
static inline int32_t fbl_grid_sample(const struct fbl_grid *grid, int64_t place, int32_t low,
				      int32_t high)
{
	const int64_t sample =
		(place - grid->origin + grid->pitch - 1) >> (FBL_PIXEL_BITS - grid->bits);

	return (int32_t)fbl_clamp64(sample, low, high);
}

static inline int32_t fbl_grid_column(const struct fbl_grid *grid, int64_t x)
{
	return fbl_grid_sample(grid, x, grid->left, grid->right);
}

/* An edge's way down the rows of samples. */
struct fbl_edge {
	struct fbl_ramp x;
	int32_t top, bottom;
};

/* Returns false if the edge crosses none of the rows from `top` to `bottom`. */
bool fbl_edge_start(struct fbl_edge *edge, const struct fbl_grid *grid, struct fbl_vector a,
		    struct fbl_vector b, int32_t top, int32_t bottom);

/* Returns the first column on or right of the edge, and moves down a row. */
static inline int32_t fbl_edge_step(struct fbl_edge *edge, const struct fbl_grid *grid)
{
	const int32_t column = fbl_grid_column(grid, edge->x.value + (edge->x.error > 0));

	fbl_ramp_step(&edge->x);
	return column;
}

#define FBL_GROUP_ROWS (16 * FBL_SAMPLES)

/* Some rows of samples, each with one range of columns inside the shape. They start empty. */
struct fbl_scanlines {
	struct fbl_grid grid;
	int32_t top, bottom;
	int32_t left[FBL_GROUP_ROWS], right[FBL_GROUP_ROWS];
};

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
