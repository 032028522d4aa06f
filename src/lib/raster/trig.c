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

#define LARGEST_ROTATED (INT64_C(1) << 28)

/*
 * A unit vector is rotated step by step in floating point. After 64 steps it is off by under
 * 2^-41, which a radius makes 2^-13. Where that could change the rounding, the series decides.
 */
void fbl_ellipse_points(struct fbl_vector radius, int64_t precise_angle, int64_t step, size_t count,
			struct fbl_vector *out)
{
	const bool rotates = count > 2 && fbl_major(radius.x, radius.y) <= LARGEST_ROTATED;
	const int64_t one = INT64_C(1) << 48;
	double x = 0, y = 0, cosine = 0, sine = 0;

	if (rotates) {
		x = (double)fbl_scaled_cos(one, precise_angle) * 0x1p-48;
		y = (double)fbl_scaled_sin(one, precise_angle) * 0x1p-48;
		cosine = (double)fbl_scaled_cos(one, step) * 0x1p-48;
		sine = (double)fbl_scaled_sin(one, step) * 0x1p-48;
	}
	for (size_t i = 0; i < count; i++, precise_angle += step) {
		const double next_x = x * cosine - y * sine;

		if (!rotates || !fbl_round_surely(x * (double)radius.x, 0x1p-10, &out[i].x))
			out[i].x = fbl_scaled_cos(radius.x, precise_angle);
		if (!rotates || !fbl_round_surely(y * (double)radius.y, 0x1p-10, &out[i].y))
			out[i].y = fbl_scaled_sin(radius.y, precise_angle);
		y = y * cosine + x * sine;
		x = next_x;
	}
}
