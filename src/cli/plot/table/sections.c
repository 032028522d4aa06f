/* Headers that come after the first: the same again, its names in other places, or other names. */
#include "cli/plot/table/reader.h"

/* The first column not yet `taken` that is called so. A clock or a blank keeps its place. */
static size_t column_of(const struct layout *layout, size_t place, const bool *taken)
{
	const struct cell *cell = &layout->cells.at[place];
	char key[TABLE_NAME_SIZE];

	span_copy(key, sizeof(key), cell->kind == KIND_TIME ? SPAN_OF("") : cell->text);
	for (size_t i = 0; i < layout->shape.count; i++)
		if (!taken[i] && !strcmp(layout->columns[i].key, key) && (*key || i == place))
			return i;
	return NO_COLUMN;
}

/* Returns whether the row is a header of this table, whose columns then go by their names. */
bool section_take_header(struct section *section, struct layout *layout, const struct text_row *row,
			 bool is_known)
{
	const struct cells *cells = &layout->cells;
	const bool comment = comment_text(row->text);
	bool taken[TABLE_MAX_COLUMNS] = { 0 }, moved, faulty = false, lacks = false;
	size_t found[TABLE_MAX_COLUMNS] = { 0 }, known = 0, named = 0;

	header_cut(layout, row->text);
	moved = cells->count < layout->width;
	for (size_t i = 0; i < cells->count; i++) {
		faulty |= word_is_fault(cells->at[i].text);
		moved |= (found[i] = column_of(layout, i, taken)) != i && cells->at[i].text.length;
		if (found[i] == NO_COLUMN)
			continue;
		taken[found[i]] = true;
		known++;
		named += *layout->columns[found[i]].key != '\0';
	}

	/* A header may add names or lack some. One that does both is another table's. */
	for (size_t i = 0; i < layout->width; i++)
		lacks |= !taken[i] && *layout->columns[i].key;
	if (!named || (known < cells->count && (comment || cells->numbers || lacks)) ||
	    (layout->x != NO_COLUMN && !taken[layout->x]) ||
	    layout->shape.count + cells->count - known > TABLE_MAX_COLUMNS) {
		if (!comment && !faulty && cells_are_names(cells)) {
			section->other_line = row->line;
			section->other_width = is_known || !layout->has_names ? 0 : cells->count;
			section->apart |= row->after_blank && section->other_width == layout->width;
		}
		return false;
	}
	*section = (struct section){ .width = moved ? cells->count : 0 };
	for (size_t i = 0; i < section->width; i++) {
		section->columns[i] = found[i] != NO_COLUMN ? found[i] : layout->shape.count;
		if (found[i] == NO_COLUMN)
			layout_add_column(layout, cells->at[i].text);
	}
	return true;
}

/* Puts the cells in the places of their columns. Returns false if they are too few or too many. */
bool section_arrange(const struct section *section, struct layout *layout)
{
	struct cells *cells = &layout->cells;
	struct span texts[TABLE_MAX_COLUMNS];

	while (cells->count > section->width && !cells->at[cells->count - 1].text.length)
		cells->count--;
	if (cells->count != section->width)
		return false;
	for (size_t i = 0; i < section->width; i++)
		texts[i] = cells->at[i].text;
	cells_clear(cells);
	for (size_t i = 0; i < section->width; i++)
		cells_set(cells, section->columns[i], texts[i]);
	return true;
}
