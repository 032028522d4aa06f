/* The fast path for rows of bare numbers, where a large table spends its time. */
#include "cli/input/table/reader.h"

#include "cli/input/number.h"
#include "cli/input/table/words.h"

#include <float.h>

#define EXACT_DIGITS 15 /* a double holds these, and their power of ten, without rounding */

bool reader_suits_plain(const struct layout *layout)
{
	if (layout->shape.pairs || layout->group_column != NO_COLUMN ||
	    (layout->x.column != NO_COLUMN && layout->x.column >= layout->width))
		return false;
	for (size_t i = 0; i < layout->width; i++) {
		enum column_kind kind = layout->shape.columns[i].kind;

		if ((kind != COLUMN_NUMBER && (kind != COLUMN_TIME || i != layout->x.column)) ||
		    layout->formats[i].mark == layout->separator || *layout->formats[i].unit)
			return false;
	}
	return true;
}

static inline const char *add_digits(const char *at, uint64_t *sum)
{
	for (uint8_t digit; (digit = (uint8_t)(*at - '0')) < 10; at++)
		*sum = *sum * 10 + digit;
	return at;
}

static const char *read_long_number(const char *text, char mark, double *out)
{
	text = number_parse(text, mark, out);
	return text && is_reading(*out) ? text : NULL;
}

/* As number_parse(), but a short number never leaves the registers and cannot mean a gap. */
static inline const char *read_number(const struct layout *layout, size_t column, const char *text,
				      double *out)
{
	static const double powers[2][EXACT_DIGITS + 1] = {
		{ 1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
		  1e15 },
		{ -1e0, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9, -1e10, -1e11, -1e12,
		  -1e13, -1e14, -1e15 },
	};
	const char mark = layout->formats[column].mark;
	const bool negative = *text == '-';
	uint64_t digits = 0;
	const char *end = add_digits(text + negative, &digits);
	size_t whole = (size_t)(end - text) - negative, decimals = 0;

	if (*end == mark) {
		const char *fraction = end + 1;

		if (layout->mark_is_unknown)
			return NULL;
		end = add_digits(fraction, &digits);
		decimals = (size_t)(end - fraction);
	}
	if (FLT_EVAL_METHOD == 2 || !whole || whole + decimals > EXACT_DIGITS ||
	    (*end | 0x20) == 'e')
		return read_long_number(text, mark, out);
	*out = (double)(int64_t)digits / powers[negative][decimals];
	return end;
}

/* Returns the start of the next row, or NULL if this one goes on. */
static const char *end_of_row(const char *text, char separator)
{
	/* Many instruments end each cell with the separator, the last one too. */
	text = skip_spaces(text + (*text == separator));
	text += text[0] == '\r' && text[1] == '\n';
	return *text == '\n' || !*text ? text + 1 : NULL;
}

const char *reader_read_plain(struct reader *reader, const char *text)
{
	struct layout *layout = reader->layout;
	const char separator = layout->separator;
	const size_t time_column =
		layout->x.column != NO_COLUMN &&
				layout->shape.columns[layout->x.column].kind == COLUMN_TIME
			? layout->x.column
			: NO_COLUMN;
	struct table_reading *reading = reader->readings;
	struct timestamp time;
	double x = 0;

	for (size_t i = 0;; text++) {
		text = skip_spaces(text);
		if (i == time_column) {
			text = timestamp_parse(text, separator != ',', &time);
			if (text && !time.date.orders != (layout->shape.x_kind == X_CLOCK))
				return NULL;
		} else {
			reading->column = i;
			text = read_number(layout, i, text, &reading++->value);
		}
		if (!text || ++i == layout->width)
			break;
		if (*text != separator && !(separator == ' ' && *text == '\t'))
			return NULL;
	}

	text = text ? end_of_row(text, separator) : NULL;
	if (!text)
		return NULL;
	reader->row.count = (size_t)(reading - reader->readings);
	if (time_column != NO_COLUMN)
		x = calendar_seconds(&layout->calendar, &time);
	else if (layout->x.column != NO_COLUMN)
		x = reader_x_of(reader, &reader->readings[layout->x.column]);
	if (!isfinite(x))
		return NULL;
	reader->row.index = reader->rows;
	reader_accept(reader, x);
	return text;
}
