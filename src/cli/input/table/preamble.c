/* Where the data starts. */
#include "cli/input/table/layout.h"

#include "cli/input/number.h"
#include "cli/input/table/words.h"

#include <stdio.h>
#include <string.h>

/* This many rows of numbers above a header are taken for settings, more for data. */
#define STRAY_ROWS 2

enum row_class {
	ROW_OTHER,
	ROW_DATA,  /* nothing but numbers and times where the columns have them */
	ROW_NAMES, /* nothing but text there */
};

static enum row_class classify(struct layout *layout, const char *row)
{
	size_t fitting = 0, texts = 0, places = 0, numbers = 0;

	layout_cut(layout, row);
	if (comment_text(row) || layout->cells.count > layout->width + 1)
		return ROW_OTHER;

	/* A label where the data has nothing, in a row of another width, is that of a setting. */
	if (layout->shape.columns[0].kind == COLUMN_EMPTY && layout->cells.count > layout->width &&
	    is_letter(*row))
		return ROW_OTHER;
	for (size_t i = 0; i < layout->width; i++) {
		enum column_kind kind = layout->shape.columns[i].kind;
		struct value value;

		if (kind != COLUMN_NUMBER && kind != COLUMN_TIME)
			continue;
		if (i >= layout->cells.count)
			return ROW_OTHER;
		stats_read(layout, &layout->cells.at[i], &value);
		places++;
		texts += value.kind == VALUE_TEXT;
		numbers += layout->cells.at[i].length > 0;
		fitting += value.kind == VALUE_MISSING ||
			   value.kind == (kind == COLUMN_TIME ? VALUE_TIME : VALUE_NUMBER);
	}
	if (layout->separator == ' ' && layout->cells.count != layout->width)
		return ROW_OTHER;
	if (fitting == places && numbers)
		return ROW_DATA;
	return texts == places && layout->width > 1 ? ROW_NAMES : ROW_OTHER;
}

static size_t next_data_row(struct layout *layout, const struct sample_rows *sample, size_t row)
{
	while (row < sample->count && classify(layout, sample->rows[row].text) != ROW_DATA)
		row++;
	return row;
}

static bool has_fault(const struct cells *cells)
{
	for (size_t i = 0; i < cells->count; i++)
		if (word_is_fault(cells->at[i].text, cells->at[i].length))
			return true;
	return false;
}

/* Settings above the header can look like data. Returns the first row that is not one of them. */
static size_t pass_stray_rows(struct layout *layout, const struct sample_rows *sample, size_t first)
{
	size_t strays = 0, unlabelled = 0;

	if (first && classify(layout, sample->rows[first - 1].text) == ROW_NAMES)
		return first;
	for (size_t row = first; row + strays < sample->count && row < sample->count - 1; row++) {
		enum row_class class = classify(layout, sample->rows[row].text);

		strays += class == ROW_DATA;
		unlabelled += class == ROW_DATA && !is_letter(*sample->rows[row].text) &&
			      layout->shape.columns[0].kind != COLUMN_TEXT;
		if (unlabelled > STRAY_ROWS || (unlabelled && row >= sample->count / 2))
			break;
		if (class == ROW_NAMES && layout->separator != ' ' && !has_fault(&layout->cells)) {
			size_t below = next_data_row(layout, sample, row);

			if (below == sample->count)
				break;
			layout->first_stray = first;
			layout->stray_count = strays;
			return below;
		}
	}
	return first;
}

static double first_number(struct layout *layout, const struct text_row *row)
{
	struct value value;

	layout_cut(layout, row->text);
	if (!layout->cells.count)
		return NAN;
	value_read(&layout->cells.at[0], '.', &value);
	return value.kind == VALUE_NUMBER ? value.number : NAN;
}

/* 34, then 1235, 1236, 1237: the tail of the number that belongs there. */
static bool is_tail_of_counter(struct layout *layout, const struct sample_rows *sample)
{
	double second = first_number(layout, &sample->rows[1]);
	double step = first_number(layout, &sample->rows[2]) - second;
	double first = first_number(layout, &sample->rows[0]);
	double place = pow(10, (double)layout->cells.at[0].length);

	return step > 0 && first_number(layout, &sample->rows[3]) == second + 2 * step &&
	       second - step >= place && fmod(second - step, place) == first;
}

/* Whether the input was joined in the middle of its first number. */
static bool starts_truncated(struct layout *layout, const struct sample_rows *sample)
{
	const struct column_stats *stats = &layout->formats[0].stats;
	struct value value;

	if (sample->count < 4 || sample->rows[0].line != 1 ||
	    layout->shape.columns[0].kind != COLUMN_NUMBER)
		return false;
	if (is_tail_of_counter(layout, sample))
		return true;

	layout_cut(layout, sample->rows[0].text);

	const struct cell *cell = &layout->cells.at[0];

	value_read(cell, '.', &value);
	if (*cell->text == '.')
		return stats->decimals > 0 && is_digit(*skip_spaces(sample->rows[1].text)) &&
		       is_digit(*skip_spaces(sample->rows[2].text));
	return !value.mark && value.number != 0 && stats_is_truncated(stats, &value);
}

/* A data frame without names numbers its columns from 0, after an empty cell for its index. */
static bool numbers_its_columns(struct layout *layout, const struct sample_rows *sample)
{
	layout_cut(layout, sample->rows[0].text);

	size_t start = !layout->cells.at[0].length;

	for (size_t i = start; i < layout->cells.count; i++) {
		char number[24];
		size_t length = (size_t)snprintf(number, sizeof(number), "%zu", i - start);

		if (layout->cells.at[i].length != length ||
		    memcmp(layout->cells.at[i].text, number, length) != 0)
			return false;
	}
	return start && sample->count > 1 && first_number(layout, &sample->rows[1]) == 0;
}

static uint32_t most_values(const struct layout *layout)
{
	uint32_t most = 0;

	for (size_t i = 0; i < layout->width; i++) {
		uint32_t values = layout->formats[i].stats.numbers + layout->formats[i].stats.times;

		most = values > most ? values : most;
	}
	return most;
}

void guess_first_row(struct layout *layout, const struct sample_rows *sample)
{
	int64_t header = layout->settings->header;
	size_t start = 0;

	while (start < sample->count && (int64_t)sample->rows[start].line <= header)
		start++;

	/* The later rows are the likeliest to be data, unless they are all footer. */
	stats_collect(layout, sample, start + (sample->count - start) / 2);
	if (most_values(layout) < 8)
		stats_collect(layout, sample, start);
	layout->first_row = next_data_row(layout, sample, start);
	if (layout->first_row == sample->count) {
		layout->first_row = start;
		return;
	}
	if (header < 0)
		layout->first_row = pass_stray_rows(layout, sample, layout->first_row);
	if (!layout->first_row && header < 0 && numbers_its_columns(layout, sample))
		layout->first_row = 1;
	if (!layout->first_row && starts_truncated(layout, sample))
		layout->first_row = layout->stray_count = 1;
}
