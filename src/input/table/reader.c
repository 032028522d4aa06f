#include "input/table/reader.h"

#include "input/number.h"
#include "input/table/words.h"

#include <string.h>

/* What one row's cells came to. */
struct findings {
	double x; /* NAN if the row has none */
	const struct table_reading *x_reading;
	struct timestamp time;
	bool has_time, has_clock;
	size_t unreadable, gaps;
	const struct cell *first_unreadable;
	bool foreign; /* a footer, a banner, or two rows run together */
};

static void lose(struct losses *losses, size_t count, uint64_t line, const char *text,
		 size_t length)
{
	if (!losses->count) {
		losses->line = line;
		word_copy(losses->example, sizeof(losses->example), text, length);
	}
	losses->count += count;
}

/* `reading` is that of the x column, among all those of its row. */
static double x_of_reading(const struct reader *reader, const struct table_reading *reading)
{
	const struct x_source *x = &reader->layout->x;

	if (x->packed || x->date_parts)
		return dates_decode(x, reading,
				    reader->row.count - (size_t)(reading - reader->readings));
	return x->offset + x->scale * reading->value;
}

static inline void accept(struct reader *reader, double x)
{
	struct table_row *row = &reader->row;
	struct table_shape *shape = &reader->layout->shape;

	for (size_t i = 0; i < row->count; i++) {
		struct table_column *column = &shape->columns[row->readings[i].column];
		double value = row->readings[i].value;

		column->count++;
		column->min = value < column->min ? value : column->min;
		column->max = value > column->max ? value : column->max;
	}
	x = shape->x_kind == X_SAMPLE ? (double)row->index : x;
	reader->step = x - row->x;
	reader->rows++;
	row->x = x;
}

bool reader_read_plain(struct reader *reader, const char *text)
{
	struct layout *layout = reader->layout;
	const char separator = layout->separator;
	struct table_reading *reading = reader->readings;
	struct timestamp time;
	bool has_time = false;
	double x = 0;

	if (!reader->plain)
		return false;
	for (size_t i = 0; i < layout->width; i++) {
		if (i && *text != separator && !(separator == ' ' && *text == '\t'))
			return false;
		text = skip_spaces(text + (i > 0));
		if (layout->shape.columns[i].kind == COLUMN_TIME) {
			text = timestamp_parse(text, separator != ',', &time);
			has_time = true;
		} else {
			text = number_parse(text, layout->formats[i].mark, &reading->value);
			if (!text || !is_reading(reading->value))
				return false;
			reading++->column = i;
		}
		if (!text)
			return false;
	}
	if (*skip_spaces(text) ||
	    (has_time && !time.date.orders != (layout->shape.x_kind == X_CLOCK)))
		return false;
	reader->row.count = (size_t)(reading - reader->readings);
	if (has_time)
		x = calendar_seconds(&layout->calendar, &time);
	else if (layout->x.column != NO_COLUMN)
		x = x_of_reading(reader, &reader->readings[layout->x.column]);
	if (!isfinite(x))
		return false;
	reader->row.index = reader->rows;
	accept(reader, x);
	return true;
}

static void find_time(const struct layout *layout, size_t column, const struct value *value,
		      struct findings *found)
{
	if (column == layout->x.clock_column && value->time.has_clock) {
		struct date date = found->time.date;

		found->time = value->time;
		found->time.date = date;
		found->has_clock = true;
	} else if (column == layout->x.column) {
		found->time.date = value->time.date;
		if (layout->x.clock_column == NO_COLUMN)
			found->time = value->time;
		found->has_time = !value->time.date.orders == (layout->shape.x_kind == X_CLOCK);
	}
}

/* Between blanks, a last column of text may have any number of words. */
static bool ends_in_words(const struct layout *layout)
{
	return layout->separator == ' ' &&
	       layout->shape.columns[layout->width - 1].kind == COLUMN_TEXT;
}

