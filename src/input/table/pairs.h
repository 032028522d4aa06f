/* Rows of name:value or name=value pairs, which takes in flat JSON and most log lines. */
#ifndef FBL_INPUT_TABLE_PAIRS_H
#define FBL_INPUT_TABLE_PAIRS_H

#include "input/table/cells.h"

struct pair {
	struct cell key; /* empty for a timestamp that opens the row */
	struct cell value;
};

struct pair_scanner {
	const char *row, *at;
};

/* Gives the next pair whose value looks like a number, a time or a missing value. */
bool pairs_next(struct pair_scanner *scanner, struct pair *out);

#endif
