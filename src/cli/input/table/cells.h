/* Cutting a row into cells. */
#ifndef FBL_CLI_INPUT_TABLE_CELLS_H
#define FBL_CLI_INPUT_TABLE_CELLS_H

#include "cli/input/table/table.h"

#include <string.h>

/* A piece of a row, without its padding and quotes. */
struct cell {
	const char *text;
	size_t length;
	size_t column;
};

static inline bool cell_equals(struct cell a, struct cell b)
{
	return a.length == b.length && (!a.length || !memcmp(a.text, b.text, a.length));
}

struct cells {
	size_t count;
	bool overflowed; /* the row has more than TABLE_MAX_COLUMNS */
	struct cell at[TABLE_MAX_COLUMNS];
};

/*
 * With ' ' as the separator, any run of blanks separates cells, except inside quotes or a timestamp
 * and before a unit in brackets.
 */
void cells_split(const char *row, char separator, struct cells *out);

/* What belongs to a number even when separated from it by blanks. */
struct joins {
	bool signs; /* "-  1.5", as balances pad it */
	bool units; /* "1.5 mV" */
};

void cells_join(struct cells *cells, struct joins joins);

/* Splits only at tabs and at two or more spaces, so that names may have several words. */
void cells_split_wide(const char *row, struct cells *out);

/* The text after the marker of a comment row, or NULL for any other row. */
const char *comment_text(const char *row);

#endif
