#include "lib/raster/trig.h"

#include "lib/raster/arith.h"

#define BITS 62
#define QUARTER ((int64_t)FBL_QUARTER_TURN << FBL_ANGLE_FRACTION_BITS)

/* 2^(BITS + 38) / QUARTER */
#define PER_QUARTER INT64_C(3279421168659475843)

/* Taylor's series for sin(x * pi / 2): (pi / 2)^n / n! for n = 21, 19, ... 1, times 2^BITS. */
static const int64_t terms[] = {
	1186,
	201857,
	27978803,
	3084311801,
	262505142787,
	16596735030340,
	739904368663792,
	21590780087563799,
	367517370231208053,
	2978983596875621757,
	7244019458077122842,
};

static int64_t first_quadrant_sin(int64_t precise_angle)
{
	const int64_t x = fbl_mulshift_positive(precise_angle, PER_QUARTER, 38);
	const int64_t square = fbl_mulshift_positive(x, x, BITS);
	int64_t sum = 0;

	for (size_t i = 0; i < sizeof(terms) / sizeof(terms[0]); i++)
		sum = terms[i] - fbl_mulshift_positive(sum, square, BITS);
	return fbl_mulshift_positive(sum, x, BITS);
}

int64_t fbl_scaled_sin(int64_t radius, int64_t precise_angle)
{
	const struct fbl_division halves = fbl_divide(precise_angle, 2 * QUARTER);
	const int64_t sine = first_quadrant_sin(QUARTER - fbl_abs64(halves.remainder - QUARTER));

	return fbl_mulshift(radius, halves.quotient & 1 ? -sine : sine, BITS);
}

int64_t fbl_scaled_cos(int64_t radius, int64_t precise_angle)
{
	return fbl_scaled_sin(radius, precise_angle + QUARTER);
}

int32_t fbl_sin(int32_t angle)
{
	return (int32_t)fbl_scaled_sin(FBL_TRIG_ONE, fbl_precise_angle(angle));
}

int32_t fbl_cos(int32_t angle)
{
	return (int32_t)fbl_scaled_cos(FBL_TRIG_ONE, fbl_precise_angle(angle));
}
