/* Rows of text to rows of numbers, once the layout is known. */
#ifndef FBL_CLI_INPUT_TABLE_READER_H
#define FBL_CLI_INPUT_TABLE_READER_H

#include "cli/input/table/layout.h"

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
	struct losses among_words; /* its example is the column's name */
	uint64_t other_header;	   /* the line of names that differ from the header's, or 0 */
	uint64_t rows_before_it;
	bool plain;  /* every column is numeric or the x axis: the fast path applies */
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

/* Prepares to read the sample rows and all after them. */
void reader_start(struct reader *reader, struct layout *layout, const struct sample_rows *sample);

enum reader_result reader_read(struct reader *reader, const struct text_row *row);

/*
 * plain.c. The fast path, for a row of bare numbers that ends with a NUL or a line feed. Returns
 * the position after that, or NULL for any other row.
 */
bool reader_suits_plain(const struct layout *layout);
const char *reader_read_plain(struct reader *reader, const char *text);

/* `reading` is that of the x column, among all those of its row. */
static inline double reader_x_of(const struct reader *reader, const struct table_reading *reading)
{
	const struct x_source *x = &reader->layout->x;

	if (x->packed || x->date_parts)
		return dates_decode(x, reading,
				    reader->row.count - (size_t)(reading - reader->readings));
	return x->offset + x->scale * reading->value;
}

static inline void reader_accept(struct reader *reader, double x)
{
	struct table_row *row = &reader->row;
	struct table_shape *shape = &reader->layout->shape;

	for (size_t i = 0; i < row->count; i++) {
		struct table_column *column = &shape->columns[reader->readings[i].column];
		double value = reader->readings[i].value;

		column->count++;
		if (value < column->min)
			column->min = value;
		if (value > column->max)
			column->max = value;
	}
	x = shape->x_kind == X_SAMPLE ? (double)row->index : x;
	reader->step = x - row->x;
	reader->rows++;
	row->x = x;
}

#endif
