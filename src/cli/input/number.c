#include "cli/input/number.h"

#include <float.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define EXACT_POWERS 22	    /* 10^22 is the last power of ten that a double holds */
#define EXACT_DIGITS 19	    /* these always fit in 64 bits */
#define DECIDING_DIGITS 768 /* later digits matter only as zero or non-zero */
#define HUGE_EXPONENT 100000000

static const char *read_digits(const char *at, uint64_t *value)
{
	uint64_t sum = *value;

	for (; is_digit(*at); at++)
		sum = sum * 10 + (uint64_t)(*at - '0');
	*value = sum;
	return at;
}

/* Adds the exponent at `start`, if there is one. */
static const char *read_exponent(const char *start, int64_t *exponent)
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
	char plain[DECIDING_DIGITS + 16];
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

	int64_t size = llabs(exponent) < 9999 ? llabs(exponent) : 9999;

	plain[length++] = 'e';
	plain[length++] = exponent < 0 ? '-' : '+';
	for (int64_t place = 1000; place; place /= 10)
		plain[length++] = (char)('0' + size / place % 10);
	plain[length] = '\0';
	return strtod(plain, NULL);
}

const char *number_parse(const char *text, char mark, double *out)
{
	static const double powers[EXACT_POWERS + 1] = {
		1e0,  1e1,  1e2,  1e3,	1e4,  1e5,  1e6,  1e7,	1e8,  1e9,  1e10, 1e11,
		1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
	};
	static const double signs[] = { 1, -1 };
	bool negative = *text == '-';
	const char *digits = text + (negative | (*text == '+'));
	uint64_t mantissa = 0;
	const char *digits_end = read_digits(digits, &mantissa);
	ptrdiff_t count = digits_end - digits;
	int64_t exponent = 0;

	if (*digits_end == mark) {
		const char *fraction = digits_end + 1;

		digits_end = read_digits(fraction, &mantissa);
		count += digits_end - fraction;
		exponent = fraction - digits_end;
	}
	if (!count)
		return NULL;

	const char *end = read_exponent(digits_end, &exponent);
	double value = (double)(int64_t)(mantissa & INT64_MAX);

	/* Clinger's fast path: with both operands exact, one operation rounds correctly. */
	if (FLT_EVAL_METHOD == 2 || count > EXACT_DIGITS || mantissa >> DBL_MANT_DIG ||
	    llabs(exponent) > EXACT_POWERS)
		value = round_slowly(digits, digits_end, exponent);
	else if (exponent < 0)
		value /= powers[-exponent];
	else
		value *= powers[exponent];
	*out = value * signs[negative];
	return end;
}
