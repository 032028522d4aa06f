#include "cli/input/table/reader.h"

#include "cli/input/number.h"
#include "cli/input/table/words.h"

#include <string.h>

/* What one row's cells came to. */
struct findings {
	double x; /* NAN if the row has none */
	const struct table_reading *x_reading;
	struct timestamp time;
	bool has_time, has_clock;
	size_t unreadable, gaps;
	const struct cell *first_unreadable;
	const struct cell *among_words; /* a number in a column of text */
	struct value marked;		/* the first number with a decimal mark, if that is open */
	bool foreign;			/* a footer, a banner, or two rows run together */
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

static void read_words(const struct layout *layout, const struct cell *cell, struct findings *found)
{
	const struct column_format *format = &layout->formats[cell->column];
	struct value value;

	found->foreign |= !cell->column && word_is_total(cell->text, cell->length) &&
			  !stats_has_totals_as_labels(&format->stats);
	if (!format->named || cell->column == layout->group_column || layout->settings->y_count ||
	    !cell->length || !is_digit(cell->text[*cell->text == '-' || *cell->text == '+']))
		return;
	value_read(cell, format->mark, &value);
	if (value.kind == VALUE_NUMBER && !*value.unit)
		found->among_words = cell;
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
		read_words(layout, cell, found);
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

	double number = stats_convert(layout, index, &value);

	if (!isnan(number)) {
		if (layout->mark_is_unknown && value.mark && !found->marked.mark)
			found->marked = value;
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
		found.x = reader_x_of(reader, found.x_reading);
	if (found.has_time && (found.has_clock || layout->x.clock_column == NO_COLUMN))
		found.x = calendar_seconds(&layout->calendar, &found.time);
	return found;
}

/* Whether the input stops inside this row's last number. */
static bool ends_truncated(const struct layout *layout, const struct text_row *row)
{
	if (row->ended || !layout->cells.count)
		return false;

	const struct cell *cell = &layout->cells.at[layout->cells.count - 1];
	struct value value;

	if (cell->column >= layout->shape.count || cell->text[cell->length])
		return false;
	value_read(cell, layout->formats[cell->column].mark, &value);
	return stats_is_truncated(&layout->formats[cell->column].stats, &value);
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

	/* A few words among numbers are bad cells; a few numbers among words make the row prose. */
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

/* What a row shows that the sample rows did not. */
static void learn_from(struct reader *reader, const struct text_row *row,
		       const struct findings *found)
{
	struct layout *layout = reader->layout;

	if (found->marked.mark) {
		stats_settle_mark(layout, &found->marked, row->line);
		reader->plain = reader_suits_plain(layout);
	}
	if (found->among_words) {
		const char *name = layout->shape.columns[found->among_words->column].name;

		lose(&reader->among_words, 1, row->line, name, strlen(name));
	}
	if (found->x < reader->row.x && reader->step > 0)
		groups_flag_one_source(layout, row->line);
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
	if (found.foreign || layout->cells.overflowed || ends_truncated(layout, row) ||
	    (row->damaged && !has_text_column(layout)) ||
	    !(layout->shape.pairs ? place_pairs(reader, &found)
				  : is_table_row(reader, row, &found)))
		return skip(reader, row, &found);
	if (found.unreadable)
		lose(&reader->unreadable, found.unreadable, row->line, found.first_unreadable->text,
		     found.first_unreadable->length);
	if (!layout->shape.pairs)
		reader->row.index = reader->rows;
	learn_from(reader, row, &found);
	reader_accept(reader, found.x);
	return READER_ROW;
}

/* A dry run over the sample rows, so that later dates settle the order of earlier ones. */
static void learn_date_order(struct reader *reader, const struct sample_rows *sample)
{
	struct layout *layout = reader->layout;

	if (layout->shape.x_kind != X_DATE)
		return;
	for (size_t i = layout->first_row; i < sample->count; i++) {
		layout_cut(layout, sample->rows[i].text);
		read_cells(reader);
	}
	calendar_rewind(&layout->calendar);
}

void reader_start(struct reader *reader, struct layout *layout, const struct sample_rows *sample)
{
	memset(reader, 0, sizeof(*reader));
	reader->layout = layout;
	reader->plain = reader_suits_plain(layout);
	reader->row = (struct table_row){ .x = NAN, .readings = reader->readings };
	learn_date_order(reader, sample);
	if (layout->stray_count) {
		const struct text_row *row = &sample->rows[layout->first_stray];

		lose(&reader->skipped, layout->stray_count, row->line, row->text,
		     strlen(row->text));
	}
}
