#include "cli/plot/table/reader.h"

#define LONGEST_FOOTER 8 /* rows of totals */
#define MAX_HEADINGS 32

/* What one row's cells came to. */
struct findings {
	double x; /* NAN if the row has none */
	size_t unreadable, gaps;
	const struct cell *first_unreadable;
	const struct table_column *among_words, *prefixed; /* with a number; with one like 12k */
	bool foreign; /* a footer, a torn row, or two rows run together */
};

static void lose(struct losses *losses, size_t count, uint64_t line, struct span text)
{
	if (!losses->count)
		span_copy(losses->example, sizeof(losses->example), text);
	losses->line = losses->count ? losses->line : line;
	losses->count += count;
}

static inline void accept(struct reader *reader, double x)
{
	struct table_shape *shape = &reader->layout->shape;

	for (size_t i = 0; i < reader->row.count; i++)
		shape->columns[reader->readings[i].column].count++;
	reader->row.index = shape->pairs ? reader->row.index : reader->rows;
	x = shape->x_kind == X_SAMPLE ? (double)reader->row.index : x;
	reader->row.zone_offset = reader->layout->calendar.zone_offset;
	reader->step = x - reader->row.x;
	reader->row.x = x;
	reader->rows++;
}

const char *reader_read_plain(struct reader *reader, const char *text)
{
	struct layout *layout = reader->layout;
	const struct table_column *columns = layout->columns;
	const char separator = layout->syntax.separator;
	/* The first number with a mark takes the slow path, which settles that. */
	const char mark = layout->mark && layout->mark != separator ? layout->mark : NO_MARK;
	struct table_reading *first = reader->readings, *reading = first;
	struct timestamp time;
	double x = 0;

	for (size_t i = 0;; text++) {
		text = skip_spaces(text);
		if (columns[i].kind == KIND_TIME) {
			text = timestamp_parse(text, separator != ',', &time);
			if (!text || !time.date.orders != (layout->shape.x_kind == X_CLOCK))
				return NULL;
		} else {
			text = number_parse_padded(text, mark, &reading->value);
			if (!text || !is_reading(reading->value))
				return NULL;
			reading++->column = i;
		}
		if (++i == layout->width)
			break;
		if (*text != separator && !(separator == ' ' && *text == '\t'))
			return NULL;
	}

	/* Many instruments end each cell with the separator, the last one too. */
	text = skip_spaces(text + (*text == separator));
	text += text[0] == '\r' && text[1] == '\n';
	if (*text && *text != '\n')
		return NULL;
	reader->row.count = (size_t)(reading - first);
	if (layout->x != NO_COLUMN)
		x = columns[layout->x].kind == KIND_TIME
			    ? calendar_seconds(&layout->calendar, &time)
			    : layout->x_offset + layout->x_scale * first[layout->x].value;
	if (!isfinite(x))
		return NULL;
	accept(reader, x);
	return text + 1;
}

/* Between blanks, a last column of text may have any number of words. */
static bool ends_in_words(const struct layout *layout)
{
	return layout->syntax.separator == ' ' &&
	       layout->columns[layout->width - 1].kind == KIND_TEXT;
}

/* Whether the input starts or stops in a number that lacks the decimals of all the others. */
static bool is_torn(const struct layout *layout, const struct text_row *row, size_t index)
{
	const struct column_stats *stats = &layout->columns[index].stats;
	const struct cell *cell = &layout->cells.at[index];
	const bool starts = layout->settings->may_be_torn && row->line == 1 &&
			    cell->text.at == row->text && !cell->mark && cell->number != 0;

	return (starts || (!row->ended && !cell->text.at[cell->text.length])) && !cell->ambiguous &&
	       cell->decimals < stats->decimals && (stats->padded || stats->decimals > 2);
}

static void read_cell(struct reader *reader, const struct text_row *row, size_t index,
		      struct findings *found)
{
	struct layout *layout = reader->layout;
	struct table_column *column = &layout->columns[index];
	const struct cell *cell = &layout->cells.at[index];
	const uint32_t totals = column->stats.totals;

	/* "Total" opens a footer, unless such words label the ordinary rows. */
	if (!index && cell->kind == KIND_TEXT && !layout->shape.pairs && word_is_total(cell->text))
		found->foreign |= column->kind != KIND_TEXT ||
				  (totals <= LONGEST_FOOTER && totals * 2 <= column->stats.texts);
	if (column->kind == KIND_TEXT && cell->kind == KIND_NUMBER && !*cell->unit &&
	    !cell->bracketed && column->role != ROLE_SOURCE)
		found->among_words = column;
	found->gaps += column->kind != KIND_TEXT && !cell->kind && cell->text.length;
	if (column->kind > KIND_NUMBER || !cell->kind)
		return;
	if (!column->kind && cell->kind == KIND_NUMBER && *cell->unit && !column->count) {
		memcpy(column->cell_unit, cell->unit, TABLE_UNIT_SIZE);
		memcpy(column->unit, cell->unit, TABLE_UNIT_SIZE);
	}
	if (!layout->mark && cell->mark && cell->kind == KIND_NUMBER)
		settle_mark(layout, cell, true, row->line);

