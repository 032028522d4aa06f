#include "cli/input/table/layout.h"

#include "cli/input/table/pairs.h"
#include "cli/input/table/words.h"

#include <stdio.h>
#include <string.h>

void layout_widen(struct layout *layout, size_t count)
{
	for (size_t i = layout->shape.count; i < count; i = ++layout->shape.count) {
		struct table_column *column = &layout->shape.columns[i];
		char mark = layout->settings->decimal;

		*column = (struct table_column){ .min = INFINITY, .max = -INFINITY };
		snprintf(column->name, sizeof(column->name), "column %zu", i + 1);
		memcpy(column->label, column->name, sizeof(column->label));
		layout->formats[i] = (struct column_format){ .mark = mark ? mark : '.' };
		column->role = role_of_late_column(layout, i);
	}
}

static void spell_key(const struct pair *pair, char key[TABLE_NAME_SIZE])
{
	word_copy(key, TABLE_NAME_SIZE / 2, pair->object.text, pair->object.length);

	size_t length = strlen(key);

	if (length)
		key[length++] = '.';
	word_copy(key + length, TABLE_NAME_SIZE - length, pair->key.text, pair->key.length);
	if (!*key)
		snprintf(key, TABLE_NAME_SIZE, "timestamp");
}

static void add_key(struct layout *layout, const char key[TABLE_NAME_SIZE], size_t namesakes)
{
	size_t index = layout->shape.count;
	struct table_column *column = &layout->shape.columns[index];
	char name[TABLE_NAME_SIZE];

	if (namesakes)
		snprintf(name, sizeof(name), "%.100s %zu", key, namesakes + 1);
	else
		memcpy(name, key, sizeof(name));
	layout_widen(layout, index + 1);
	name_column(layout, index, name, strlen(name));
	memcpy(column->name, name, sizeof(name));
	memcpy(layout->formats[index].key, key, TABLE_NAME_SIZE);
	column->role = role_of_late_column(layout, index);
}

/* A name that comes twice in a row stands for two columns. */
static size_t column_of_key(struct layout *layout, const struct pair *pair, size_t likely)
{
	size_t count = layout->shape.count, namesakes = 0;
	char key[TABLE_NAME_SIZE] = "";

	spell_key(pair, key);
	for (size_t tried = 0, i = likely; tried < count; tried++, i++) {
		i = i < count ? i : 0;
		if (strcmp(layout->formats[i].key, key) != 0)
			continue;
		if (layout->formats[i].seen != layout->rows_cut)
			return i;
		namesakes++;
	}
	if (count == TABLE_MAX_KEYS)
		return NO_COLUMN;
	add_key(layout, key, namesakes);
	return count;
}

void layout_cut(struct layout *layout, const char *row)
{
	struct cells *cells = &layout->cells;
	struct pair_scanner scanner = { .row = row, .at = row };
	struct pair pair;
	size_t likely = 0;

	if (!layout->shape.pairs) {
		cells_split(row, layout->separator, cells);
		cells_join(cells, layout->joins);
		return;
	}
	layout->rows_cut++;
	cells->count = 0;
	cells->overflowed = false;
	while (!cells->overflowed && pairs_next(&scanner, &pair)) {
		pair.value.column = column_of_key(layout, &pair, likely);
		cells->overflowed = pair.value.column == NO_COLUMN;
		if (!cells->overflowed) {
			layout->formats[pair.value.column].seen = layout->rows_cut;
			cells->at[cells->count++] = pair.value;
			likely = pair.value.column + 1;
		}
	}
}

/*
 * The first row may have lost its start, so if the second row includes its last name, the second
 * row's order of names is used.
 */
static void order_keys(struct layout *layout, const struct sample_rows *sample)
{
	for (size_t i = 1; i < sample->count && i < 4 && !is_letter(*sample->rows[0].text); i++) {
		layout_cut(layout, sample->rows[i].text);
		if (layout->cells.count > 1)
			return;
		layout->shape.count = 0;
	}
}

bool layout_guess(struct layout *layout, const struct sample_rows *sample)
{
	layout->shape.count = layout->first_row = layout->heading_count = 0;
	layout->first_stray = layout->stray_count = 0;
	layout->x = (struct x_source){ NO_COLUMN, NO_COLUMN, .scale = 1 };
	layout->group_column = NO_COLUMN;
	layout->only_source.length = 0;
	layout->mark_is_unknown = false;
	memset(layout->ambiguities, 0, sizeof(layout->ambiguities));
	calendar_init(&layout->calendar, layout->settings->date_order);
	if (!guess_separator(layout, sample))
		return false;

	if (layout->shape.pairs) {
		order_keys(layout, sample);
		stats_collect(layout, sample, 0);
	} else {
		layout_widen(layout, layout->width);
		guess_first_row(layout, sample);
		stats_collect(layout, sample, layout->first_row);
		guess_header(layout, sample);
		setup_exclude_columns(layout, sample);
		choice_make_numeric(layout, sample);
	}
	stats_collect_trends(layout, sample);
	guess_roles(layout, sample);
	setup_apply(layout, sample);
	guess_group_column(layout, sample);
	return true;
}
