/* Sine and cosine in integers, the same on every CPU, and exact at quarter turns. */
#ifndef FBL_RASTER_TRIG_H
#define FBL_RASTER_TRIG_H

#include "lib/raster/fixed.h"

#define FBL_QUARTER_TURN (90 * FBL_ONE)
#define FBL_FULL_TURN (360 * FBL_ONE)

/* The bits that a precise angle has below those of an ordinary one. */
#define FBL_ANGLE_FRACTION_BITS 24

/* `radius` times the sine or cosine of a precise angle, to the nearest, for radii up to 2^48. */
int64_t fbl_scaled_sin(int64_t radius, int64_t precise_angle);
int64_t fbl_scaled_cos(int64_t radius, int64_t precise_angle);

/* Both of those for up to 64 evenly spaced angles, faster. */
void fbl_ellipse_points(struct fbl_vector radius, int64_t precise_angle, int64_t step, size_t count,
			struct fbl_vector *out);

static inline int64_t fbl_precise_angle(int64_t angle)
{
	return angle * (1 << FBL_ANGLE_FRACTION_BITS);
}

#endif
