#include "raster/turn.h"

struct fbl_turn fbl_turn_by(int32_t degrees, int32_t width, int32_t height)
{
	const bool swap = degrees % 180 != 0;

	return (struct fbl_turn){ .mirror_x = degrees == 180 || degrees == 270,
				  .mirror_y = degrees == 180 || degrees == 90,
				  .swap = swap,
				  .last_x = (swap ? height : width) - 1,
				  .last_y = (swap ? width : height) - 1 };
}

struct fbl_turn fbl_turn_inverse(const struct fbl_turn *turn)
{
	if (!turn->swap)
		return *turn;
	return (struct fbl_turn){ turn->mirror_y, turn->mirror_x, true, turn->last_y,
				  turn->last_x };
}

struct fbl_box fbl_turn_box(const struct fbl_turn *turn, struct fbl_box box)
{
	const struct fbl_point a = fbl_turn_point(turn, box.x0, box.y0);
	const struct fbl_point b = fbl_turn_point(turn, box.x1, box.y1);

	return fbl_box_spanning(a.x, a.y, b.x, b.y);
}

void fbl_turn_rays(const struct fbl_turn *turn, struct fbl_ray *rays, size_t count)
{
	/* Indexed by axis. A mask of ones mirrors: size + (v ^ -1) is size - 1 - v. */
	const int32_t mirror[] = { -(int32_t)turn->mirror_x, -(int32_t)turn->mirror_y };
	const int32_t size[] = { (turn->last_x + 1) & mirror[0], (turn->last_y + 1) & mirror[1] };

	if (!turn->mirror_x && !turn->mirror_y)
		return;
	for (struct fbl_ray *ray = rays; ray < rays + count; ray++) {
		const uint32_t major = ray->steep;
		const uint32_t minor = major ^ 1;
		const int32_t rewind = (ray->count - 1) & mirror[major];
		const int64_t reverse = mirror[0] ^ mirror[1];

		ray->start = size[major] + ((ray->start + rewind) ^ mirror[major]);
		ray->position = size[minor] * FBL_RAY_ONE +
				((ray->position + rewind * ray->slope) ^ mirror[minor]);
		ray->slope = (ray->slope ^ reverse) - reverse;
		ray->steep ^= turn->swap;
	}
}
