/* The cells of a row, and what each holds. */
#ifndef FBL_CLI_PLOT_TABLE_CELLS_H
#define FBL_CLI_PLOT_TABLE_CELLS_H

#include "cli/plot/table/timestamp.h"

#define GROUP_SEPARATOR '\x1f' /* before each group of --match; no clean row holds one */
#define WIDE_SEPARATOR '\x1e'  /* stands for a tab or several spaces */
#define MAX_DEPTH 8	       /* deeper objects of JSON give no part of a name */

struct cell {
	struct span text; /* without padding and quotes */
	enum kind kind;
	double number;
	char mark;	/* the decimal mark that its spelling implies, or 0 */
	bool ambiguous; /* as 1,234 is: `mark` may group thousands instead */
	bool bracketed; /* as accounts write a negative number, and papers an uncertainty */
	int decimals;	/* the characters after the mark, an exponent's included */
	char unit[TABLE_UNIT_SIZE];
	struct timestamp time;
};

struct cells {
	size_t count, numbers, texts;
	bool overflowed; /* the row has more than TABLE_MAX_COLUMNS */
	struct cell at[TABLE_MAX_COLUMNS];
};

struct syntax {
	char separator;	   /* ' ' for any run of blanks outside quotes, brackets and timestamps */
	bool signs, units; /* between blanks, "-  1.5" and "1.5 mV" are one cell */
	bool bars;	   /* bars count as blanks */
};

/* Infinities are gaps, and so are the numbers that SCPI instruments send for them and for NaN. */
static inline bool is_reading(double number)
{
	const double size = fabs(number);

	return size < 9.9e37 || (size != 9.9e37 && size != 9.91e37 && isfinite(size));
}

static inline bool cells_are_names(const struct cells *cells)
{
	return !cells->numbers && cells->texts > 1;
}

/* value.c */
void cell_read(struct cell *cell, struct span text);

/* cells.c */
void cells_clear(struct cells *cells);
void cells_set(struct cells *cells, size_t index, struct span text); /* pads with empty cells */
void cells_split(const char *row, struct syntax syntax, struct cells *out);
const char *comment_text(const char *row); /* what follows a comment's marker; else NULL */

/* pairs.c finds name:value and name=value, which takes in JSON and most log lines. */
struct pairs {
	const char *row, *at;
	size_t depth;			/* of the braces around the pair */
	struct span objects[MAX_DEPTH]; /* their keys, or empty */
	struct span key, value;		/* the key is empty for a timestamp that opens the row */
	struct span label;		/* what stands before the first key, such as a topic */
	bool is_word;			/* the value looks like no number, time or missing value */
	bool in_list;
};

bool pairs_next(struct pairs *pairs);
void pairs_name(const struct pairs *pairs, char name[TABLE_NAME_SIZE]); /* as "object.key" */

#endif