	const double number = column_value(layout, index);

	if (!isnan(number)) {
		found->foreign |= is_torn(layout, row, index);
		if (number != cell->number && !cell->ambiguous && unit_is_bare_prefix(cell->unit) &&
		    unit_is_bare_prefix(column->cell_unit))
			found->prefixed = column;
		reader->readings[reader->row.count++] = (struct table_reading){ index, number };
	} else if ((column->kind || column->count) && !found->unreadable++) {
		found->first_unreadable = cell;
	}
}

/* Whether x goes on about as it did. */
static bool continues(const struct reader *reader, double x)
{
	return (x - reader->row.x) / reader->step > 0 && (x - reader->row.x) / reader->step < 4;
}

/* A short row is trusted if it lacks no number, or if its x shows that its start is whole. */
static bool has_fit_width(const struct reader *reader, const struct text_row *row, double x)
{
	const struct layout *layout = reader->layout;
	const size_t count = layout->cells.count;
	bool lacks_numbers = false;

	for (size_t i = count; i < layout->width; i++)
		lacks_numbers |= layout->columns[i].kind == KIND_NUMBER;
	if (layout->syntax.separator == ' ')
		return count == layout->width || (!lacks_numbers && ends_in_words(layout));
	return !lacks_numbers || (row->ended && !layout->x && count >= 2 &&
				  (layout->columns->kind == KIND_TIME || continues(reader, x) ||
				   (reader->rows < 2 && layout->has_names)));
}

static bool is_table_row(const struct reader *reader, const struct findings *found, size_t width)
{
	const struct layout *layout = reader->layout;
	const size_t numbers = reader->row.count;
	const bool has_x = isfinite(found->x);

	if (layout->shape.x_kind != X_SAMPLE && !has_x)
		return false;
	if (!found->unreadable)
		return numbers || has_x || found->gaps || layout->width == 1;

	/* A few words among numbers are bad cells; a few numbers among words make the row prose. */
	if (width > layout->width || (!numbers && found->unreadable > 1))
		return false;
	if (layout->syntax.separator == ' ')
		return numbers + has_x > found->unreadable;
	return has_x || (numbers && (found->first_unreadable > layout->cells.at || numbers > 1));
}

/* Under other names, only a row of just our shape is ours. */
static bool is_in_table(struct reader *reader, struct section *section,
			const struct findings *found)
{
	struct layout *layout = reader->layout;
	const uint64_t line = section->other_line;
	const bool ours =
		(!section->apart || continues(reader, found->x)) && !found->unreadable &&
		!found->among_words &&
		(section->width || layout->cells.count == layout->width || ends_in_words(layout));

	if (line && section->other_width && (!ours || section->other_width == layout->width))
		announce(layout, line,
			 "the rows below these names were %s; --skip %" PRIu64 " reads them",
			 ours ? "added to the columns above" : "left out", line - 1);
	section->other_line = ours ? 0 : line;
	section->apart &= !ours;
	return !section->other_line;
}

/* Lines that bring only new names belong to one sample. A time alone goes for those below it. */
static bool place_pairs(struct reader *reader, struct findings *found)
{
	const struct layout *layout = reader->layout;
	const struct cell *cells = layout->cells.at;
	struct table_row *row = &reader->row;
	const size_t values = row->count + found->gaps;
	bool repeats = false;

	reader->is_quiet = !values && isfinite(found->x);
	row->x = reader->is_quiet ? found->x : row->x;
	found->x = isfinite(found->x) ? found->x : row->x;
	if (!values || (layout->shape.x_kind != X_SAMPLE && isnan(found->x)))
		return false;
	for (size_t i = 0; i < layout->cells.count; i++)
		repeats |= cells[i].text.length && cells[i].kind != KIND_TEXT &&
			   reader->sample_of_key[i] == row->index + 1 &&
			   (layout->columns[i].role || i == layout->first_key) &&
			   (i != layout->x || values == (cells[i].kind == KIND_NUMBER));
	row->index += repeats;
	for (size_t i = 0; i < layout->cells.count; i++)
		if (cells[i].text.length)
			reader->sample_of_key[i] = row->index + 1;
	return true;
}

/* What a row shows that the sample rows did not. */
static void learn_from(struct reader *reader, const struct text_row *row,
		       const struct findings *found)
{
	struct layout *layout = reader->layout;
	const size_t lone = layout->lone_column;
	const uint64_t line = row->line;

	if (found->unreadable)
		lose(&reader->unreadable, found->unreadable, line, found->first_unreadable->text);
	if (row->is_latin1 && (layout->shape.pairs || layout->shape.grouped))
		announce(layout, line, LATIN1_GUESS);
	if (found->among_words && found->among_words->named && !layout->settings->y)
		DOUBT(found->among_words, line,
		      "is mostly text and was left out; -y draws its numbers");
	if (found->prefixed)
		DOUBT(found->prefixed, line, "was read with SI prefixes; --match drops them");
	if (lone < layout->cells.count && layout->complete && !layout->shape.grouped &&
	    layout->cells.at[lone].text.length &&
	    reader->row.count > (layout->shape.x_kind == X_NUMBER) &&
	    !span_equals(layout->lone_label, layout->cells.at[lone].text))
		announce(layout, line, SOURCE_GUESS, layout->columns[lone].name, lone + 1);
}

