/* Exact arithmetic past 64 bits, for CPUs that have no wider type. */
#ifndef FBL_RASTER_ARITH_H
#define FBL_RASTER_ARITH_H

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

struct fbl_u128 fbl_multiply(uint64_t a, uint64_t b);

struct fbl_division fbl_muldiv_wide(int64_t a, int64_t b, int64_t divisor);

/* a * b / divisor. The product may take 126 bits, but the quotient must fit. */
static inline struct fbl_division fbl_muldiv(int64_t a, int64_t b, int64_t divisor)
{
	int64_t product;

	if (__builtin_mul_overflow(a, b, &product))
		return fbl_muldiv_wide(a, b, divisor);
	return fbl_divide(product, divisor);
}

/* a * b / 2^shift, to the nearest, with halves away from zero. `shift` is 1 to 63. */
int64_t fbl_mulshift(int64_t a, int64_t b, int shift);

/* Square roots, rounded down: of n, of a * b (below 2^126), and of x * x + y * y. */
int64_t fbl_sqrt(uint64_t n);
int64_t fbl_sqrt_product(uint64_t a, uint64_t b);
int64_t fbl_hypot(int64_t x, int64_t y);

#endif
