/* Quarter turns, from the coordinates that drawing uses to those of the buffer. */
#ifndef FBL_RASTER_TURN_H
#define FBL_RASTER_TURN_H

#include "raster/ray.h"

/* Every quarter turn mirrors some axes and then perhaps swaps the two. */
struct fbl_turn {
	bool mirror_x, mirror_y, swap;
	int32_t last_x, last_y; /* the largest drawing coordinates */
};

/* A clockwise turn onto a buffer of this size. */
struct fbl_turn fbl_turn_by(int32_t degrees, int32_t width, int32_t height);
struct fbl_turn fbl_turn_inverse(const struct fbl_turn *turn);

static inline struct fbl_point fbl_turn_point(const struct fbl_turn *turn, int32_t x, int32_t y)
{
	const int32_t mirrored_x = turn->mirror_x ? turn->last_x - x : x;
	const int32_t mirrored_y = turn->mirror_y ? turn->last_y - y : y;

	return turn->swap ? (struct fbl_point){ mirrored_y, mirrored_x }
			  : (struct fbl_point){ mirrored_x, mirrored_y };
}

struct fbl_box fbl_turn_box(const struct fbl_turn *turn, struct fbl_box box);
void fbl_turn_rays(const struct fbl_turn *turn, struct fbl_ray *rays, size_t count);

#endif