static bool read_row(struct reader *reader, struct section *section, const struct text_row *row)
{
	struct layout *layout = reader->layout;
	const struct cells *cells = layout_cut(layout, row->text);
	const size_t width = section->width ? 0 : cells->count;
	struct findings found = { .foreign = cells->overflowed };

	if (row->damaged || (section->width && !section_arrange(section, layout)))
		return false;
	reader->row.count = 0;
	if (layout->shape.grouped)
		source_name(layout, reader->row.source);
	for (size_t i = 0; i < cells->count && i < layout->shape.count; i++)
		read_cell(reader, row, i, &found);
	for (size_t i = layout->shape.count; i < cells->count && !ends_in_words(layout); i++)
		found.foreign |= cells->at[i].kind && cells->at[i].kind != KIND_TEXT;
	found.x = axis_value(layout, &layout->calendar);
	if (found.foreign || (layout->shape.pairs && !place_pairs(reader, &found)))
		return false;
	if (!layout->shape.pairs &&
	    !((section->width || has_fit_width(reader, row, found.x)) &&
	      is_table_row(reader, &found, width) && is_in_table(reader, section, &found)))
		return false;
	learn_from(reader, row, &found);
	accept(reader, found.x);
	return true;
}

bool reader_read(struct reader *reader, const struct text_row *row)
{
	struct layout *layout = reader->layout;
	struct section *section = &reader->sections[row->file % 2];

	if (row->file > reader->file)
		*section = reader->sections[reader->file % 2];
	reader->file = row->file > reader->file ? row->file : reader->file;
	reader->is_quiet = comment_text(row->text);
	for (size_t i = 1; i + layout->top <= layout->first_row && i <= MAX_HEADINGS; i++)
		reader->is_quiet |=
			!strcmp(row->text, layout->sample.at[layout->first_row - i].text);

	const bool read = !reader->is_quiet && read_row(reader, section, row);

	if (!read && !layout->shape.pairs)
		reader->is_quiet |= section_take_header(section, layout, row, reader->is_quiet);
	if (layout->shape.pairs && row_opens_array(row->text)) {
		reader->is_quiet = true;
		if (reader->arrays++ && !layout->shape.grouped && !layout->settings->by)
			announce(layout, row->line,
				 "several arrays were read as one; --by settles it");
	}
	if (!read && !reader->is_quiet)
		lose(&reader->skipped, 1, row->line, SPAN_OF(row->text));
	reader->plain = reader->suits_plain && !section->other_line && !reader->sections[0].width &&
			!reader->sections[1].width;
	return read;
}

void reader_start(struct reader *reader, struct layout *layout)
{
	memset(reader, 0, sizeof(*reader));
	reader->layout = layout;
	reader->row = (struct table_row){ .x = NAN, .readings = reader->readings };
	reader->suits_plain = !layout->shape.pairs && !layout->shape.grouped &&
			      !layout->settings->match && !layout->x_parts && !layout->x_packed &&
			      (layout->x == NO_COLUMN || layout->x < layout->width);
	for (size_t i = 0; i < layout->width && reader->suits_plain; i++) {
		const struct table_column *column = &layout->columns[i];

		reader->suits_plain =
			!*column->cell_unit && (column->kind == KIND_NUMBER ||
						(column->kind == KIND_TIME && i == layout->x));
	}

	/* A dry run, so that later dates settle the order of earlier ones. */
	if (layout->shape.x_kind == X_DATE)
		FOR_DATA (row, layout)
			axis_value(layout, &layout->calendar);
	layout->calendar.started = layout->calendar.overturned = false;
}

static void report_losses(const struct layout *layout, const struct losses *losses,
			  const char *what, const char *noun)
{
	if (losses->count)
		report_at(layout->name, losses->line,
			  "warning: %s %" PRIu64
			  " %s%s, starting with '%s'; --match picks what to read",
			  what, losses->count, noun, losses->count == 1 ? "" : "s",
			  losses->example);
}

void reader_report(const struct reader *reader)
{
	static const char *const orders[] = { "year first", "day first", "month first" };
	const struct layout *layout = reader->layout;
	const struct calendar *calendar = &layout->calendar;
	const int32_t *parts = calendar->first.date.parts;

	if (calendar->overturned)
		report_at(layout->name, 0,
			  "warning: the first dates were read wrongly; --date-order settles it");
	else if (calendar_is_ambiguous(calendar))
		report_at(
			layout->name, 0,
			"warning: dates like %02d/%02d/%02d were read %s; --date-order dmy, mdy or "
			"ymd settles it",
			parts[0], parts[1], parts[2], orders[calendar->order]);
	report_losses(layout, &reader->skipped, "skipped", "row");
	report_losses(layout, &reader->unreadable, "left a gap for", "cell");
}
