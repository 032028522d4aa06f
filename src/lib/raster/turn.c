#include "lib/raster/turn.h"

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
