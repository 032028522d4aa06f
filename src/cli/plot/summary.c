/* `fbline plot --summary`: the columns as they were understood. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/common/escape.h"
#include "cli/plot/plot.h"

/* With the fewest digits that give the same number back. */
static void print_number(double value)
{
	char text[32];

	for (int digits = 15; digits <= 17; digits++) {
		snprintf(text, sizeof(text), "%.*g", digits, value + 0.0);
		if (strtod(text, NULL) == value)
			break;
	}
	printf("\t%s", text);
}

static void print_row(const char *name, const struct plot_extent *extent, char role)
{
	print_text(stdout, name);
	printf("\t%" PRIu64, extent->count);
	print_number(extent->min);
	print_number(extent->max);
	printf("\t%c\n", role);
}

void plot_print_summary(const struct plot_feed *feed)
{
	for (size_t i = 0; i < feed->shape->count; i++) {
		const struct table_column *column = &feed->shape->columns[i];
		const bool is_x = column->role == ROLE_X && !feed->by_arrival;

		if (feed->extents[i].count)
			print_row(column->name, &feed->extents[i],
				  is_x		   ? 'x'
				  : feed->drawn[i] ? 'y'
						   : '-');
		for (size_t j = 0; j < feed->source_count && feed->shape->grouped; j++) {
			const struct plot_line *line = &feed->sources[j].lines[i];
			char label[TABLE_NAME_SIZE];

			if (!line->added || !line->extent.count)
				continue;
			plot_line_label(feed, &feed->sources[j], i, label);
			printf("  ");
			print_row(label, &line->extent, 'y');
		}
	}
}
