/* What each column holds, by the vote of its cells. */
#include "cli/input/table/layout.h"

#include "cli/input/number.h"
#include "cli/input/table/words.h"

#include <string.h>

#define LONGEST_FOOTER 8 /* rows of totals */

bool stats_cut_row(struct layout *layout, const struct text_row *row)
{
	if (comment_text(row->text))
		return false;
	layout_cut(layout, row->text);
	if (layout->shape.pairs)
		return true;
	if (layout->cells.count != layout->width)
		return false;
	for (size_t i = 0; i < layout->cells.count; i++) {
		struct value value;

		value_read(&layout->cells.at[i], '.', &value);
		if (value.kind == VALUE_NUMBER)
			return true;
	}
	return false;
}

/* Boyer-Moore majority vote. Units that differ only by a prefix count as the same. */
static void vote_on_unit(struct column_format *format, const char *unit)
{
	if (!format->stats.unit_votes)
		memcpy(format->unit, unit, sizeof(format->unit));
	if (unit_ratio(unit, format->unit) == 0) {
		format->stats.unit_votes--;
		return;
	}
	format->stats.unit_votes++;
	if (strlen(unit) < strlen(format->unit))
		memcpy(format->unit, unit, sizeof(format->unit));
}

static void count_number(struct column_format *format, const struct text_row *row,
			 const struct cell *cell, const struct value *value)
{
	struct column_stats *stats = &format->stats;

	stats->numbers++;
	stats->bracketed += value->bracketed;
	vote_on_unit(format, value->unit);
	if (value->ambiguous) {
		stats->ambiguous_line = stats->ambiguous_line ? stats->ambiguous_line : row->line;
		stats->ambiguous_points += value->mark == '.';
		stats->ambiguous_commas += value->mark == ',';
	} else {
		stats->points += value->mark == '.';
		stats->commas += value->mark == ',';
	}

	/* The first and last rows may be truncated, so they do not count towards the decimals. */
	if (!row->ended || (row->line == 1 && !cell->column))
		return;

	int decimals = value->ambiguous ? 3 : value->decimals;

	stats->decimals = !stats->steps++ || stats->decimals == decimals ? decimals : -1;
	stats->padded |= decimals && cell->text[cell->length - 1] == '0';
}

static void count_text(struct column_stats *stats, const struct cell *cell)
{
	const char *start = cell->text + strspn(cell->text, "([+-");
	double unused;
	const char *end = number_parse(start, '.', &unused);

	stats->texts += !word_is_fault(cell->text, cell->length);
	stats->totals += !cell->column && word_is_total(cell->text, cell->length);
	stats->numerals += end != NULL;
	stats->fractions += end && *end != '.' && memchr(start, '.', (size_t)(end - start));
}

bool stats_has_totals_as_labels(const struct column_stats *stats)
{
	return stats->totals > LONGEST_FOOTER || stats->totals * 2 > stats->texts;
}

static enum column_kind kind_of(const struct column_stats *stats)
{
	if (stats->times > stats->numbers && stats->times >= stats->texts)
		return COLUMN_TIME;
	if (stats->numbers > stats->bracketed && stats->numbers * 4 > stats->texts)
		return COLUMN_NUMBER;
	return stats->texts || stats->bracketed ? COLUMN_TEXT : COLUMN_EMPTY;
}

/* For a column whose own numbers are all like 1,234 or 12, in a table that shows no more. */
static char guess_ambiguous_mark(struct layout *layout, const struct column_stats *stats)
{
	bool has_integers = stats->ambiguous_points + stats->ambiguous_commas < stats->numbers;

	if (stats->ambiguous_commas) {
		bool thousands = has_integers || layout->separator == ',';

		layout->ambiguities[thousands ? AMBIGUITY_COMMA_AS_THOUSANDS
					      : AMBIGUITY_COMMA_AS_MARK] = stats->ambiguous_line;
		return thousands ? '.' : ',';
	}
	if (stats->ambiguous_points && has_integers && layout->separator == ';')
		layout->ambiguities[AMBIGUITY_POINT_AS_MARK] = stats->ambiguous_line;
	return '.';
}

static void choose_marks(struct layout *layout)
{
	uint64_t points = 0, commas = 0, open = 0;

	for (size_t i = 0; i < layout->shape.count; i++) {
		if (layout->shape.columns[i].kind == COLUMN_NUMBER) {
			points += layout->formats[i].stats.points;
			commas += layout->formats[i].stats.commas;
			open |= layout->formats[i].stats.ambiguous_line;
		}
	}
	layout->mark_is_unknown = !points && !commas && !open;
	for (size_t i = 0; i < layout->shape.count; i++) {
		struct column_format *format = &layout->formats[i];
		const struct column_stats *stats = &format->stats;

		if (stats->points || stats->commas)
			format->mark = stats->commas > stats->points ? ',' : '.';
		else if (points || commas)
			format->mark = commas > points ? ',' : '.';
		else if (layout->shape.columns[i].kind == COLUMN_NUMBER)
			format->mark = guess_ambiguous_mark(layout, stats);
	}
}

