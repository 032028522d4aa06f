#include "raster/ray.h"

#define RECIPROCAL(n) ((INT64_C(1) << 48) / ((n) ? (n) : 1))
#define FOUR(n) RECIPROCAL(n), RECIPROCAL((n) + 1), RECIPROCAL((n) + 2), RECIPROCAL((n) + 3)
#define SIXTEEN(n) FOUR(n), FOUR((n) + 4), FOUR((n) + 8), FOUR((n) + 12)

const int64_t fbl_reciprocals[FBL_RECIPROCALS] = { SIXTEEN(0), SIXTEEN(16), SIXTEEN(32),
						   SIXTEEN(48) };

uint32_t fbl_tie_bits(enum fbl_ties ties)
{
	uint32_t bits = 0;

	for (uint32_t octant = 0; octant < 8; octant++) {
		const bool leftwards = octant & 1;
		const bool upwards = octant & 2;
		const bool steep = octant & 4;

		if (fbl_tie_advances(ties, leftwards, upwards, steep) !=
		    (steep ? leftwards : upwards))
			bits |= 1U << octant;
	}
	return bits;
}

struct fbl_ray fbl_ray_of_run(const struct fbl_run *run)
{
	const bool steep = run->major_y != 0;
	const int32_t forwards = run->major_x + run->major_y;
	const int32_t outwards = run->minor_x + run->minor_y;
	const int32_t rewind = forwards < 0 ? run->count - 1 : 0;
	const int64_t reciprocal = RECIPROCAL(run->major);
	const int64_t slope = (run->minor * reciprocal >> 16) * outwards;
	/* Remainders are whole numbers, so the middle between two is clear of every boundary. */
	const int64_t fraction =
		(2 * (int64_t)(run->major ? fbl_run_remainder(run) : 0) + 1) * reciprocal >> 17;
	const int64_t centre = (steep ? run->x : run->y) * FBL_RAY_ONE + FBL_RAY_ONE / 2;

	return (struct fbl_ray){ .position = centre + (fraction - FBL_RAY_ONE / 2) * outwards +
					     rewind * slope,
				 .slope = slope * forwards,
				 .start = (steep ? run->y : run->x) - rewind,
				 .count = run->count,
				 .steep = steep };
}
