/* What each column holds, by the vote of its cells. */
#include "cli/input/table/layout.h"

#include "cli/input/number.h"
#include "cli/input/table/words.h"

#include <string.h>

#define LONGEST_FOOTER 8 /* rows of totals */

bool survey_cut_row(struct layout *layout, const struct text_row *row)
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

/* Boyer and Moore's vote, with units that differ by a prefix on the same side. */
static void vote_on_unit(struct column_format *format, const char *unit)
{
	if (!format->survey.unit_votes)
		memcpy(format->unit, unit, sizeof(format->unit));
	if (unit_ratio(unit, format->unit) == 0) {
		format->survey.unit_votes--;
		return;
	}
	format->survey.unit_votes++;
	if (strlen(unit) < strlen(format->unit))
		memcpy(format->unit, unit, sizeof(format->unit));
}

static void count_number(struct column_format *format, const struct text_row *row,
			 const struct cell *cell, const struct value *value)
{
	struct survey *survey = &format->survey;

	survey->numbers++;
	survey->bracketed += value->bracketed;
	vote_on_unit(format, value->unit);
	if (value->ambiguous) {
		survey->open_line = survey->open_line ? survey->open_line : row->line;
		survey->open_points += value->mark == '.';
		survey->open_commas += value->mark == ',';
	} else {
		survey->points += value->mark == '.';
		survey->commas += value->mark == ',';
	}

	/* The first and the last row may be torn, and are measured against the others. */
	if (!row->ended || (row->line == 1 && !cell->column))
		return;

	int decimals = value->ambiguous ? 3 : value->decimals;

	survey->decimals = !survey->steps++ || survey->decimals == decimals ? decimals : -1;
	survey->padded |= decimals && cell->text[cell->length - 1] == '0';
}

static void count_text(struct survey *survey, const struct cell *cell)
{
	const char *start = cell->text + strspn(cell->text, "([+-");
	double unused;
	const char *end = number_parse(start, '.', &unused);

	survey->texts += !word_is_fault(cell->text, cell->length);
	survey->totals += !cell->column && word_is_total(cell->text, cell->length);
	survey->numerals += end != NULL;
	survey->fractions += end && *end != '.' && memchr(start, '.', (size_t)(end - start));
}

bool survey_has_totals_as_labels(const struct survey *survey)
{
	return survey->totals > LONGEST_FOOTER || survey->totals * 2 > survey->texts;
}

static enum column_kind kind_of(const struct survey *survey)
{
	if (survey->times > survey->numbers && survey->times >= survey->texts)
		return COLUMN_TIME;
	if (survey->numbers > survey->bracketed && survey->numbers * 4 > survey->texts)
		return COLUMN_NUMBER;
	return survey->texts || survey->bracketed ? COLUMN_TEXT : COLUMN_EMPTY;
}

/* For a column whose own numbers are all like 1,234 or 12, in a table that shows no more. */
static char guess_open_mark(struct layout *layout, const struct survey *survey)
{
	bool has_integers = survey->open_points + survey->open_commas < survey->numbers;

	if (survey->open_commas) {
		bool thousands = has_integers || layout->separator == ',';

		layout->doubts[thousands ? DOUBT_COMMA_AS_THOUSANDS : DOUBT_COMMA_AS_MARK] =
			survey->open_line;
		return thousands ? '.' : ',';
	}
	if (survey->open_points && has_integers && layout->separator == ';')
		layout->doubts[DOUBT_POINT_AS_MARK] = survey->open_line;
	return '.';
}

static void choose_marks(struct layout *layout)
{
	uint64_t points = 0, commas = 0, open = 0;

	for (size_t i = 0; i < layout->shape.count; i++) {
		if (layout->shape.columns[i].kind == COLUMN_NUMBER) {
			points += layout->formats[i].survey.points;
			commas += layout->formats[i].survey.commas;
			open |= layout->formats[i].survey.open_line;
		}
	}
	layout->mark_is_open = !points && !commas && !open;
	for (size_t i = 0; i < layout->shape.count; i++) {
		struct column_format *format = &layout->formats[i];
		const struct survey *survey = &format->survey;

		if (survey->points || survey->commas)
			format->mark = survey->commas > survey->points ? ',' : '.';
		else if (points || commas)
			format->mark = commas > points ? ',' : '.';
		else if (layout->shape.columns[i].kind == COLUMN_NUMBER)
			format->mark = guess_open_mark(layout, survey);
	}
}

