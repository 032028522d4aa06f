/* Which rows of the sample are the table's data. */
#include "cli/plot/table/layout.h"

#define STRAY_ROWS 2 /* this many rows of numbers above a header are settings; more are data */

/* KIND_NUMBER for a row of clean data, KIND_TEXT for one of names, else KIND_EMPTY. */
static enum kind classify(struct layout *layout, size_t row)
{
	const char *text = layout->sample.at[row].text;
	const struct cells *cells = layout_cut(layout, text);
	const struct verdict verdict = header_judge(layout);
	const bool blanks = layout->syntax.separator == ' ';

	/* A label where the data has nothing, in a row of another width, is that of a setting. */
	if (comment_text(text) || verdict.faults || cells->count > layout->width + !blanks ||
	    (cells->count < layout->width && blanks) ||
	    (cells->count > layout->width && !layout->columns[0].kind && is_letter(*text)))
		return KIND_EMPTY;
	if (verdict.fitting == verdict.places && verdict.filled)
		return KIND_NUMBER;
	return verdict.texts == verdict.places && layout->width > 1 ? KIND_TEXT : KIND_EMPTY;
}

static size_t next_data_row(struct layout *layout, size_t row)
{
	while (row < layout->sample.count && classify(layout, row) != KIND_NUMBER)
		row++;
	return row;
}

/* Settings above the header can look like data. */
static void pass_stray_rows(struct layout *layout)
{
	const size_t first = layout->first_row, count = layout->sample.count;
	size_t strays = 0, unlabelled = 0;

	if (layout->syntax.separator == ' ' || (first && classify(layout, first - 1) == KIND_TEXT))
		return;
	for (size_t row = first; row + strays < count && row + 1 < count; row++) {
		const enum kind kind = classify(layout, row);

		strays += kind == KIND_NUMBER;
		unlabelled += kind == KIND_NUMBER && !is_letter(*layout->sample.at[row].text) &&
			      layout->columns[0].kind != KIND_TEXT;
		if (unlabelled > STRAY_ROWS || (unlabelled && row >= count / 2))
			return;
		if (kind != KIND_TEXT)
			continue;
		if ((row = next_data_row(layout, row)) < count) {
			layout->first_stray = first;
			layout->stray_count = strays;
			layout->first_row = row;
		}
		return;
	}
}

static struct cell first_cell(struct layout *layout, size_t row)
{
	const struct cells *cells = layout_cut(layout, layout->sample.at[row].text);
	const struct cell none = { .text.at = "", .number = NAN };

	return cells->count && cells->at[0].kind == KIND_NUMBER ? cells->at[0] : none;
}

/* Whether a stream was joined within its first number: "50" above 1.25, or "34" above 1235. */
static bool starts_torn(struct layout *layout)
{
	const struct table_column *column = layout->columns;

	if (!layout->settings->may_be_torn || layout->settings->match || layout->sample.count < 4 ||
	    layout->sample.at[0].line != 1 || isnan(first_cell(layout, 0).number))
		return false;

	const struct cell first = first_cell(layout, 0), second = first_cell(layout, 1);
	const double step = first_cell(layout, 2).number - second.number;
	const double due = second.number - step, place = pow(10, (double)first.text.length);

	if (step > 0 && first_cell(layout, 3).number == second.number + 2 * step && due >= place &&
	    fmod(due, place) == first.number)
		return true;
	if (*first.text.at == '.')
		return column->stats.decimals > 0 && second.kind && is_digit(*second.text.at);
	return !first.mark && first.number != 0 && column_is_cut_short(column, &first);
}

/* A data frame without names numbers its columns from 0, after an empty cell for its index. */
static bool numbers_its_columns(struct layout *layout)
{
	const struct cells *cells = layout_cut(layout, layout->sample.at[0].text);

	for (size_t i = 1; i < cells->count; i++)
		if (cells->at[i].kind != KIND_NUMBER || cells->at[i].mark ||
		    cells->at[i].number != (double)i - 1)
			return false;
	return cells->count && !cells->at[0].text.length && layout->sample.count > 1 &&
	       first_cell(layout, 1).number == 0;
}

static bool comes_again(const struct rows *sample, const struct text_row *row)
{
	for (const struct text_row *other = row + 1; other < sample->at + sample->count; other++)
		if (!strcmp(other->text, row->text))
			return true;
	return false;
}

/*
 * The table is the first whose rows are all numbers or whose header comes again. Rows of another
 * shape under another header, like the disks of iostat, have no say in what its columns hold, nor
 * have rows under its names in another order.
 */
static void mark_other_tables(struct layout *layout)
{
	const struct text_row *names = NULL, *first = NULL, *own = NULL;
	uint64_t own_shape = 0, words = 0, first_words = 0;
	bool other = false, moved = false;

	for (size_t i = 0; i < layout->sample.count; i++) {
		const struct text_row *row = &layout->sample.at[i];
		const struct cells *cells = layout_cut(layout, row->text);
		uint64_t shape = 0;

		if (!cells->numbers && cells->texts > 1) {
			names = row;
			words = 0;
			for (size_t j = 0; j < cells->count; j++)
				words += span_hash(cells->at[j].text, true);
		}
		if (!names || !cells->numbers || cells->count != layout->width)
			continue;
		for (size_t j = 0; j < cells->count; j++)
			shape = shape * 3 + (cells->at[j].kind == KIND_TEXT &&
					     !word_is_fault(cells->at[j].text));

		/* One row by itself, between separators, holds settings. */
		const bool alone = i + 1 == layout->sample.count || row[1].after_blank;

		if (row == names + 1 && !own &&
		    ((!shape && (!alone || layout->syntax.separator == ' ')) ||
		     comes_again(&layout->sample, names))) {
			own = names;
			own_shape = shape;
		}
		first_words = first ? first_words : words;
		first = first ? first : names;
		if (row == names + 1) {
			other = own && shape != own_shape && strcmp(names->text, own->text) != 0;
			moved = (words == first_words || names->file != first->file) &&
				strcmp(names->text, first->text) != 0;
		}
		layout->foreign[i] = moved || (other && shape != own_shape);
	}
}

void guess_first_row(struct layout *layout)
{
	const int64_t header = layout->settings->header;
	const size_t count = layout->sample.count;
	size_t start = 0;
	bool enough = false;

	while (start < count && (int64_t)layout->sample.at[start].line <= header)
		start++;
	if (header < 0)
		mark_other_tables(layout);

	/* The later rows are the likeliest to be data, unless they are all footer. */
	layout->first_row = start + (count - start) / 2;
	columns_count(layout);
	FOR_COLUMNS (column, layout)
		enough |= column->stats.numbers + column->stats.times >= 8;
	layout->first_row = start;
	if (!enough)
		columns_count(layout);

	const size_t first = next_data_row(layout, start);

	layout->first_row = first < count ? first : start;
	if (first == count || header >= 0)
		return;
	pass_stray_rows(layout);
	if (!layout->first_row && numbers_its_columns(layout)) {
		layout->first_row = 1;
	} else if (!layout->first_row && starts_torn(layout)) {
		layout->first_row = layout->first_stray = 1;
		announce(layout, 1, "skipped a row that seems torn; --header 0 keeps it");
	}
}
