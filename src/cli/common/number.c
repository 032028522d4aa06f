#include "cli/common/number.h"

#include <endian.h>
#include <float.h>
#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXACT_POWERS 22	    /* 10^22 is the last power of ten that a double holds */
#define MOST_DECIMALS 26    /* a few times 5^26 still fit in 63 bits */
#define EXACT_DIGITS 19	    /* these always fit in 64 bits */
#define DECIDING_DIGITS 768 /* later digits matter only as zero or non-zero */
#define HUGE_EXPONENT 100000000

static const char *read_digits(const char *at, uint64_t *value)
{
	uint64_t sum = *value;

	for (uint8_t digit; (digit = (uint8_t)(*at - '0')) < 10; at++)
		sum = sum * 10 + digit;
	*value = sum;
	return at;
}

/* Joins eight digits, the first in the lowest byte, with three multiplications. */
static inline uint64_t join_digits(uint64_t word)
{
	word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
	word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
	return (word * 10000 + (word >> 32)) & 0xffffffff;
}

/* Reads eight bytes at a time, so that no branch depends on how many of the last are digits. */
static inline const char *read_words(const char *at, uint64_t *value)
{
	static const uint32_t tens[] = { 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000 };
	const uint64_t ones = 0x0101010101010101;

	for (uint64_t word;; at += sizeof(word)) {
		memcpy(&word, at, sizeof(word));
		word = le64toh(word) ^ ones * '0';

		const uint64_t others = (word | (word + ones * (0x80 - 10))) & ones * 0x80;

		if (others) {
			const int count = __builtin_ctzll(others) / 8;

			*value = *value * tens[count] + join_digits(word << 8 << (56 - 8 * count));
			return at + count;
		}
		*value = *value * 100000000 + join_digits(word);
	}
}

/* Adds the exponent at `start`, if there is one. */
static inline const char *read_exponent(const char *start, int64_t *exponent)
{
	if (*start != 'e' && *start != 'E')
		return start;

	const char *at = start + 1 + (start[1] == '-' || start[1] == '+');
	int64_t value = 0;

	if (!is_digit(*at))
		return start;
	for (; is_digit(*at); at++)
		if (value < HUGE_EXPONENT)
			value = value * 10 + (*at - '0');
	*exponent += start[1] == '-' ? -value : value;
	return at;
}

/* Passes strtod() the digits without the decimal mark, so that the locale cannot matter. */
static double round_slowly(const char *digits, const char *end, int64_t exponent)
{
	char plain[DECIDING_DIGITS + 24];
	size_t length = 0;
	bool inexact = false;

	for (; digits < end; digits++) {
		if (!is_digit(*digits) || (!length && *digits == '0'))
			continue;
		if (length < DECIDING_DIGITS) {
			plain[length++] = *digits;
		} else {
			inexact |= *digits != '0';
			exponent++;
		}
	}
	if (inexact || !length) {
		plain[length++] = inexact ? '1' : '0';
		exponent--;
	}
	snprintf(plain + length, sizeof(plain) - length, "e%" PRId64, exponent);
	return strtod(plain, NULL);
}

static const double powers[MOST_DECIMALS + 1] = {
	1e0,  1e1,  1e2,  1e3,	1e4,  1e5,  1e6,  1e7,	1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
	1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24, 1e25, 1e26,
};

/*
 * Rounds m / 10^k where m has more bits than a double, as the 17 digits of Python do. Dividing in
 * doubles gives f * 2^e, at most three units of f away. The true quotient is (f + r / 5^k) * 2^e
 * with r = m * 2^(-e - k) - f * 5^k, and r is so small that products modulo 2^64 give it exactly.
 * 5^k is odd, so there are no ties. Returns false beside a power of two, where the unit changes.
 */
static inline bool divide_exactly(uint64_t m, int64_t k, double *out)
{
	/* clang-format off */
	static const int64_t fives[MOST_DECIMALS + 1] = {
		1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125,
		244140625, 1220703125, 6103515625, 30517578125, 152587890625, 762939453125,
		3814697265625, 19073486328125, 95367431640625, 476837158203125, 2384185791015625,
		11920928955078125, 59604644775390625, 298023223876953125, 1490116119384765625,
	};
	/* clang-format on */
	const uint64_t one = UINT64_C(1) << (DBL_MANT_DIG - 1);
	const double estimate = (double)m / powers[k];
	uint64_t bits;

	memcpy(&bits, &estimate, sizeof(bits));

	const uint64_t f = one | (bits & (one - 1));
	const int64_t shift = 1075 - (int64_t)(bits / one) - k, half = fives[k] / 2;
	int64_t r = (int64_t)((shift >= 0 && shift < 64 ? m << shift : 0) - f * (uint64_t)fives[k]);

	if (shift < 0 || f < one + 4 || f > 2 * one - 4)
		return false;
	do {
		const int64_t step = (r > half) - (r < -half);

		bits += (uint64_t)step;
		r -= step * fives[k];
	} while (llabs(r) > half);
	memcpy(out, &bits, sizeof(bits));
	return true;
}

/* Clinger's fast path: with both operands exact, one operation rounds correctly. */
static inline bool scale_exactly(uint64_t mantissa, int64_t exponent, double *out)
{
	if (FLT_EVAL_METHOD == 2 || mantissa >> DBL_MANT_DIG || llabs(exponent) > EXACT_POWERS)
		return false;
	*out = exponent <= 0 ? (double)(int64_t)mantissa / powers[-exponent]
			     : (double)(int64_t)mantissa * powers[exponent];
	return true;
}

/* `count` includes leading zeros. */
__attribute__((noinline)) static double round_long(const char *digits, const char *end,
						   ptrdiff_t count, uint64_t mantissa,
						   int64_t exponent)
{
	double value;

	for (const char *at = digits; count > EXACT_DIGITS && (*at == '0' || !is_digit(*at)); at++)
		count -= *at == '0';
	if (FLT_EVAL_METHOD == 2 || count > EXACT_DIGITS)
		return round_slowly(digits, end, exponent);
	if (!exponent)
		return (double)mantissa;
	if ((exponent < 0 && exponent >= -MOST_DECIMALS &&
	     divide_exactly(mantissa, -exponent, &value)) ||
	    scale_exactly(mantissa, exponent, &value))
		return value;
	return round_slowly(digits, end, exponent);
}

static inline __attribute__((always_inline)) const char *parse(const char *text, char mark,
							       bool padded, double *out)
{
	static const double signs[] = { 1, -1 };
	bool negative = *text == '-';
	const char *digits = text + (negative | (*text == '+'));
	uint64_t mantissa = 0;
	const char *digits_end = read_digits(digits, &mantissa);
	ptrdiff_t count = digits_end - digits;
	int64_t exponent = 0;

	if (*digits_end == mark) {
		const char *fraction = digits_end + 1;

		digits_end =
			padded ? read_words(fraction, &mantissa) : read_digits(fraction, &mantissa);
		count += digits_end - fraction;
		exponent = fraction - digits_end;
	}
	if (!count)
		return NULL;

	const char *end = read_exponent(digits_end, &exponent);
	double value;

	/* All long numbers go one way, which avoids a branch that cannot be predicted. */
	if (count > DBL_DIG || !scale_exactly(mantissa, exponent, &value))
		value = round_long(digits, digits_end, count, mantissa, exponent);
	*out = value * signs[negative];
	return end;
}

const char *number_parse(const char *text, char mark, double *out)
{
	return parse(text, mark, false, out);
}

const char *number_parse_padded(const char *text, char mark, double *out)
{
	return parse(text, mark, true, out);
}
