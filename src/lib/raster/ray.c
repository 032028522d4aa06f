#include "lib/raster/ray.h"

#define ONE(n) FBL_RECIPROCAL((n) ? (n) : 1)
#define FOUR(n) ONE(n), ONE((n) + 1), ONE((n) + 2), ONE((n) + 3)
#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)
#define SIXTY_FOUR(n) SIXTEEN(n), SIXTEEN((n) + 16), SIXTEEN((n) + 32), SIXTEEN((n) + 48)

const uint64_t fbl_reciprocals[FBL_RECIPROCALS] = { SIXTY_FOUR(0), SIXTY_FOUR(64) };

void fbl_caster_move(struct fbl_caster *caster, struct fbl_box box)
{
	const bool is_empty = fbl_box_is_empty(box);

	caster->x = (uint32_t)box.x0;
	caster->y = (uint32_t)box.y0;
	caster->width = is_empty ? 0 : (uint32_t)fbl_min(box.x1 - box.x0, FBL_RAY_MAX) + 1;
	caster->height = is_empty ? 0 : (uint32_t)fbl_min(box.y1 - box.y0, FBL_RAY_MAX) + 1;
}

struct fbl_caster fbl_caster_for(struct fbl_box box, enum fbl_ties ties)
{
	const uint32_t half = UINT32_C(1) << 31;
	struct fbl_caster caster;

	fbl_caster_move(&caster, box);
	for (uint32_t octant = 0; octant < FBL_OCTANTS; octant++) {
		const bool advances = fbl_tie_advances(ties, octant & FBL_LEFTWARDS,
						       octant & FBL_UPWARDS, octant & FBL_STEEP);

		caster.fractions[octant] = advances ? half + FBL_RAY_NUDGE : half - FBL_RAY_NUDGE;
	}
	return caster;
}

struct fbl_ray fbl_ray_of_run(const struct fbl_run *run)
{
	const bool leftwards = run->major_x + run->minor_x < 0;
	const bool upwards = run->major_y + run->minor_y < 0;
	struct fbl_ray ray = { .x = run->x,
			       .y = run->y,
			       .count = run->count,
			       .octant = (uint32_t)(leftwards * FBL_LEFTWARDS +
						    upwards * FBL_UPWARDS +
						    (run->major_y != 0) * FBL_STEEP),
			       .fraction = UINT32_C(1) << 31 };

	if (run->minor > 0 && run->major <= FBL_RAY_MAX) {
		const uint64_t reciprocal = fbl_reciprocal(run->major);
		/* Remainders are whole, so the middle between two is clear of every boundary. */
		const uint64_t halves = 2 * (uint64_t)fbl_run_remainder(run) + 1;

		ray.fraction = (uint32_t)(halves * reciprocal >> 17);
		ray.slope = (uint32_t)(run->minor * reciprocal >> 16);
	}
	return ray;
}
