/* What all stages do with a layout: note a guess, add a column, and cut a row into the columns. */
#include "cli/plot/table/layout.h"

#include <stdarg.h>

void announce(struct layout *layout, uint64_t line, const char *format, ...)
{
	struct guess *guess = &layout->guesses[layout->guess_count];
	va_list arguments;

	for (size_t i = 0; i < layout->guess_count; i++)
		if (!strcmp(layout->guesses[i].format, format) || i + 1 == MAX_GUESSES)
			return;
	layout->guess_count++;
	guess->format = format;
	guess->line = line;
	va_start(arguments, format);
	vsnprintf(guess->message, sizeof(guess->message), format, arguments);
	va_end(arguments);
}

void report_guesses(struct layout *layout)
{
	for (size_t i = layout->told_count; i < layout->guess_count; i++)
		report_at(layout->name, layout->guesses[i].line, "warning: %s",
			  layout->guesses[i].message);
	layout->told_count = layout->guess_count;
}

struct table_column *layout_add_column(struct layout *layout, struct span key)
{
	const size_t index = layout->shape.count++;
	struct table_column *column = &layout->columns[index];

	*column = (struct table_column){ 0 };
	snprintf(column->name, sizeof(column->name), "column %zu", index + 1);
	memcpy(column->label, column->name, sizeof(column->label));
	span_copy(column->key, sizeof(column->key), key);
	name_column(column, key);
	column->role = choice_role(layout, index);
	return column;
}

/* A key that comes twice in a row stands for two columns. Returns NO_COLUMN if it has none. */
static size_t put(struct layout *layout, const char *key, struct span value, bool may_add)
{
	struct cells *cells = &layout->cells;
	size_t index = 0, namesakes = 0;

	for (; index < layout->shape.count; index++) {
		if (*layout->columns[index].key != *key ||
		    strcmp(layout->columns[index].key, key) != 0)
			continue;
		if (index >= cells->count || !cells->at[index].text.length)
			break;
		namesakes++;
	}
	if (index == layout->shape.count) {
		if (!may_add || (cells->overflowed |= index == TABLE_MAX_KEYS))
			return NO_COLUMN;

		struct table_column *column = layout_add_column(layout, SPAN_OF(key));
		char name[TABLE_NAME_SIZE];

		snprintf(name, sizeof(name), "%.100s %zu", key, namesakes + 1);
		name_column(column, SPAN_OF(namesakes ? name : key));
		name_as_given(layout, column);
		column->role = choice_role(layout, index);
	}
	cells_set(cells, index, value);
	return index;
}

static void cut_pairs(struct layout *layout, const char *row)
{
	struct pairs pairs = { .row = row, .at = row };
	const bool adds_words = layout->adds_words && layout->shape.count < TABLE_MAX_KEYS / 2;
	struct cells *cells = &layout->cells;
	char key[TABLE_NAME_SIZE];
	struct cell label;

	cells_clear(cells);
	layout->first_key = NO_COLUMN;
	while (!cells->overflowed && pairs_next(&pairs)) {
		pairs_name(&pairs, key);

		const size_t index = put(layout, *key ? key : "timestamp", pairs.value,
					 !pairs.is_word || adds_words);

		if (layout->first_key == NO_COLUMN && *key && !pairs.is_word)
			layout->first_key = index;
	}
	cell_read(&label, pairs.label);
	if (layout->first_key != NO_COLUMN && label.kind == KIND_TEXT)
		put(layout, "label", pairs.label, adds_words);
	if (cells->count < layout->shape.count)
		cells_set(cells, layout->shape.count - 1, SPAN_OF(""));
}

struct cells *layout_cut(struct layout *layout, const char *row)
{
	if (layout->shape.pairs)
		cut_pairs(layout, row);
	else
		cells_split(row, layout->syntax, &layout->cells);
	return &layout->cells;
}

const struct text_row *layout_next_data(struct layout *layout, const struct text_row *after)
{
	const struct sample *sample = &layout->sample;
	size_t i = after ? (size_t)(after - sample->at) + 1 : layout->first_row;

	for (; i < sample->count; i++) {
		if (layout->foreign[i] || sample->at[i].damaged || comment_text(sample->at[i].text))
			continue;

		const struct cells *cells = layout_cut(layout, sample->at[i].text);

		if (layout->shape.pairs || (cells->count == layout->width && cells->numbers))
			return &sample->at[i];
	}
	return NULL;
}
