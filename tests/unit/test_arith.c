/* Wide arithmetic and integer trigonometry. */
#include <math.h>

#include "lib/raster/arith.h"
#include "lib/raster/trig.h"
#include "support/unit.h"

/* A positive number of any size below 2^bits. */
static int64_t random_size(uint64_t *seed, int bits)
{
	return (int64_t)(random_next(seed) >> random_between(seed, 64 - bits, 63) | 1);
}

static bool at_most(struct fbl_u128 a, struct fbl_u128 b)
{
	return a.high != b.high ? a.high < b.high : a.low <= b.low;
}

static void largest_product(void **state)
{
	(void)state;

	const struct fbl_u128 product = fbl_multiply(UINT64_MAX, UINT64_MAX);

	assert_int_equal(product.high, UINT64_MAX - 1);
	assert_int_equal(product.low, 1);
}

static void division_undoes_multiplication(void **state)
{
	(void)state;

	uint64_t seed = 1;

	for (int i = 0; i < 20000; i++) {
		const int64_t a = random_size(&seed, 62) * (i % 2 ? 1 : -1);
		const int64_t b = random_size(&seed, 61), divisor = b + random_size(&seed, 61);
		const struct fbl_division result = fbl_muldiv(a, b, divisor);

		assert_in_range(result.remainder, 0, divisor - 1);
		assert_int_equal((uint64_t)result.quotient * divisor + result.remainder,
				 (uint64_t)a * b);
		assert_int_equal(fbl_muldiv(a, b, b).quotient, a);
	}
}

static void roots_are_rounded_down(void **state)
{
	(void)state;

	uint64_t seed = 2;

	assert_int_equal(fbl_sqrt(0), 0);
	assert_int_equal(fbl_sqrt(UINT64_MAX), UINT32_MAX);
	for (int i = 0; i < 20000; i++) {
		const int64_t a = random_size(&seed, 63), b = random_size(&seed, 63);
		const uint64_t root = fbl_sqrt_product(a, b);

		assert_true(at_most(fbl_multiply(root, root), fbl_multiply(a, b)));
		assert_false(at_most(fbl_multiply(root + 1, root + 1), fbl_multiply(a, b)));
		assert_int_equal(fbl_sqrt_product(a, a), a);
		assert_int_equal(fbl_sqrt_product(a - 1, (uint64_t)a + 1), a - 1);
		assert_int_equal(fbl_hypot(a / 8 * 3, a / 8 * -4), a / 8 * 5);
	}
}

static void sines_match_libm(void **state)
{
	(void)state;
	for (int32_t angle = -FBL_FULL_TURN; angle <= FBL_FULL_TURN; angle += 7) {
		const double radians = angle * M_PI / (180 * FBL_ONE);

		assert_true(fabs(fbl_scaled_sin(1 << 30, fbl_precise_angle(angle)) -
				 sin(radians) * 0x1p30) < 0.501);
		assert_true(fabs(fbl_scaled_cos(1 << 30, fbl_precise_angle(angle)) -
				 cos(radians) * 0x1p30) < 0.501);
	}
}

static void known_sines_are_exact(void **state)
{
	(void)state;

	const int64_t radius = INT64_C(1) << 48;

	assert_int_equal(fbl_scaled_cos(radius, 0), radius);
	assert_int_equal(fbl_scaled_cos(radius, fbl_precise_angle(FBL_QUARTER_TURN)), 0);
	assert_int_equal(fbl_scaled_sin(radius, fbl_precise_angle(-30 * FBL_ONE)), -radius / 2);
	assert_int_equal(fbl_scaled_sin(radius, fbl_precise_angle(INT32_MIN)),
			 fbl_scaled_sin(radius, fbl_precise_angle(INT32_MIN % FBL_FULL_TURN)));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(largest_product),
		cmocka_unit_test(division_undoes_multiplication),
		cmocka_unit_test(roots_are_rounded_down),
		cmocka_unit_test(sines_match_libm),
		cmocka_unit_test(known_sines_are_exact),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
