/* Decimal numbers, correctly rounded and the same in every locale. */
#ifndef FBL_CLI_COMMON_NUMBER_H
#define FBL_CLI_COMMON_NUMBER_H

#include <stdbool.h>

#define NO_MARK '0' /* as a decimal mark: the digits before a mark never end at a digit */

static inline bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

/*
 * Reads the number that `text` starts with, such as 12, -.5, +3. or 4.7E-09, with `mark` as its
 * decimal mark. Returns the character after it, or NULL if there is none. Blanks, hexadecimal,
 * "nan" and "inf" are no numbers; one too large for a double is read as an infinity.
 */
const char *number_parse(const char *text, char mark, double *out);

/* The same but faster, where eight bytes may be read after the number. */
const char *number_parse_padded(const char *text, char mark, double *out);

#endif
