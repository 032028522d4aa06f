/* Floating-point geometry: from user units to pixels, and from anywhere to what int32_t holds. */
#ifndef FBL_RASTER_TRANSFORM_H
#define FBL_RASTER_TRANSFORM_H

#include <math.h>

#include "lib/raster/fixed.h"

/* Nothing can be seen of a shape that lies further than this many pixels from the origin. */
#define FBL_HORIZON 0x1p20

struct fbl_xy {
	double x, y;
};

/* In cairo's order. */
struct fbl_transform {
	double xx, yx, xy, yy, x0, y0;
};

#define FBL_IDENTITY ((struct fbl_transform){ .xx = 1, .yy = 1 })

/* The result is not finite if x or y is not. */
static inline struct fbl_xy fbl_transformed(const struct fbl_transform *by, double x, double y)
{
	return (struct fbl_xy){ by->xx * x + by->xy * y + by->x0,
				by->yx * x + by->yy * y + by->y0 };
}

static inline bool fbl_is_finite(struct fbl_xy point)
{
	return isfinite(point.x) && isfinite(point.y);
}

static inline struct fbl_xy fbl_midpoint(struct fbl_xy a, struct fbl_xy b)
{
	return (struct fbl_xy){ a.x / 2 + b.x / 2, a.y / 2 + b.y / 2 };
}

/* Whether the rasterisers can take it as it is. */
static inline bool fbl_is_in_range(struct fbl_xy point)
{
	return point.x >= INT32_MIN && point.x <= INT32_MAX && point.y >= INT32_MIN &&
	       point.y <= INT32_MAX;
}

/* For a number in that range. It rounds down, so that fbl_round() then gives floor(v + 0.5). */
static inline int64_t fbl_to_fixed(double v)
{
	const double scaled = v * FBL_PIXEL;
	const int64_t whole = (int64_t)scaled;

	return whole - ((double)whole > scaled);
}

static inline struct fbl_vector fbl_to_vector(struct fbl_xy point)
{
	return (struct fbl_vector){ fbl_to_fixed(point.x), fbl_to_fixed(point.y) };
}

/* Whether the points all lie past the horizon on one side. */
bool fbl_is_past_horizon(const struct fbl_xy *points, size_t count);

/* The cosine and sine of a finite angle, the same on every CPU. */
struct fbl_xy fbl_unit_vector(double degrees);

/* The thin line for four floats. One that is not finite, or is far out of sight, is a dot at -1. */
struct fbl_segment fbl_round_line(const struct fbl_transform *transform, const float *ends);

#endif
