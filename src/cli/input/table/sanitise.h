/* Cleaning rows: terminal codes are removed, and lines that split a quoted cell are joined. */
#ifndef FBL_CLI_INPUT_TABLE_SANITISE_H
#define FBL_CLI_INPUT_TABLE_SANITISE_H

#include "cli/input/table/sample.h"

#define MAX_JOINED_ROWS 8

/* Rows that wait for a quote to close. */
struct joiner {
	size_t count, bytes;
	struct text_row rows[MAX_JOINED_ROWS];
	char text[TABLE_MAX_ROW_BYTES];
};

/* Removes escape sequences and control characters other than tabs, and narrows wide digits. */
void sanitise_controls(char *text);

/* Blanks the brackets of a row that is one packet, or a list, tuple or bytes from Python. */
void sanitise_brackets(char *text);

/* Whether the row stops inside a cell that starts with a quote. */
bool row_ends_in_quote(const char *text);

/* Returns false, having done nothing, if there is no room. */
bool joiner_hold(struct joiner *joiner, const struct text_row *row);

/* Makes one row of those held, if the last closes the quote. */
bool joiner_join(struct joiner *joiner);

#endif
