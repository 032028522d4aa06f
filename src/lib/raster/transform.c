#include "lib/raster/transform.h"

#include "lib/raster/trig.h"

bool fbl_is_past_horizon(const struct fbl_xy *points, size_t count)
{
	int sides = 15;

	for (size_t i = 0; i < count; i++)
		sides &= (points[i].x < -FBL_HORIZON) | (points[i].x > FBL_HORIZON) << 1 |
			 (points[i].y < -FBL_HORIZON) << 2 | (points[i].y > FBL_HORIZON) << 3;
	return sides;
}

struct fbl_xy fbl_unit_vector(double degrees)
{
	const int64_t angle = llround(fmod(degrees, 360) * (double)fbl_precise_angle(FBL_ONE));

	return (struct fbl_xy){ (double)fbl_scaled_cos(INT64_C(1) << 48, angle) * 0x1p-48,
				(double)fbl_scaled_sin(INT64_C(1) << 48, angle) * 0x1p-48 };
}

/* Halving keeps its precision near the screen, where an intersection's terms would cancel. */
struct fbl_segment fbl_round_line(const struct fbl_transform *transform, const float *ends)
{
	struct fbl_xy a = fbl_transformed(transform, ends[0], ends[1]);
	struct fbl_xy b = fbl_transformed(transform, ends[2], ends[3]);

	while (!fbl_is_in_range(a) || !fbl_is_in_range(b)) {
		const struct fbl_xy points[] = { a, fbl_midpoint(a, b), b };

		if (!fbl_is_finite(points[1]) ||
		    (fbl_is_past_horizon(points, 2) && fbl_is_past_horizon(points + 1, 2)))
			return (struct fbl_segment){ -1, -1, -1, -1 };
		if (fbl_is_past_horizon(points, 2)) {
			a = points[1];
		} else if (fbl_is_past_horizon(points + 1, 2)) {
			b = points[1];
		} else {
			a = fbl_midpoint(a, points[1]);
			b = fbl_midpoint(b, points[1]);
		}
	}
	return fbl_rounded_segment(fbl_to_vector(a), fbl_to_vector(b));
}
