/*
 * The convex pieces of a wide stroke: bodies, caps and joins. Neighbours share their corners
 * exactly, so no sample can fall between them.
 */
#ifndef FBL_RASTER_STROKE_JOINS_H
#define FBL_RASTER_STROKE_JOINS_H

#include "lib/raster/stroke/merged.h"
#include "lib/raster/stroke/stroke.h"

#define FBL_UNIT_BITS 30

/* Which way a stroke is going. */
struct fbl_direction {
	struct fbl_vector unit;	 /* of length 2^FBL_UNIT_BITS */
	struct fbl_vector ahead; /* half as long as the pen is wide */
};

/* No vector at all counts as direction right. */
struct fbl_direction fbl_direction_of(struct fbl_vector vector, int64_t half_width);

static inline struct fbl_direction fbl_reversed(struct fbl_direction direction)
{
	return (struct fbl_direction){ fbl_negate(direction.unit), fbl_negate(direction.ahead) };
}

struct fbl_stroker {
	int64_t half_width;
	struct fbl_merged merged; /* to be flushed at the end */
};

void fbl_stroke_body(struct fbl_stroker *stroker, struct fbl_vector from, struct fbl_vector to,
		     struct fbl_direction direction);
void fbl_stroke_start_cap(struct fbl_stroker *stroker, enum fbl_cap cap, struct fbl_vector at,
			  struct fbl_direction direction);
void fbl_stroke_end_cap(struct fbl_stroker *stroker, enum fbl_cap cap, struct fbl_vector at,
			struct fbl_direction direction);
/* Both caps of a stroke of no length. */
void fbl_stroke_dot(struct fbl_stroker *stroker, enum fbl_cap cap, struct fbl_vector at,
		    struct fbl_direction direction);
void fbl_stroke_join(struct fbl_stroker *stroker, enum fbl_join join, struct fbl_vector at,
		     struct fbl_direction in, struct fbl_direction out);

/* How far a join and the bodies beside it reach from the path, along each axis. */
struct fbl_vector fbl_join_reach(int64_t half_width, enum fbl_join join,
				 const struct fbl_direction *in, const struct fbl_direction *out);

/* The join between two chords of a curve, which are about `chord` long. */
void fbl_stroke_curve_join(struct fbl_stroker *stroker, struct fbl_vector at,
			   struct fbl_direction in, struct fbl_direction out, int64_t chord);

/* A join and a body for each chord of a curve that has come in the direction `latest`. */
void fbl_stroke_chords(struct fbl_stroker *stroker, struct fbl_direction *latest,
		       const struct fbl_vector *points, size_t count);

#endif