void survey_settle_mark(struct layout *layout, const struct value *value, uint64_t line)
{
	const struct survey so_far = { .numbers = 2,
				       .open_points = value->mark == '.',
				       .open_commas = value->mark == ',',
				       .open_line = line };
	char mark = value->mark;

	if (value->ambiguous)
		mark = guess_open_mark(layout, &so_far);
	for (size_t i = 0; i < layout->shape.count; i++)
		layout->formats[i].mark = mark;
	layout->mark_is_open = false;
}

void survey_columns(struct layout *layout, const struct opening *opening, size_t first)
{
	for (size_t i = 0; i < layout->shape.count; i++)
		layout->formats[i].survey = (struct survey){ 0 };
	for (const struct text_row *row = opening->rows + first;
	     row < opening->rows + opening->count; row++) {
		if (!survey_cut_row(layout, row))
			continue;
		for (size_t i = 0; i < layout->cells.count; i++) {
			const struct cell *cell = &layout->cells.at[i];
			struct column_format *format = &layout->formats[cell->column];
			struct value value;

			value_read(cell, '.', &value);
			if (value.kind == VALUE_NUMBER)
				count_number(format, row, cell, &value);
			if (value.kind == VALUE_TEXT)
				count_text(&format->survey, cell);
			if (value.kind == VALUE_TIME) {
				format->survey.times++;
				format->survey.dates += value.time.date.orders != 0;
				format->survey.clocks += value.time.has_clock;
			}
		}
	}
	for (size_t i = 0; i < layout->shape.count; i++) {
		struct survey *survey = &layout->formats[i].survey;

		layout->shape.columns[i].kind = kind_of(survey);
		layout->shape.columns[i].opening_count = survey->numbers;
		survey->decimals = survey->steps >= 3 ? survey->decimals : -1;
	}
}

double survey_convert(const struct layout *layout, size_t column, const struct value *value)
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

void survey_read(const struct layout *layout, const struct cell *cell, struct value *out)
{
	value_read(cell, '.', out);
	if (out->kind == VALUE_NUMBER && *out->unit &&
	    isnan(survey_convert(layout, cell->column, out)))
		out->kind = VALUE_TEXT;
}

bool survey_is_cut_short(const struct survey *survey, const struct value *value)
{
	return value->kind == VALUE_NUMBER && value->decimals < survey->decimals &&
	       !value->ambiguous && (survey->padded || survey->decimals > 2);
}

static void follow(struct survey *survey, double number)
{
	double step = number - survey->last;

	survey->fractional |= number != floor(number);
	survey->last = number;
	if (isnan(step)) {
		survey->first = number;
		return;
	}
	if (!survey->steps++)
		survey->step = step;
	survey->rises += step > 0;
	survey->falls += step < 0;
	survey->even_steps += fabs(step - survey->step) < fabs(survey->step) / 20;
}

void survey_trends(struct layout *layout, const struct opening *opening)
{
	if (!layout->settings->decimal)
		choose_marks(layout);
	for (size_t i = 0; i < layout->shape.count; i++) {
		layout->formats[i].survey.steps = 0;
		layout->formats[i].survey.last = NAN;
	}
	for (size_t row = layout->first_row; row < opening->count; row++) {
		if (!survey_cut_row(layout, &opening->rows[row]))
			continue;
		for (size_t i = 0; i < layout->cells.count; i++) {
			size_t column = layout->cells.at[i].column;
			struct value value;

			value_read(&layout->cells.at[i], layout->formats[column].mark, &value);

			double number = survey_convert(layout, column, &value);

			if (!isnan(number))
				follow(&layout->formats[column].survey, number);
			if (layout->shape.pairs && value.kind == VALUE_NUMBER &&
			    value.mark == ',' && !layout->settings->decimal)
				layout->doubts[DOUBT_COMMA_AS_MARK] = opening->rows[row].line;
		}
	}
	for (size_t i = 0; i < layout->shape.count; i++)
		if (layout->shape.columns[i].kind == COLUMN_NUMBER && *layout->formats[i].unit)
			memcpy(layout->shape.columns[i].unit, layout->formats[i].unit,
			       TABLE_UNIT_SIZE);
}
