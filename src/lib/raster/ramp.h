/* A straight line's value at evenly spaced places, with no error that could build up. */
#ifndef FBL_RASTER_RAMP_H
#define FBL_RASTER_RAMP_H

#include "lib/raster/arith.h"

/* The true value is value + error / run. */
struct fbl_ramp {
	int64_t value, error;
	int64_t step, step_error;
	int64_t run;
};

/* base + rise * t / run, for t = at, at + pitch, ... */
static inline struct fbl_ramp fbl_ramp_start(int64_t base, int64_t rise, int64_t run, int64_t at,
					     int64_t pitch)
{
	const struct fbl_division start = fbl_muldiv(rise, at, run);
	const struct fbl_division step = fbl_muldiv(rise, pitch, run);

	return (struct fbl_ramp){ base + start.quotient, start.remainder, step.quotient,
				  step.remainder, run };
}

static inline void fbl_ramp_step(struct fbl_ramp *ramp)
{
	const int64_t error = ramp->error + ramp->step_error;
	const int64_t carry = error >= ramp->run;

	ramp->value += ramp->step + carry;
	ramp->error = error - (ramp->run & -carry);
}

#endif
