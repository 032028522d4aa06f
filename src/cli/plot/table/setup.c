/* Instrument settings: a label with its value beside or below it, above or next to the data. */
#include "cli/plot/table/layout.h"

#define ROWS_SEARCHED 64
#define COLUMNS_SEARCHED 16
#define X_UNIT "horizontal units|horizontal unit|x unit|x-unit|x units|xunit|hunit|"
#define Y_UNIT "vertical units|vertical unit|y unit|y-unit|y units|yunit|vunit|"
#define INCREMENT "increment|xincrement|x increment|xincr|dt|delta t|delta_x|tinc|"

/* Whether no row has a value in the column without a label before it, and some have neither. */
static bool is_labelled_aside(struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->columns[index];
	const struct cell *cell = &layout->cells.at[index];
	bool ran_out = false;

	FOR_DATA (row, layout)
		if ((ran_out = !cell[-1].text.length) && cell->text.length)
			return false;
	return ran_out ||
	       (index + 2 < layout->width && !column[1].kind && column[2].kind == KIND_NUMBER);
}

void setup_exclude_columns(struct layout *layout)
{
	struct table_column *columns = layout->columns;

	for (size_t i = 1; i + 1 < layout->width && i < COLUMNS_SEARCHED; i++)
		if (columns[i].kind == KIND_NUMBER && columns[i - 1].kind == KIND_TEXT &&
		    !columns[i].named && is_labelled_aside(layout, i))
			columns[i].kind = KIND_TEXT;
}

/* The value of the setting that has one of these labels; empty if there is none. */
static struct cell find(struct layout *layout, const char *labels)
{
	for (size_t row = 0; row < layout->sample.count && row < ROWS_SEARCHED; row++) {
		const struct cells *cells = layout_cut(layout, layout->sample.at[row].text);

		for (size_t i = 0; i < cells->count && i < layout->shape.count; i++) {
			const struct table_column *column = &layout->columns[i];
			const bool beside = word_in(span_trim(cells->at[i].text, ":"), labels);
			const bool above = word_in(SPAN_OF(column->name), labels);
			const size_t at = i + beside;

			if (above != beside && at < cells->count && cells->at[at].text.length &&
			    (beside ? !layout->shape.pairs
				    : !column->kind && row < layout->first_row))
				return cells->at[at];
		}
	}
	return cell_read(SPAN_OF(""));
}

static void describe_x(struct layout *layout, struct table_column *x)
{
	struct table_shape *shape = &layout->shape;

	if (!*x->unit)
		name_unit(x, find(layout, X_UNIT).text);
	if (!x->named && unit_seconds(x->unit) != 0)
		name_column(x, SPAN_OF("time"));
	span_copy(shape->x_label, TABLE_NAME_SIZE, SPAN_OF(x->named ? x->label : ""));
	span_copy(shape->x_unit, TABLE_UNIT_SIZE, SPAN_OF(x->unit));
	if (shape->x_kind != X_NUMBER || x->stats.fractional || x->stats.step != 1)
		return;

	/* A sample's number becomes its time where a start and an increment are given. */
	const struct cell start = find(layout, "start|t0|x0|xorigin|x origin|xstart|");
	const struct cell step = find(layout, INCREMENT);

	if (start.kind != KIND_NUMBER || step.kind != KIND_NUMBER || step.number <= 0)
		return;
	layout->x_offset = start.number;
	layout->x_scale = step.number;
	span_copy(shape->x_label, TABLE_NAME_SIZE, SPAN_OF("time"));
	span_copy(shape->x_unit, TABLE_UNIT_SIZE, SPAN_OF("s"));
}

void setup_apply(struct layout *layout)
{
	struct table_column *only = NULL;
	size_t series = 0;

	*layout->shape.x_label = *layout->shape.x_unit = '\0';
	if (layout->x != NO_COLUMN)
		describe_x(layout, &layout->columns[layout->x]);
	FOR_COLUMNS (column, layout)
		if (column->kind == KIND_NUMBER && column->role != ROLE_X && !series++)
			only = column;

	/* With several series, there is no telling which one a setting is about. */
	if (series == 1 && !only->named)
		name_column(only, find(layout, "source|channel|").text);
	if (series == 1 && !*only->unit)
		name_unit(only, find(layout, Y_UNIT).text);
}
