#include "cli/plot/table/layout.h"

struct table_column *layout_add_column(struct layout *layout, struct span key)
{
	const size_t index = layout->shape.count++;
	struct table_column *column = &layout->columns[index];
	const char mark = layout->settings->decimal;

	*column = (struct table_column){ .mark = mark ? mark : '.' };
	snprintf(column->name, sizeof(column->name), "column %zu", index + 1);
	memcpy(column->label, column->name, sizeof(column->label));
	span_copy(column->key, sizeof(column->key), key);
	name_column(column, key);
	column->role = choice_role(layout, index);
	return column;
}

struct cells *layout_cut(struct layout *layout, const char *row)
{
	if (layout->shape.pairs)
		keys_cut(layout, row);
	else
		cells_split(row, layout->syntax, &layout->cells);
	return &layout->cells;
}

const struct text_row *layout_next_data(struct layout *layout, const struct text_row *after)
{
	const struct rows *sample = &layout->sample;
	size_t i = after ? (size_t)(after - sample->at) + 1 : layout->first_row;

	for (; i < sample->count; i++) {
		if (layout->foreign[i] || comment_text(sample->at[i].text))
			continue;

		const struct cells *cells = layout_cut(layout, sample->at[i].text);

		if (layout->shape.pairs || (cells->count == layout->width && cells->numbers))
			return &sample->at[i];
	}
	return NULL;
}

double layout_x(const struct layout *layout, struct calendar *calendar)
{
	const struct cell *cells = layout->cells.at;
	const size_t x = layout->x, clock = layout->x_clock == NO_COLUMN ? x : layout->x_clock;

	if (x >= layout->cells.count || clock >= layout->cells.count)
		return NAN;
	if (layout->x_parts || layout->x_packed)
		return layout->x_parts ? dates_join_parts(layout)
				       : dates_unpack(column_convert(layout, x));
	if (layout->columns[x].kind != KIND_TIME)
		return layout->x_offset + layout->x_scale * column_convert(layout, x);
	if (cells[x].kind != KIND_TIME || cells[clock].kind != KIND_TIME ||
	    !cells[x].time.date.orders != (layout->shape.x_kind == X_CLOCK))
		return NAN;

	struct timestamp time = cells[clock].time;

	time.date = cells[x].time.date;
	return calendar_seconds(calendar, &time);
}

void layout_source(const struct layout *layout, char source[TABLE_NAME_SIZE])
{
	*source = '\0';
	for (size_t i = 0; i < layout->cells.count && i < layout->shape.count; i++)
		if (layout->columns[i].role == ROLE_SOURCE)
			span_append(source, " ", span_trim(layout->cells.at[i].text, ":"));
}

bool layout_guess(struct layout *layout)
{
	const struct rows *sample = &layout->sample;
	const enum date_order order = layout->settings->date_order;

	memset(layout, 0, offsetof(struct layout, settings));
	layout->shape.count = 0;
	layout->guess_count = layout->told_count;
	layout->calendar = (struct calendar){ .given = order, .order = order };
	if (!guess_separator(layout))
		return false;
	layout->shape.duration = sample->at[sample->count - 1].arrival - sample->at[0].arrival;
	if (layout->shape.pairs) {
		guess_keys(layout);
		columns_count(layout);
	} else {
		while (layout->shape.count < layout->width)
			layout_add_column(layout, SPAN_OF(""));
		guess_first_row(layout);
		columns_count(layout);
		guess_header(layout);
		setup_exclude_columns(layout);
		if (!layout->columns[0].named && !layout->settings->names)
			name_by_labels(layout);
	}
	FOR_COLUMNS (column, layout)
		name_as_given(layout, column);
	columns_follow(layout);
	guess_roles(layout);
	setup_apply(layout);
	guess_sources(layout);
	if (layout->shape.pairs)
		keys_announce(layout);
	return true;
}
