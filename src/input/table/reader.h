/* Rows of text to rows of numbers, once the layout is known. */
#ifndef FBL_INPUT_TABLE_READER_H
#define FBL_INPUT_TABLE_READER_H

#include "input/table/layout.h"

#define EXAMPLE_SIZE 48

/* Things of one kind that could not be read. */
struct losses {
	uint64_t count;
	uint64_t line; /* of the first */
	char example[EXAMPLE_SIZE];
};

struct reader {
	struct layout *layout;
	uint64_t rows; /* that were read */
	struct losses skipped, unreadable;
	uint64_t other_header; /* the line of names that differ from the header's, or 0 */
	uint64_t rows_before_it;
	bool plain;  /* every column is numbers or the x axis, so rows may take the short way */
	double step; /* of x, into the latest row */
	uint64_t sample_of_key[TABLE_MAX_KEYS]; /* the latest index with a value, plus one */
	struct table_row row;
	struct table_reading readings[TABLE_MAX_COLUMNS];
};

enum reader_result {
	READER_ROW, /* in reader->row */
	READER_NOTHING,
	READER_TOO_WIDE,
};

/* Prepares to read the opening rows and all after them. */
void reader_start(struct reader *reader, struct layout *layout, const struct opening *opening);

enum reader_result reader_read(struct reader *reader, const struct text_row *row);

/* The short way, for a row of bare numbers. Returns false, having done nothing, for any other. */
bool reader_read_plain(struct reader *reader, const char *text);

#endif
