/* Quarter turns, from the coordinates that drawing uses to those of the buffer. */
#ifndef FBL_RASTER_TURN_H
#define FBL_RASTER_TURN_H

#include "lib/raster/ray.h"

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

static inline bool fbl_is_turned(const struct fbl_turn *turn)
{
	return turn->mirror_x || turn->mirror_y;
}

static inline struct fbl_ray fbl_turn_ray(const struct fbl_turn *turn, struct fbl_ray ray)
{
	if (!fbl_is_turned(turn))
		return ray;

	const struct fbl_point start = fbl_turn_point(turn, ray.x, ray.y);

	ray.x = start.x;
	ray.y = start.y;
	ray.octant ^= (uint32_t)(turn->mirror_x * FBL_LEFTWARDS + turn->mirror_y * FBL_UPWARDS);
	if (turn->swap)
		ray.octant = (~ray.octant & FBL_STEEP) | (ray.octant & FBL_LEFTWARDS) << 1 |
			     (ray.octant & FBL_UPWARDS) >> 1;
	return ray;
}

#endif
