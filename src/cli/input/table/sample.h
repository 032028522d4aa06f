/* The sample rows: the first rows of the input, from which the layout is guessed. */
#ifndef FBL_CLI_INPUT_TABLE_SAMPLE_H
#define FBL_CLI_INPUT_TABLE_SAMPLE_H

#include "cli/input/table/table.h"

#define SAMPLE_BYTES (512 * 1024)

struct text_row {
	const char *text;
	uint64_t line;
	double arrival;
	bool ended;   /* by a line ending */
	bool damaged; /* it had a NUL inside */
};

struct sample_rows {
	size_t count, bytes, most_rows;
	bool complete; /* no more rows will join it */
	struct text_row rows[TABLE_SAMPLE_ROWS];
	char text[SAMPLE_BYTES + 3 * TABLE_MAX_ROW_BYTES + 1];
};

static inline bool sample_is_full(const struct sample_rows *sample)
{
	return sample->count >= sample->most_rows || sample->bytes >= SAMPLE_BYTES;
}

/* Copies the row. Returns whether there is room for another. */
bool sample_add(struct sample_rows *sample, const struct text_row *row);

/* Forgets all but the last few rows, which may be the header of a table still to come. */
void sample_keep_tail(struct sample_rows *sample);

#endif
