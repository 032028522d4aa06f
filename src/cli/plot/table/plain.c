/* The fast path for rows of bare numbers, where a large table spends its time. */
#include "cli/plot/table/reader.h"

bool reader_suits_plain(const struct layout *layout)
{
	if (layout->shape.pairs || layout->shape.grouped || layout->settings->match ||
	    layout->x_parts || (layout->x != NO_COLUMN && layout->x >= layout->width))
		return false;
	for (size_t i = 0; i < layout->width; i++) {
		const struct table_column *column = &layout->columns[i];

		if ((column->kind != KIND_NUMBER &&
		     (column->kind != KIND_TIME || i != layout->x)) ||
		    column->mark == layout->syntax.separator || *column->cell_unit)
			return false;
	}
	return true;
}

const char *reader_read_plain(struct reader *reader, const char *text)
{
	struct layout *layout = reader->layout;
	const struct table_column *columns = layout->columns;
	const char separator = layout->syntax.separator;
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
			/* The first number with a mark takes the slow path, which settles that. */
			const char mark = layout->mark_is_unknown ? NO_MARK : columns[i].mark;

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
	if (layout->x != NO_COLUMN && columns[layout->x].kind == KIND_TIME)
		x = calendar_seconds(&layout->calendar, &time);
	else if (layout->x != NO_COLUMN)
		x = layout->x_packed ? dates_unpack(first[layout->x].value)
				     : layout->x_offset + layout->x_scale * first[layout->x].value;
	if (!isfinite(x))
		return NULL;
	reader_accept(reader, x);
	return text + 1;
}
