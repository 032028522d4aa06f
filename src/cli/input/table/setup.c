/* Instrument settings: a label with its value beside or below it, above or next to the data. */
#include "cli/input/table/layout.h"

#include "cli/input/table/words.h"

#include <stdio.h>
#include <string.h>

#define ROWS_SEARCHED 64
#define LABELLED_COLUMNS 32

enum setting {
	SETTING_START,
	SETTING_INCREMENT,
	SETTING_X_UNIT,
	SETTING_Y_UNIT,
	SETTING_SOURCE,
	SETTING_COUNT,
};

static enum setting setting_named(const char *label, size_t length)
{
	static const char *const labels[SETTING_COUNT] = {
		"start|t0|x0|xorigin|x origin|xstart|",
		"increment|xincrement|x increment|xincr|dt|delta t|delta_x|tinc|",
		"horizontal units|horizontal unit|x unit|x-unit|x units|xunit|hunit|",
		"vertical units|vertical unit|y unit|y-unit|y units|yunit|vunit|",
		"source|channel|",
	};
	enum setting setting = 0;

	length -= length && label[length - 1] == ':';
	while (setting < SETTING_COUNT && !word_in(label, length, labels[setting]))
		setting++;
	return setting;
}

/* Whether no row has a value in the column without a label before it, and some have neither. */
static bool is_labelled_aside(struct layout *layout, const struct sample_rows *sample,
			      size_t column)
{
	const struct cell *cell = &layout->cells.at[column];
	bool ran_out = false;

	for (size_t row = layout->first_row; row < sample->count; row++) {
		layout_cut(layout, sample->rows[row].text);
		if (layout->cells.count != layout->width)
			continue;
		if (cell->length && !cell[-1].length)
			return false;
		ran_out = !cell[-1].length;
	}
	return ran_out || (column + 2 < layout->width &&
			   layout->shape.columns[column + 1].kind == COLUMN_EMPTY &&
			   layout->shape.columns[column + 2].kind == COLUMN_NUMBER);
}

void setup_exclude_columns(struct layout *layout, const struct sample_rows *sample)
{
	struct table_column *columns = layout->shape.columns;

	for (size_t i = 1, tried = 0; i + 1 < layout->width && tried < 16; i++) {
		if (columns[i].kind != COLUMN_NUMBER || columns[i - 1].kind != COLUMN_TEXT ||
		    layout->formats[i].named)
			continue;
		tried++;
		if (is_labelled_aside(layout, sample, i))
			columns[i].kind = COLUMN_TEXT;
	}
}

static void collect(struct layout *layout, const struct sample_rows *sample,
		    struct cell found[SETTING_COUNT])
{
	const struct cells *cells = &layout->cells;

	for (size_t row = 0; row < sample->count && row < ROWS_SEARCHED; row++) {
		layout_cut(layout, sample->rows[row].text);
		for (size_t i = 0; i < cells->count && i < layout->shape.count; i++) {
			const struct table_column *column = &layout->shape.columns[i];
			const struct cell *cell = &cells->at[i];
			enum setting beside = setting_named(cell->text, cell->length);
			enum setting above = setting_named(column->name, strlen(column->name));

			if (beside != SETTING_COUNT && i + 1 < cells->count &&
			    !found[beside].length && above != beside)
				found[beside] = cell[1];
			if (above != SETTING_COUNT && beside != above &&
			    column->kind == COLUMN_EMPTY && row < layout->first_row)
				found[above] = *cell;
		}
	}
}

static double number_in(const struct cell *cell)
{
	struct value value;

	value_read(cell, '.', &value);
	return value.kind == VALUE_NUMBER ? value.number : NAN;
}

/* A sample's number becomes its time where a start and an increment are given. */
static void apply_time_base(struct layout *layout, const struct cell found[SETTING_COUNT])
{
	double start = number_in(&found[SETTING_START]);
	double increment = number_in(&found[SETTING_INCREMENT]);
	const struct column_stats *stats = &layout->formats[layout->x.column].stats;

	if (isnan(start) || !(increment > 0) || stats->fractional || stats->step != 1)
		return;
	layout->x.offset = start;
	layout->x.scale = increment;
	snprintf(layout->shape.x_label, TABLE_NAME_SIZE, "time");
	snprintf(layout->shape.x_unit, TABLE_UNIT_SIZE, "s");
}