static void read_cell(struct reader *reader, const struct cell *cell, struct findings *found)
{
	struct layout *layout = reader->layout;
	size_t index = cell->column;
	bool spare = index >= layout->shape.count;
	enum column_kind kind = spare ? COLUMN_EMPTY : layout->shape.columns[index].kind;
	struct value value;

	if (index == layout->group_column)
		word_copy(reader->row.group, sizeof(reader->row.group), cell->text, cell->length);
	if (kind == COLUMN_TEXT) {
		found->foreign |= !index && word_is_total(cell->text, cell->length);
		return;
	}
	value_read(cell, spare ? '.' : layout->formats[index].mark, &value);
	if (value.kind == VALUE_MISSING) {
		found->gaps += cell->length > 0;
		return;
	}
	if (spare) {
		found->foreign |= value.kind != VALUE_TEXT && !ends_in_words(layout);
		return;
	}
	if (kind == COLUMN_TIME) {
		if (value.kind == VALUE_TIME)
			find_time(layout, index, &value, found);
		return;
	}
	if (kind == COLUMN_EMPTY && value.kind == VALUE_NUMBER && *value.unit &&
	    !layout->shape.columns[index].count) {
		memcpy(layout->formats[index].unit, value.unit, sizeof(value.unit));
		memcpy(layout->shape.columns[index].unit, value.unit, sizeof(value.unit));
	}

	double number = survey_convert(layout, index, &value);

	if (!isnan(number)) {
		if (index == layout->x.column)
			found->x_reading = &reader->readings[reader->row.count];
		reader->readings[reader->row.count++] = (struct table_reading){ index, number };
	} else if (kind == COLUMN_NUMBER || layout->shape.columns[index].count) {
		found->foreign |=
			!index && !layout->shape.pairs && word_is_total(cell->text, cell->length);
		if (!found->unreadable++)
			found->first_unreadable = cell;
	}
}

static struct findings read_cells(struct reader *reader)
{
	struct layout *layout = reader->layout;
	struct findings found = { .x = NAN };

	reader->row.count = 0;
	*reader->row.group = '\0';
	for (size_t i = 0; i < layout->cells.count; i++)
		read_cell(reader, &layout->cells.at[i], &found);
	if (found.x_reading)
		found.x = x_of_reading(reader, found.x_reading);
	if (found.has_time && (found.has_clock || layout->x.clock_column == NO_COLUMN))
		found.x = calendar_seconds(&layout->calendar, &found.time);
	return found;
}

/* Whether the input stops inside this row's last number. */
static bool ends_torn(const struct layout *layout, const struct text_row *row)
{
	if (row->ended || !layout->cells.count)
		return false;

	const struct cell *cell = &layout->cells.at[layout->cells.count - 1];
	struct value value;

	if (cell->column >= layout->shape.count || cell->text[cell->length])
		return false;
	value_read(cell, layout->formats[cell->column].mark, &value);
	return survey_is_cut_short(&layout->formats[cell->column].survey, &value);
}

/* A short row is trusted if it lacks no number, or if its x shows that its start is whole. */
static bool has_fit_width(const struct reader *reader, const struct text_row *row, double x)
{
	const struct layout *layout = reader->layout;
	size_t count = layout->cells.count;
	bool lacks_numbers = false;

	for (size_t i = count; i < layout->width; i++)
		lacks_numbers |= layout->shape.columns[i].kind == COLUMN_NUMBER;
	if (layout->separator == ' ')
		return count == layout->width || (!lacks_numbers && ends_in_words(layout));
	if (!lacks_numbers)
		return true;
	if (!row->ended || layout->x.column != 0 || count < 2)
		return false;

	double steps = (x - reader->row.x) / reader->step;

	return layout->shape.columns[0].kind == COLUMN_TIME || (steps > 0 && steps < 4) ||
	       (reader->rows < 2 && layout->formats[0].named);
}

static bool has_text_column(const struct layout *layout)
{
	for (size_t i = 0; i < layout->shape.count; i++)
		if (layout->shape.columns[i].kind == COLUMN_TEXT)
			return true;
	return false;
}

static bool is_table_row(const struct reader *reader, const struct text_row *row,
			 const struct findings *found)
{
	const struct layout *layout = reader->layout;
	size_t numbers = reader->row.count;
	bool has_x = isfinite(found->x);

	if (!has_fit_width(reader, row, found->x) || (layout->shape.x_kind != X_SAMPLE && !has_x))
		return false;
	if (!found->unreadable)
		return numbers || has_x || found->gaps || layout->width == 1;

	/* Words among numbers are bad cells; numbers among words are prose. */
	if (layout->cells.count > layout->width || (!numbers && found->unreadable > 1))
		return false;
	if (layout->separator == ' ')
		return numbers + has_x > found->unreadable;
	return has_x || (numbers && (found->first_unreadable->column || numbers > 1));
}

