/* `fbline plot --summary`: the columns as they were understood. */
#include "cli/common/escape.h"
#include "cli/plot/plot.h"
#include "cli/plot/table/timestamp.h"

/* A number has the fewest digits that give it back. */
static void print_value(double value, enum x_kind kind)
{
	char text[TIMESTAMP_SIZE];

	if (kind != X_NUMBER)
		calendar_format(text, value, kind == X_DATE);
	for (int digits = 15; digits <= 17 && kind == X_NUMBER; digits++) {
		snprintf(text, sizeof(text), "%.*g", digits, value + 0.0);
		if (strtod(text, NULL) == value)
			break;
	}
	printf("\t%s", text);
}

static void print_row(const char *name, const struct plot_extent *extent, enum x_kind kind,
		      char role)
{
	print_text(stdout, name);
	printf("\t%" PRIu64, extent->count);
	print_value(extent->min, kind);
	print_value(extent->max, kind);
	printf("\t%c\n", role);
}

void plot_print_summary(const struct plot_feed *feed)
{
	for (size_t i = 0; i < feed->shape->count; i++) {
		const struct table_column *column = &feed->shape->columns[i];
		const bool is_x = column->role == ROLE_X && !feed->by_arrival;
		const char role = is_x ? 'x' : feed->drawn[i] ? 'y' : '-';

		if (column->role == ROLE_X && column->kind == KIND_TIME)
			print_row(column->name, &feed->x_extent, feed->shape->x_kind, role);
		else if (feed->extents[i].count)
			print_row(column->name, &feed->extents[i], X_NUMBER, role);
		for (size_t j = 0; j < feed->source_count && feed->shape->grouped; j++) {
			const struct plot_line *line = &feed->sources[j].lines[i];
			char label[TABLE_NAME_SIZE];

			if (!line->added || !line->extent.count)
				continue;
			plot_line_label(feed, &feed->sources[j], i, label);
			printf("  ");
			print_row(label, &line->extent, X_NUMBER, 'y');
		}
	}
}
