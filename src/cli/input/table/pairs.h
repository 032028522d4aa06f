/* Rows of name:value or name=value pairs, which takes in JSON and most log lines. */
#ifndef FBL_CLI_INPUT_TABLE_PAIRS_H
#define FBL_CLI_INPUT_TABLE_PAIRS_H

#include "cli/input/table/cells.h"

struct pair {
	struct cell object; /* the key of the braces around it; or empty */
	struct cell key;    /* empty for a timestamp that opens the row */
	struct cell value;
};

struct pair_scanner {
	const char *row, *at;
	struct cell object;
	struct cell list; /* the key whose values in brackets are being read; or empty */
};

/* Gives the next pair whose value looks like a number, a time or a missing value. */
bool pairs_next(struct pair_scanner *scanner, struct pair *out);

#endif