/* Lines that bring only new names belong to one sample. */
static bool place_pairs(struct reader *reader, struct findings *found)
{
	const struct layout *layout = reader->layout;
	struct table_row *row = &reader->row;
	bool repeats = false;

	if (!isfinite(found->x))
		found->x = row->x;
	if ((!row->count && !found->gaps) || (layout->shape.x_kind != X_SAMPLE && isnan(found->x)))
		return false;
	for (size_t i = 0; i < layout->cells.count; i++) {
		size_t column = layout->cells.at[i].column;

		repeats |= reader->sample_of_key[column] == row->index + 1 &&
			   (column != layout->x.column || layout->cells.count == 1);
	}
	row->index += repeats;
	for (size_t i = 0; i < layout->cells.count; i++)
		reader->sample_of_key[layout->cells.at[i].column] = row->index + 1;
	return true;
}

static bool is_heading(const struct layout *layout, const char *text)
{
	for (size_t i = 0; i < layout->heading_count; i++)
		if (!strcmp(text, layout->headings[i]))
			return true;
	return false;
}

static enum reader_result skip(struct reader *reader, const struct text_row *row,
			       const struct findings *found)
{
	const struct layout *layout = reader->layout;
	bool all_names = !reader->row.count && found->unreadable && !found->has_time &&
			 layout->width > 1 && layout->cells.count == layout->width;

	if (all_names && layout->separator != ' ' && layout->heading_count &&
	    !reader->other_header) {
		reader->other_header = row->line;
		reader->rows_before_it = reader->rows;
	}
	lose(&reader->skipped, 1, row->line, row->text, strlen(row->text));
	return READER_NOTHING;
}

enum reader_result reader_read(struct reader *reader, const struct text_row *row)
{
	struct layout *layout = reader->layout;
	const char *text = row->text;

	if (comment_text(text) || !text[strspn(text, ",;| \t\"[]{}")] || is_heading(layout, text))
		return READER_NOTHING;
	layout_cut(layout, text);
	if (layout->cells.overflowed && !layout->shape.pairs && layout->width == TABLE_MAX_COLUMNS)
		return READER_TOO_WIDE;

	struct findings found = read_cells(reader);

	/* A time on a line of its own goes for the pairs below it. */
	if (layout->shape.pairs && found.has_time && layout->cells.count == 1 &&
	    isfinite(found.x)) {
		reader->row.x = found.x;
		return READER_NOTHING;
	}
	if (found.foreign || layout->cells.overflowed || ends_torn(layout, row) ||
	    (row->damaged && !has_text_column(layout)) ||
	    !(layout->shape.pairs ? place_pairs(reader, &found)
				  : is_table_row(reader, row, &found)))
		return skip(reader, row, &found);
	if (found.unreadable)
		lose(&reader->unreadable, found.unreadable, row->line, found.first_unreadable->text,
		     found.first_unreadable->length);
	if (!layout->shape.pairs)
		reader->row.index = reader->rows;
	accept(reader, found.x);
	return READER_ROW;
}

static bool is_plain(const struct layout *layout)
{
	if (layout->x.column != NO_COLUMN && layout->x.column >= layout->width)
		return false;
	for (size_t i = 0; i < layout->width; i++) {
		enum column_kind kind = layout->shape.columns[i].kind;

		if ((kind != COLUMN_NUMBER && (kind != COLUMN_TIME || i != layout->x.column)) ||
		    layout->formats[i].mark == layout->separator || *layout->formats[i].unit)
			return false;
	}
	return true;
}

/* Reads the opening once in vain, so that its last dates decide how its first are read. */
static void learn_date_order(struct reader *reader, const struct opening *opening)
{
	struct layout *layout = reader->layout;

	if (layout->shape.x_kind != X_DATE)
		return;
	for (size_t i = layout->first_row; i < opening->count; i++) {
		layout_cut(layout, opening->rows[i].text);
		read_cells(reader);
	}
	calendar_rewind(&layout->calendar);
}

void reader_start(struct reader *reader, struct layout *layout, const struct opening *opening)
{
	memset(reader, 0, sizeof(*reader));
	reader->layout = layout;
	reader->plain =
		!layout->shape.pairs && layout->group_column == NO_COLUMN && is_plain(layout);
	reader->row = (struct table_row){ .x = NAN, .readings = reader->readings };
	learn_date_order(reader, opening);
	if (layout->stray_count) {
		const struct text_row *row = &opening->rows[layout->first_stray];

		lose(&reader->skipped, layout->stray_count, row->line, row->text,
		     strlen(row->text));
	}
}