void stats_settle_mark(struct layout *layout, const struct value *value, uint64_t line)
{
	const struct column_stats so_far = { .numbers = 2,
					     .ambiguous_points = value->mark == '.',
					     .ambiguous_commas = value->mark == ',',
					     .ambiguous_line = line };
	char mark = value->mark;

	if (value->ambiguous)
		mark = guess_ambiguous_mark(layout, &so_far);
	for (size_t i = 0; i < layout->shape.count; i++)
		layout->formats[i].mark = mark;
	layout->mark_is_unknown = false;
}

void stats_collect(struct layout *layout, const struct sample_rows *sample, size_t first)
{
	for (size_t i = 0; i < layout->shape.count; i++)
		layout->formats[i].stats = (struct column_stats){ 0 };
	for (const struct text_row *row = sample->rows + first; row < sample->rows + sample->count;
	     row++) {
		if (!stats_cut_row(layout, row))
			continue;
		for (size_t i = 0; i < layout->cells.count; i++) {
			const struct cell *cell = &layout->cells.at[i];
			struct column_format *format = &layout->formats[cell->column];
			struct value value;

			value_read(cell, '.', &value);
			if (value.kind == VALUE_NUMBER)
				count_number(format, row, cell, &value);
			if (value.kind == VALUE_TEXT)
				count_text(&format->stats, cell);
			if (value.kind == VALUE_TIME) {
				format->stats.times++;
				format->stats.dates += value.time.date.orders != 0;
				format->stats.clocks += value.time.has_clock;
			}
		}
	}
	for (size_t i = 0; i < layout->shape.count; i++) {
		struct column_stats *stats = &layout->formats[i].stats;

		layout->shape.columns[i].kind = kind_of(stats);
		layout->shape.columns[i].sample_count = stats->numbers;
		stats->decimals = stats->steps >= 3 ? stats->decimals : -1;
	}
}

double stats_convert(const struct layout *layout, size_t column, const struct value *value)
{
	char given = layout->settings->decimal;

	if (value->kind != VALUE_NUMBER ||
	    (given && value->mark && value->mark != given && !value->ambiguous))
		return NAN;

	const char *in_cells = layout->formats[column].unit;

	/* Among 12k and 15k, 900 is not 900k. */
	if (!*value->unit)
		return *in_cells && !in_cells[1] && strchr("kMG", *in_cells)
			       ? value->number * unit_ratio("", in_cells)
			       : value->number;

	double ratio =
		unit_ratio(value->unit, *in_cells ? in_cells : layout->shape.columns[column].unit);

	if (ratio == 0 && !*in_cells && !value->unit[1])
		ratio = unit_ratio(value->unit, "");
	return ratio != 0 && isfinite(value->number * ratio) ? value->number * ratio : NAN;
}

void stats_read(const struct layout *layout, const struct cell *cell, struct value *out)
{
	value_read(cell, '.', out);
	if (out->kind == VALUE_NUMBER && *out->unit &&
	    isnan(stats_convert(layout, cell->column, out)))
		out->kind = VALUE_TEXT;
}

bool stats_is_truncated(const struct column_stats *stats, const struct value *value)
{
	return value->kind == VALUE_NUMBER && value->decimals < stats->decimals &&
	       !value->ambiguous && (stats->padded || stats->decimals > 2);
}

static void follow(struct column_stats *stats, double number)
{
	double step = number - stats->last;

	stats->fractional |= number != floor(number);
	stats->last = number;
	if (isnan(step)) {
		stats->first = number;
		return;
	}
	if (!stats->steps++)
		stats->step = step;
	stats->rises += step > 0;
	stats->falls += step < 0;
	stats->even_steps += fabs(step - stats->step) < fabs(stats->step) / 20;
}

void stats_collect_trends(struct layout *layout, const struct sample_rows *sample)
{
	if (!layout->settings->decimal)
		choose_marks(layout);
	for (size_t i = 0; i < layout->shape.count; i++) {
		layout->formats[i].stats.steps = 0;
		layout->formats[i].stats.last = NAN;
	}
	for (size_t row = layout->first_row; row < sample->count; row++) {
		if (!stats_cut_row(layout, &sample->rows[row]))
			continue;
		for (size_t i = 0; i < layout->cells.count; i++) {
			size_t column = layout->cells.at[i].column;
			struct value value;

			value_read(&layout->cells.at[i], layout->formats[column].mark, &value);

			double number = stats_convert(layout, column, &value);

			if (!isnan(number))
				follow(&layout->formats[column].stats, number);
			if (layout->shape.pairs && value.kind == VALUE_NUMBER &&
			    value.mark == ',' && !layout->settings->decimal)
				layout->ambiguities[AMBIGUITY_COMMA_AS_MARK] =
					sample->rows[row].line;
		}
	}
	for (size_t i = 0; i < layout->shape.count; i++)
		if (layout->shape.columns[i].kind == COLUMN_NUMBER && *layout->formats[i].unit)
			memcpy(layout->shape.columns[i].unit, layout->formats[i].unit,
			       TABLE_UNIT_SIZE);
}
