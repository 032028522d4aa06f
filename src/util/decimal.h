/* Reading the plain decimal numbers of options and environment variables. */
#ifndef FBL_UTIL_DECIMAL_H
#define FBL_UTIL_DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

/* Reads at least one digit and moves past all. Fails above `most`. */
static inline bool fbl_read_digits(const char **text, uint64_t most, uint64_t *out)
{
	const char *start = *text;

	for (*out = 0; **text >= '0' && **text <= '9'; ++*text)
		if (__builtin_mul_overflow(*out, 10, out) ||
		    __builtin_add_overflow(*out, **text - '0', out))
			return false;
	return *text > start && *out <= most;
}

/* Reads all of `text` as a number that is not negative, counted in thousandths. */
static inline bool fbl_read_thousandths(const char *text, int64_t most, int64_t *out)
{
	const bool starts_at_point = text[0] == '.' && text[1];
	uint64_t whole = 0;

	if (!starts_at_point && !fbl_read_digits(&text, (uint64_t)most / 1000, &whole))
		return false;
	*out = (int64_t)whole * 1000;
	if (*text == '.')
		for (int weight = 100; *++text >= '0' && *text <= '9'; weight /= 10)
			*out += (*text - '0') * weight;
	return !*text && *out <= most;
}

#endif
