/*
 * A curve has a body and a bevel for each of a hundred chords. While they all head up, or all
 * down, and bend gently, their union is one hull, with none of the edges across the stroke.
 * Only a sink with a scanner gets such hulls: the plain sampler takes each piece by itself.
 */
#ifndef FBL_RASTER_STROKE_RIBBON_H
#define FBL_RASTER_STROKE_RIBBON_H

#include "lib/raster/fill/fill.h"

struct fbl_ribbon {
	struct fbl_sink *sink;
	size_t pairs; /* of corners so far, growing outwards from the middle; 0 if there is none */

	/* Of the latest body. `side` leads from its middle to its left edge. */
	struct fbl_vector end, side;
	int64_t length;
	int64_t heading; /* the latest change in y that was not zero */

	bool bends; /* a bevel at `end` waits for the next body, whose side is `next_side` */
	struct fbl_vector next_side;

	struct fbl_vector corners[FBL_MAX_CORNERS];
};

static inline void fbl_ribbon_init(struct fbl_ribbon *ribbon, struct fbl_sink *sink)
{
	ribbon->sink = sink;
	ribbon->pairs = 0;
	ribbon->bends = false;
}

/* Adds a parallelogram. */
void fbl_ribbon_add(struct fbl_ribbon *ribbon, struct fbl_vector from, struct fbl_vector to,
		    struct fbl_vector side);

/* Adds the bevel of a turn of under 90 degrees, or returns false. */
bool fbl_ribbon_bend(struct fbl_ribbon *ribbon, struct fbl_vector at, struct fbl_vector side,
		     struct fbl_vector next_side);

/* Sends what is held. */
void fbl_ribbon_flush(struct fbl_ribbon *ribbon);

#endif
