/* What one cell holds. */
#ifndef FBL_CLI_INPUT_TABLE_VALUE_H
#define FBL_CLI_INPUT_TABLE_VALUE_H

#include "cli/input/table/cells.h"
#include "cli/input/table/timestamp.h"

#include <math.h>

enum value_kind {
	VALUE_MISSING,
	VALUE_NUMBER,
	VALUE_TIME,
	VALUE_TEXT,
};

struct value {
	enum value_kind kind;
	double number;
	char mark;	/* the decimal mark that its spelling implies, or 0 */
	bool ambiguous; /* as 1,234 is: `mark` may group thousands instead */
	bool bracketed; /* as accounts write a negative number, and papers an uncertainty */
	int decimals;	/* the characters after the mark, an exponent's included */
	char unit[TABLE_UNIT_SIZE];
	struct timestamp time;
};

/* `mark` is the decimal mark for a number whose spelling leaves it open. */
void value_read(const struct cell *cell, char mark, struct value *out);

/* Infinities are gaps, and so are the numbers that SCPI instruments send for them and for NaN. */
static inline bool is_reading(double number)
{
	double size = fabs(number);

	return size < 9.9e37 || (size != 9.9e37 && size != 9.91e37 && isfinite(size));
}

#endif
