/*
 * Where a link with fractional ends crosses the columns of pixel centres. For a steep link the
 * axes are swapped, so a "column" is a row.
 */
#ifndef FBL_RASTER_CROSSING_H
#define FBL_RASTER_CROSSING_H

#include "lib/raster/path.h"
#include "lib/raster/ramp.h"

struct fbl_slant {
	bool steep;
	int32_t sign;	   /* which way the columns run */
	int64_t along;	   /* the start, along the major axis */
	int64_t across;	   /* and across it */
	int64_t run, rise; /* `run` is not negative */
};

/* The columns that can be seen, in the link's direction. */
struct fbl_crossings {
	int32_t column, count;
	int32_t low, high; /* the clip, across */
	struct fbl_ramp across;
};

static inline struct fbl_slant fbl_slant_of(const struct fbl_link *link)
{
	const struct fbl_vector from = link->from, delta = fbl_subtract(link->to, from);
	const bool steep = fbl_abs64(delta.y) > fbl_abs64(delta.x);
	const int64_t run = steep ? delta.y : delta.x;

	return (struct fbl_slant){ .steep = steep,
				   .sign = run < 0 ? -1 : 1,
				   .along = steep ? from.y : from.x,
				   .across = steep ? from.x : from.y,
				   .run = fbl_abs64(run),
				   .rise = steep ? delta.x : delta.y };
}

/* How far a column lies past the start. */
static inline int64_t fbl_slant_distance(const struct fbl_slant *slant, int64_t column)
{
	return slant->sign * (column * FBL_PIXEL - slant->along);
}

/* The crossings from `column` on. */
static inline struct fbl_ramp fbl_slant_ramp(const struct fbl_slant *slant, int64_t column)
{
	return fbl_ramp_start(slant->across, slant->rise, fbl_max64(slant->run, 1),
			      fbl_slant_distance(slant, column), FBL_PIXEL);
}

/* Takes in the columns up to `overhang` past either end. Returns false if none can be seen. */
bool fbl_crossings_clip(struct fbl_crossings *crossings, const struct fbl_link *link,
			int64_t overhang, struct fbl_box clip);

/* Wu's rule: the coverage of the pixel after a crossing. The one before has the rest of 255. */
static inline uint32_t fbl_share_after(int64_t across)
{
	return (uint32_t)(across >> (FBL_FINE_BITS - 8)) & 255;
}

#endif