static void describe_x(struct layout *layout, const struct cell found[SETTING_COUNT])
{
	struct table_column *column = &layout->shape.columns[layout->x.column];

	if (!*column->unit && found[SETTING_X_UNIT].length)
		name_unit(column->unit, &found[SETTING_X_UNIT]);
	if (!layout->formats[layout->x.column].named && unit_seconds(column->unit) != 0)
		name_column(layout, layout->x.column, "time", strlen("time"));
	if (layout->formats[layout->x.column].named)
		memcpy(layout->shape.x_label, column->label, TABLE_NAME_SIZE);
	memcpy(layout->shape.x_unit, column->unit, TABLE_UNIT_SIZE);
	if (layout->shape.x_kind == X_NUMBER)
		apply_time_base(layout, found);
}

/* A unit goes with the number before it. */
static bool can_label(const struct cell *cell)
{
	char word[TABLE_UNIT_SIZE];

	word_copy(word, sizeof(word), cell->text, cell->length);
	if (cell->length == 1)
		return is_letter(*word);
	return word[strspn(word, "0123456789/")] && !word_is_unit(word) && strcmp(word, "±") != 0;
}

/* In "temp 21.5 hum 40", a word that every row has names the number after it. */
static void name_by_labels(struct layout *layout, const struct sample_rows *sample)
{
	struct cell labels[LABELLED_COLUMNS] = { 0 };
	size_t agreeing[LABELLED_COLUMNS] = { 0 }, rows = 0;

	for (size_t row = layout->first_row; row < sample->count; row++) {
		layout_cut(layout, sample->rows[row].text);
		if (layout->cells.count != layout->width)
			continue;
		for (size_t i = 0; i < layout->width && i < LABELLED_COLUMNS; i++) {
			const struct cell *cell = &layout->cells.at[i];

			labels[i] = rows ? labels[i] : *cell;
			agreeing[i] += cell_equals(*cell, labels[i]);
		}
		rows++;
	}
	for (size_t i = 0; i + 1 < layout->width && i < LABELLED_COLUMNS; i++)
		if (layout->shape.columns[i].kind != COLUMN_TEXT || agreeing[i] * 10 < rows * 9)
			labels[i].length = 0;
	for (size_t i = 0; i + 1 < layout->width && i < LABELLED_COLUMNS; i++) {
		const struct cell *label = &labels[i];

		if (i && word_in(label->text, label->length, "is|was|of|at|=|:|->|"))
			label--;
		if (label->length && can_label(label) && !layout->formats[i + 1].named)
			name_column(layout, i + 1, label->text,
				    label->length - (label->text[label->length - 1] == ':'));
	}
}

void setup_apply(struct layout *layout, const struct sample_rows *sample)
{
	struct cell found[SETTING_COUNT] = { 0 };
	size_t series = 0, only = 0;

	*layout->shape.x_label = *layout->shape.x_unit = '\0';
	if (!layout->shape.pairs)
		collect(layout, sample, found);
	if (!layout->shape.pairs && !layout->formats[0].named)
		name_by_labels(layout, sample);
	if (layout->x.column != NO_COLUMN)
		describe_x(layout, found);
	for (size_t i = 0; i < layout->shape.count; i++) {
		if (layout->shape.columns[i].kind == COLUMN_NUMBER && i != layout->x.column) {
			series++;
			only = i;
		}
	}

	/* With several series, there is no telling which one a setting is about. */
	if (series != 1)
		return;
	if (!layout->formats[only].named)
		name_column(layout, only, found[SETTING_SOURCE].text, found[SETTING_SOURCE].length);
	if (!*layout->shape.columns[only].unit && found[SETTING_Y_UNIT].length)
		name_unit(layout->shape.columns[only].unit, &found[SETTING_Y_UNIT]);
}
