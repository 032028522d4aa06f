/* From lines to rows: cleaned, picked by --match, and kept as the sample to guess from. */
#ifndef FBL_CLI_PLOT_TABLE_ROWS_H
#define FBL_CLI_PLOT_TABLE_ROWS_H

#include "cli/plot/table/cells.h"

#define SAMPLE_BYTES (512 * 1024)
#define MAX_CLEAN_ROW_BYTES (3 * TABLE_MAX_ROW_BYTES + 1) /* Latin-1 grows as it becomes UTF-8 */

struct text_row {
	const char *text;
	uint64_t line, file; /* the second counts rotations */
	double arrival;
	bool ended, after_blank; /* by a line ending; below a blank line */
	bool damaged;		 /* it had a NUL inside */
};

struct rows {
	size_t count, bytes;
	struct text_row at[TABLE_SAMPLE_ROWS];
	char text[SAMPLE_BYTES + MAX_CLEAN_ROW_BYTES];
};

/* Copies the row. There is room while they are under TABLE_SAMPLE_ROWS and SAMPLE_BYTES. */
void rows_add(struct rows *rows, const struct text_row *row);
void rows_keep_tail(struct rows *rows); /* which may be the header of a table still to come */
bool rows_join(struct rows *rows);	/* a quoted cell or a JSON object; false to wait for more */

void row_clean(char *text);		  /* of terminal codes and odd forms of ASCII */
void row_unwrap(char *text);		  /* a packet, or a list, tuple or bytes from Python */
bool row_ends_in_quote(const char *text); /* inside a cell that starts with a quote */
bool row_opens_object(const char *text);  /* of JSON, with nothing after the brace */

/* Returns NULL unless it matches; else the row, or the pattern's groups written to `groups`. */
const char *row_match(const char *text, const regex_t *pattern, char groups[MAX_CLEAN_ROW_BYTES]);

#endif
