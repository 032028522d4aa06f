#include "lib/raster/rotation.h"

struct fbl_rotation fbl_rotation_by(int32_t degrees, int32_t width, int32_t height)
{
	const bool swap = degrees % 180 != 0;

	return (struct fbl_rotation){ .mirror_x = degrees == 180 || degrees == 270,
				      .mirror_y = degrees == 180 || degrees == 90,
				      .swap = swap,
				      .last_x = (swap ? height : width) - 1,
				      .last_y = (swap ? width : height) - 1 };
}

struct fbl_rotation fbl_rotation_inverse(const struct fbl_rotation *rotation)
{
	if (!rotation->swap)
		return *rotation;
	return (struct fbl_rotation){ rotation->mirror_y, rotation->mirror_x, true,
				      rotation->last_y, rotation->last_x };
}

struct fbl_box fbl_rotate_box(const struct fbl_rotation *rotation, struct fbl_box box)
{
	const struct fbl_point a = fbl_rotate_point(rotation, box.x0, box.y0);
	const struct fbl_point b = fbl_rotate_point(rotation, box.x1, box.y1);

	return fbl_box_is_empty(box) ? box : fbl_box_spanning(a.x, a.y, b.x, b.y);
}
