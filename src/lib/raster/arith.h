/* Exact arithmetic past 64 bits, for CPUs that have no wider type. */
#ifndef FBL_RASTER_ARITH_H
#define FBL_RASTER_ARITH_H

#include <stdbool.h>
#include <stdint.h>

struct fbl_u128 {
	uint64_t high, low;
};

/* The quotient is rounded down, so the remainder is never negative. */
struct fbl_division {
	int64_t quotient, remainder;
};

/* Inclusive. */
struct fbl_range {
	int64_t first, last;
};

static inline int64_t fbl_min64(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static inline int64_t fbl_max64(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

static inline int64_t fbl_clamp64(int64_t value, int64_t low, int64_t high)
{
	return fbl_min64(fbl_max64(value, low), high);
}

static inline int64_t fbl_abs64(int64_t value)
{
	return value < 0 ? -value : value;
}

/* Here and below, a divisor must be positive. */
static inline struct fbl_division fbl_divide(int64_t dividend, int64_t divisor)
{
	const int64_t remainder = dividend % divisor;
	const int64_t borrow = remainder < 0;

	return (struct fbl_division){ dividend / divisor - borrow, remainder + borrow * divisor };
}

static inline struct fbl_u128 fbl_multiply(uint64_t a, uint64_t b)
{
#ifdef __SIZEOF_INT128__
	const __uint128_t product = (__uint128_t)a * b;

	return (struct fbl_u128){ (uint64_t)(product >> 64), (uint64_t)product };
#else
	const uint64_t a_low = (uint32_t)a, a_high = a >> 32;
	const uint64_t b_low = (uint32_t)b, b_high = b >> 32;
	const uint64_t low = a_low * b_low;
	const uint64_t first = a_high * b_low + (low >> 32);
	const uint64_t second = a_low * b_high + (uint32_t)first;

	return (struct fbl_u128){ a_high * b_high + (first >> 32) + (second >> 32),
				  second << 32 | (uint32_t)low };
#endif
}

struct fbl_division fbl_muldiv_wide(int64_t a, int64_t b, int64_t divisor);

/* a * b / divisor. The product may take 126 bits, but the quotient must fit. */
static inline struct fbl_division fbl_muldiv(int64_t a, int64_t b, int64_t divisor)
{
	int64_t product;

	if (__builtin_mul_overflow(a, b, &product))
		return fbl_muldiv_wide(a, b, divisor);
	return fbl_divide(product, divisor);
}

/* n / 2^shift, to the nearest, with halves away from zero. Here and below, `shift` is 1 to 63. */
static inline int64_t fbl_round_shift(int64_t n, int shift)
{
	return (n + (INT64_C(1) << (shift - 1)) + (n >> 63)) >> shift;
}

/* The same for a * b, where neither is negative. */
static inline int64_t fbl_mulshift_positive(int64_t a, int64_t b, int shift)
{
	const struct fbl_u128 n = fbl_multiply((uint64_t)a, (uint64_t)b);

	return (int64_t)((n.high << (64 - shift) | n.low >> shift) + (n.low >> (shift - 1) & 1));
}

/* And for any a and b. */
static inline int64_t fbl_mulshift(int64_t a, int64_t b, int shift)
{
	const int64_t sign = (a ^ b) >> 63;

	return (fbl_mulshift_positive(fbl_abs64(a), fbl_abs64(b), shift) ^ sign) - sign;
}

/* Rounds a value below 2^29 that may be off by `doubt`. Returns false if that could matter. */
static inline bool fbl_round_surely(double value, double doubt, int64_t *out)
{
	const int32_t low = (int32_t)(value + (0x1p29 + 0.5 - doubt));

	*out = low - (1 << 29);
	return low == (int32_t)(value + (0x1p29 + 0.5 + doubt));
}

/* Square roots, rounded down: of n, of a * b (below 2^126), and of x * x + y * y. */
static inline int64_t fbl_sqrt(uint64_t n)
{
	/* Floating point comes within one of it, and integers settle the rest. */
	uint64_t root = (uint64_t)fbl_min64((int64_t)__builtin_sqrt((double)n), UINT32_MAX);

	root -= root * root > n;
	return (int64_t)root + (n - root * root > 2 * root);
}

int64_t fbl_sqrt_product(uint64_t a, uint64_t b);
int64_t fbl_hypot(int64_t x, int64_t y);

#endif
