/* Bézier curves and elliptical arcs as outlines, made of chords. */
#ifndef FBL_RASTER_CURVE_H
#define FBL_RASTER_CURVE_H

#include "lib/raster/path.h"
#include "lib/raster/trig.h"

/* For the integer and fixed-point calls, whose pixels must not change. */
#define FBL_FINE_TOLERANCE (FBL_PIXEL / 64)

/* As fbl_arc() takes it, with radii that are not negative and a sweep of one turn at most. */
struct fbl_arc {
	int32_t x, y, radius_x, radius_y;
	int32_t start, sweep;
};

static inline bool fbl_arc_is_whole(const struct fbl_arc *arc)
{
	return arc->sweep == FBL_FULL_TURN || arc->sweep == -FBL_FULL_TURN;
}

struct fbl_vector fbl_arc_point(const struct fbl_arc *arc, int64_t angle);

struct fbl_curve {
	struct fbl_outline outline;
	/* Finds the points at t, t + step, ... */
	void (*points_at)(const struct fbl_curve *curve, int64_t t, int64_t step, size_t count,
			  struct fbl_vector *out);
	/* From an end into the curve, of any length. */
	struct fbl_vector (*tangent)(const struct fbl_curve *curve, bool at_start);
	int64_t bulge;	   /* the most that it strays from one chord; a quarter of that from two */
	int64_t tolerance; /* the most that a chord may stray */
	bool closed;
	union {
		struct fbl_arc arc;
		struct {
			bool is_cubic;
			struct fbl_vector control[4];
		};
	};
};

/* Three or four control points. */
struct fbl_curve fbl_bezier_curve(const struct fbl_vector *control, size_t count,
				  int64_t tolerance);
struct fbl_curve fbl_arc_curve(const struct fbl_arc *arc);

static inline const struct fbl_arc *fbl_arc_of(const struct fbl_outline *outline)
{
	return &((const struct fbl_curve *)outline)->arc;
}

/* Sends its chords as a part of a contour, which may be `closed`. */
void fbl_flatten(const struct fbl_curve *curve, struct fbl_path_sink *input, bool closed);

#endif
