/* Rows of text to rows of numbers, once the layout is known. */
#ifndef FBL_CLI_PLOT_TABLE_READER_H
#define FBL_CLI_PLOT_TABLE_READER_H

#include "cli/plot/table/layout.h"

/* Things of one kind that could not be read. */
struct losses {
	uint64_t count, line; /* the second of the first of them */
	char example[48];
};

/* What the latest header after the first says of the rows below it, in one file. */
struct section {
	size_t width;			   /* if it has the names in other places; else 0 */
	size_t columns[TABLE_MAX_COLUMNS]; /* of each of its cells */
	uint64_t other_line;		   /* of other names, with no row of ours since; or 0 */
	size_t other_width;
	bool apart; /* they open another table, even if its rows look like ours */
};

struct reader {
	struct layout *layout;
	uint64_t rows, arrays, file; /* the rows and JSON arrays so far; the latest file */
	struct losses skipped, unreadable;
	struct section sections[2]; /* for odd and even files */
	bool suits_plain, plain;    /* the fast path applies: to the table, and just now */
	bool is_quiet;		    /* the latest row is no data, and no loss */
	double step;		    /* of x, into the latest row */
	uint64_t sample_of_key[TABLE_MAX_KEYS]; /* the latest index with a value, plus one */
	struct table_row row;
	struct table_reading readings[TABLE_MAX_COLUMNS];
};

void reader_start(struct reader *reader, struct layout *layout);
bool reader_read(struct reader *reader, const struct text_row *row); /* whether it gave a row */
void reader_report(const struct reader *reader);

/* The fast path reads a row of bare numbers up to a NUL or LF, and returns the next; else NULL. */
const char *reader_read_plain(struct reader *reader, const char *text);

/* sections.c */
bool section_take_header(struct section *section, struct layout *layout, const struct text_row *row,
			 bool is_known);
bool section_arrange(const struct section *section, struct layout *layout); /* the latest cells */

#endif
