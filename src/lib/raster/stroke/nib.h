/*
 * The convex pieces of a wide stroke: bodies, caps and joins. Neighbours share their corners
 * exactly, so no sample can fall between them.
 */
#ifndef FBL_RASTER_STROKE_NIB_H
#define FBL_RASTER_STROKE_NIB_H

#include "lib/raster/style.h"

/* Which way a stroke is going. */
struct fbl_heading {
	struct fbl_vector unit;	 /* of length 2^30 */
	struct fbl_vector ahead; /* half as long as the pen is wide */
};

/* No vector at all counts as heading right. */
struct fbl_heading fbl_heading_of(struct fbl_vector vector, int64_t half_width);

static inline struct fbl_heading fbl_heading_back(struct fbl_heading heading)
{
	return (struct fbl_heading){ fbl_negate(heading.unit), fbl_negate(heading.ahead) };
}

struct fbl_nib {
	struct fbl_sink *sink;
	int64_t half_width;
};

void fbl_nib_body(const struct fbl_nib *nib, struct fbl_vector from, struct fbl_vector to,
		  struct fbl_heading heading);
void fbl_nib_cap(const struct fbl_nib *nib, enum fbl_cap cap, struct fbl_vector at,
		 struct fbl_heading outwards);
void fbl_nib_join(const struct fbl_nib *nib, enum fbl_join join, struct fbl_vector at,
		  struct fbl_heading in, struct fbl_heading out);

/* The join between two chords of a curve, which are about `chord` long. */
void fbl_nib_bend(const struct fbl_nib *nib, struct fbl_vector at, struct fbl_heading in,
		  struct fbl_heading out, int64_t chord);

#endif
