/* From lines to rows: cleaned, split or joined, picked by --match, and kept as the sample. */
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
	bool damaged;		 /* it had a NUL inside, or its start may be lost */
	bool is_latin1;		 /* it has letters that were no UTF-8 */
};

struct sample {
	size_t count, bytes;
	struct text_row at[TABLE_SAMPLE_ROWS];
	char text[SAMPLE_BYTES + MAX_CLEAN_ROW_BYTES];
};

/* Lines that wait for a quote or a brace to close. Those in a quote keep their line feeds. */
struct held_lines {
	struct text_row first;
	size_t count, length;
	ptrdiff_t depth; /* of braces; 0 in a quote */
	char text[TABLE_MAX_ROW_BYTES + MAX_CLEAN_ROW_BYTES + 2];
};

enum holding {
	HOLD_MORE,
	HOLD_WHOLE,  /* the lines are one row */
	HOLD_BROKEN, /* the quote does not close, so each is its own */
};

/* Copies the row. There is room while they are under TABLE_SAMPLE_ROWS and SAMPLE_BYTES. */
void sample_add(struct sample *sample, const struct text_row *row);

void row_clean(char *text);		 /* of terminal codes, no-break spaces and wide digits */
void row_unwrap(char *text);		 /* of the brackets of a list or a packet */
bool row_opens_object(const char *text); /* of JSON */
bool row_opens_rows(const char *text);	 /* an array of arrays */
bool row_opens_array(const char *text);	 /* it ends where the array of a key starts */
bool row_is_open(const char *text);	 /* it ends inside an object or a quoted cell */
enum holding row_hold(struct held_lines *held, const struct text_row *row);

/* Ends the text before the next element of a JSON array that starts so. Returns that, or NULL. */
char *row_split(char *text, char opener);

/* Returns NULL unless it matches; else the row, or the pattern's groups written to `groups`. */
const char *row_match(const char *text, const regex_t *pattern, char groups[MAX_CLEAN_ROW_BYTES]);

#endif
