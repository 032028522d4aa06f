/* Rotation by quarter turns, from the coordinates that drawing uses to those of the buffer. */
#ifndef FBL_RASTER_ROTATION_H
#define FBL_RASTER_ROTATION_H

#include "lib/raster/line/dda.h"

/* A rotation by a multiple of 90 degrees mirrors some axes and then perhaps swaps the two. */
struct fbl_rotation {
	bool mirror_x, mirror_y, swap;
	int32_t last_x, last_y; /* the largest drawing coordinates */
};

/* A clockwise rotation onto a buffer of this size. */
struct fbl_rotation fbl_rotation_by(int32_t degrees, int32_t width, int32_t height);
struct fbl_rotation fbl_rotation_inverse(const struct fbl_rotation *rotation);

static inline struct fbl_point fbl_rotate_point(const struct fbl_rotation *rotation, int32_t x,
						int32_t y)
{
	const int32_t mirrored_x = rotation->mirror_x ? rotation->last_x - x : x;
	const int32_t mirrored_y = rotation->mirror_y ? rotation->last_y - y : y;

	return rotation->swap ? (struct fbl_point){ mirrored_y, mirrored_x }
			      : (struct fbl_point){ mirrored_x, mirrored_y };
}

struct fbl_box fbl_rotate_box(const struct fbl_rotation *rotation, struct fbl_box box);

static inline bool fbl_is_rotated(const struct fbl_rotation *rotation)
{
	return rotation->mirror_x || rotation->mirror_y;
}

static inline struct fbl_dda fbl_rotate_dda(const struct fbl_rotation *rotation, struct fbl_dda dda)
{
	if (!fbl_is_rotated(rotation))
		return dda;

	const struct fbl_point start = fbl_rotate_point(rotation, dda.x, dda.y);

	dda.x = start.x;
	dda.y = start.y;
	dda.octant ^=
		(uint32_t)(rotation->mirror_x * FBL_LEFTWARDS + rotation->mirror_y * FBL_UPWARDS);
	if (rotation->swap)
		dda.octant = (~dda.octant & FBL_STEEP) | (dda.octant & FBL_LEFTWARDS) << 1 |
			     (dda.octant & FBL_UPWARDS) >> 1;
	return dda;
}

#endif
