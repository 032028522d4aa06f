#include "lib/raster/arith.h"

static struct fbl_u128 add(struct fbl_u128 a, struct fbl_u128 b)
{
	const uint64_t low = a.low + b.low;

	return (struct fbl_u128){ a.high + b.high + (low < a.low), low };
}

static struct fbl_u128 multiply_sizes(int64_t a, int64_t b)
{
	return fbl_multiply((uint64_t)fbl_abs64(a), (uint64_t)fbl_abs64(b));
}

/* Long division: the quotient comes in at the bottom, and the remainder is left at the top. */
static struct fbl_u128 divide(struct fbl_u128 n, uint64_t divisor)
{
	for (int i = 0; i < 64; i++) {
		n = add(n, n);

		const uint64_t fits = n.high >= divisor;

		n.high -= fits * divisor;
		n.low |= fits;
	}
	return n;
}

struct fbl_division fbl_muldiv_wide(int64_t a, int64_t b, int64_t divisor)
{
	const struct fbl_u128 result = divide(multiply_sizes(a, b), (uint64_t)divisor);
	const int64_t quotient = (int64_t)result.low, remainder = (int64_t)result.high;

	if ((a < 0) == (b < 0))
		return (struct fbl_division){ quotient, remainder };
	if (remainder == 0)
		return (struct fbl_division){ -quotient, 0 };
	return (struct fbl_division){ -quotient - 1, divisor - remainder };
}

static bool square_exceeds(uint64_t root, struct fbl_u128 n)
{
	const struct fbl_u128 square = fbl_multiply(root, root);

	return square.high != n.high ? square.high > n.high : square.low > n.low;
}

static int64_t sqrt_wide(struct fbl_u128 n)
{
	if (n.high == 0)
		return fbl_sqrt(n.low);

	/* Newton's method comes down to the root from just above. */
	const double near = __builtin_sqrt((double)n.high * 0x1p64 + (double)n.low) * (1 + 0x1p-50);
	uint64_t root = near < 0x1p63 ? (uint64_t)near : INT64_MAX;

	while (square_exceeds(root, n))
		root = (root + divide(n, root).low) / 2;
	return (int64_t)root;
}

int64_t fbl_sqrt_product(uint64_t a, uint64_t b)
{
	return sqrt_wide(fbl_multiply(a, b));
}

int64_t fbl_hypot(int64_t x, int64_t y)
{
	return sqrt_wide(add(multiply_sizes(x, x), multiply_sizes(y, y)));
}
