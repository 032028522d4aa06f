/* The opening rows of the input, kept for guessing from. */
#ifndef FBL_CLI_INPUT_TABLE_OPENING_H
#define FBL_CLI_INPUT_TABLE_OPENING_H

#include "cli/input/table/table.h"

#define OPENING_BYTES (512 * 1024)

struct text_row {
	const char *text;
	uint64_t line;
	double arrival;
	bool ended;   /* by a line ending */
	bool damaged; /* it had a NUL inside */
};

struct opening {
	size_t count, bytes, most_rows;
	bool complete; /* no more rows will join it */
	struct text_row rows[TABLE_OPENING_ROWS];
	char text[OPENING_BYTES + 3 * TABLE_MAX_ROW_BYTES + 1];
};

static inline bool opening_is_full(const struct opening *opening)
{
	return opening->count >= opening->most_rows || opening->bytes >= OPENING_BYTES;
}

/* Copies the row. Returns whether there is room for another. */
bool opening_add(struct opening *opening, const struct text_row *row);

/* Forgets all but the last few rows, which may be the header of a table still to come. */
void opening_shed(struct opening *opening);

#endif
