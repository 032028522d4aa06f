/* The columns of a table of pairs, one for each key. */
#include "cli/plot/table/layout.h"

static uint32_t sum_digits(struct span text)
{
	uint32_t sum = 0;

	for (size_t i = 0; i < text.length; i++)
		sum += is_digit(text.at[i]) ? (uint8_t)text.at[i] : 0u;
	return sum;
}

/* A key that comes twice in a row stands for two columns. Returns NO_COLUMN if it has none. */
static size_t put(struct layout *layout, const char *key, struct span value, bool may_add)
{
	struct cells *cells = &layout->cells;
	size_t index = 0, namesakes = 0;

	for (; index < layout->shape.count; index++) {
		if (strcmp(layout->columns[index].key, key) != 0)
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
		span_copy(column->name, TABLE_NAME_SIZE, SPAN_OF(namesakes ? name : key));
		name_as_given(layout, column);
		column->role = choice_role(layout, index);
	}
	cells_set(cells, index, value);
	return index;
}

void keys_cut(struct layout *layout, const char *row)
{
	struct pairs pairs = { .row = row, .at = row, .short_keys = layout->short_keys };
	const bool adds_words = !layout->has_words && layout->shape.count < TABLE_MAX_KEYS / 2;
	struct cells *cells = &layout->cells;

	cells_split("", (struct syntax){ .separator = ' ' }, cells);
	layout->first_key = NO_COLUMN;
	layout->left_out = sum_digits(SPAN_OF(row));
	while (!cells->overflowed && pairs_next(&pairs)) {
		char key[TABLE_NAME_SIZE] = "";

		if (layout->nested_keys && layout->first_key != NO_COLUMN)
			span_append(key, "", SPAN_OF(layout->columns[layout->first_key].key));
		span_append(key, " ", pairs.object);
		span_append(key, pairs.object.length ? "." : " ", pairs.key);

		const size_t index = put(layout, *key ? key : "timestamp", pairs.value,
					 !pairs.is_word || adds_words);

		if (layout->first_key == NO_COLUMN && *key && !pairs.is_word)
			layout->first_key = index;
		layout->left_out -= sum_digits(pairs.key) + sum_digits(pairs.value);
	}
	if (layout->first_key != NO_COLUMN && cell_read(pairs.label).kind == KIND_TEXT)
		put(layout, "label", pairs.label, adds_words);
	layout->left_out -= layout->shape.grouped ? sum_digits(pairs.label) : 0;
	if (cells->count < layout->shape.count)
		cells_set(cells, layout->shape.count - 1, SPAN_OF(""));
}

/*
 * Makes the columns of numbers anew. Returns in how many rows a key follows another first key than
 * it did before, as "high" does in "Core 0: 40 (high = 80)" and "Core 1: 50 (high = 90)".
 */
static size_t collect(struct layout *layout)
{
	size_t follows[TABLE_MAX_KEYS] = { 0 }, moves = 0; /* the first key's column, plus one */
	const struct rows *sample = &layout->sample;

	/* The first row may have lost its start, so a later one gives the order. */
	layout->shape.count = 0;
	for (size_t i = 1; i < sample->count && i < 4 && !is_letter(*sample->at[0].text); i++) {
		if (layout_cut(layout, sample->at[i].text)->count > 1)
			break;
		layout->shape.count = 0;
	}
	FOR_DATA (row, layout) {
		const size_t first = layout->first_key;
		bool moved = false;

		for (size_t i = 0; i < layout->cells.count && first != NO_COLUMN; i++) {
			if (i == first || layout->cells.at[i].kind != KIND_NUMBER ||
			    !strcmp(layout->columns[i].key, "timestamp"))
				continue;
			moved |= follows[i] && follows[i] != first + 1 && !follows[first] &&
				 !follows[follows[i] - 1];
			follows[i] = first + 1;
		}
		moves += moved;
	}
	return moves;
}

void guess_keys(struct layout *layout)
{
	layout->has_words = true;

	const size_t moves = collect(layout), count = layout->shape.count;

	/* New keys in every row have taken in a clock or a counter, as in "I (1500) adc: 7". */
	if (count > 2 && (count * 4 > layout->sample.count * 3 || count == TABLE_MAX_KEYS)) {
		layout->short_keys = true;
		collect(layout);
		layout->short_keys = layout->shape.count * 3 <= count &&
				     layout->shape.count < layout->sample.count;
	}
	layout->nested_keys = !layout->short_keys && moves * 8 > layout->sample.count && moves > 2;
	collect(layout);

	/* Words get their columns last, so that they do not change the numbers of the others. */
	layout->has_words = false;
	FOR_DATA (row, layout)
		continue;
	layout->has_words = true;
}

void keys_announce(struct layout *layout)
{
	struct history { /* of the rows with one first key */
		uint32_t rows, left_out, changes, moves;
		uint64_t above;
	} histories[TABLE_MAX_KEYS] = { 0 };
	uint32_t most = 0;

	FOR_DATA (row, layout) {
		if (layout->first_key == NO_COLUMN)
			continue;

		struct history *own = &histories[layout->first_key];
		const uint64_t above =
			row > layout->sample.at ? span_hash(SPAN_OF(row[-1].text), false) : 0;

		own->changes += own->rows && own->left_out != layout->left_out;
		own->moves += own->rows++ && own->above != above &&
			      above != span_hash(SPAN_OF(row->text), false);
		own->left_out = layout->left_out;
		own->above = above;
		most = own->rows > most ? own->rows : most;
	}
	FOR_COLUMNS (column, layout) {
		const struct history *own = &histories[column - layout->columns];

		if (own->rows >= 4 && own->changes * 2 > own->rows)
			announce(layout, 0, "unnamed numbers were left out; --match reads them");
		if (own->rows >= 4 && own->moves + 1 == own->rows && !layout->shape.grouped)
			DOUBT(column, 0, "may be several readings; --match picks one");
	}
	if (most == 1 && layout->sample.count > 3 && layout->complete)
		announce(layout, 0, "no name comes twice; --match picks the readings");
}
