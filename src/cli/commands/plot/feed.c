/* From a table's columns to a chart's series, or to the summary of them. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands/plot/plot.h"
#include "cli/common/escape.h"
#include "cli/common/report.h"
#include "cli/input/table/words.h"

/* After this many samples, a name seen only once is taken for a banner, as in "baud=9600". */
#define MIN_SAMPLES_FOR_BANNER 8

static void report_note(void *context, uint64_t line, const char *message)
{
	report_at(((struct plot_feed *)context)->input->name, line, "%s", message);
}

static bool is_banner_value(const struct plot_feed *feed, const struct table_column *column)
{
	uint64_t most = 0;

	if (!feed->shape->pairs || feed->settings->table.y_count || column->count > 1 ||
	    column->sample_count > 1)
		return false;
	for (size_t i = 0; i < feed->shape->count; i++)
		if (feed->shape->columns[i].sample_count > most)
			most = feed->shape->columns[i].sample_count;
	return most >= MIN_SAMPLES_FOR_BANNER;
}

static bool is_only_reading(const struct table_shape *shape, size_t index)
{
	for (size_t i = 0; i < shape->count; i++)
		if (i != index && shape->columns[i].role == ROLE_Y &&
		    shape->columns[i].kind == COLUMN_NUMBER)
			return false;
	return true;
}

static void add_series(struct plot_feed *feed, struct plot_group *group, size_t index)
{
	const struct table_column *column = &feed->shape->columns[index];
	char label[TABLE_GROUP_SIZE + TABLE_NAME_SIZE];

	if (column->role != ROLE_Y || group->added[index] || is_banner_value(feed, column))
		return;
	feed->too_many_series |= feed->series_count == CHART_MAX_SERIES;
	if (feed->too_many_series)
		return;
	feed->series_count++;
	feed->drawn[index] = group->added[index] = true;
	if (*group->name && is_only_reading(feed->shape, index))
		snprintf(label, sizeof(label), "%s", group->name);
	else
		snprintf(label, sizeof(label), "%s%s%s", group->name, *group->name ? " " : "",
			 column->label);
	if (feed->chart)
		group->series[index] = chart_add_series(feed->chart, label, column->unit);
}

/* Returns NULL if the chart has no room for another. */
static struct plot_group *find_group(struct plot_feed *feed, const char *name)
{
	struct plot_group *group = feed->groups;

	for (; group < feed->groups + feed->group_count; group++)
		if (!strcmp(group->name, name))
			return group;
	if (feed->group_count == CHART_MAX_SERIES) {
		feed->too_many_series = true;
		return NULL;
	}
	feed->group_count++;
	memset(group, 0, sizeof(*group));
	snprintf(group->name, sizeof(group->name), "%s", name);
	for (size_t i = 0; i < feed->shape->count; i++)
		if (feed->shape->columns[i].kind == COLUMN_NUMBER)
			add_series(feed, group, i);
	return group;
}

static struct chart_x_axis describe_x(const struct plot_feed *feed)
{
	static const enum axis_kind kinds[] = { [X_SAMPLE] = AXIS_COUNT,
						[X_NUMBER] = AXIS_LINEAR,
						[X_CLOCK] = AXIS_CLOCK,
						[X_DATE] = AXIS_DATE };
	const struct table_shape *shape = feed->shape;
	struct chart_x_axis x = { kinds[shape->x_kind], shape->x_label, shape->x_unit,
				  feed->settings->window_seconds };

	if (feed->by_arrival)
		return (struct chart_x_axis){ AXIS_DATE, "", "", x.window };
	if (shape->x_kind == X_SAMPLE)
		x.label = "sample";
	if (shape->x_kind == X_NUMBER) {
		double unit = unit_seconds(*x.unit ? x.unit : word_unit_in_name(x.label));

		x.window /= unit != 0 ? unit : 1;
	}
	if (feed->settings->log_x && shape->x_kind <= X_NUMBER)
		x.kind = AXIS_LOG;
	return x;
}

static bool start(void *context, const struct table_shape *shape)
{
	struct plot_feed *feed = context;
	bool lacks_time = feed->settings->window_seconds != 0 && shape->x_kind == X_SAMPLE;

	if (lacks_time && feed->input->is_file && !feed->settings->follow)
		return report_at(feed->input->name, 0,
				 "there is no time column; give --window a number of samples");
	feed->shape = shape;
	feed->by_arrival = feed->settings->arrival || lacks_time;
	feed->series_count = feed->group_count = 0;
	feed->too_many_series = false;
	memset(feed->drawn, 0, sizeof(feed->drawn));
	if (feed->chart) {
		const struct chart_x_axis x = describe_x(feed);

		chart_start(feed->chart, &x);
	}
	if (!shape->grouped)
		find_group(feed, "");
	return true;
}

static bool take_row(void *context, const struct table_row *row)
{
	struct plot_feed *feed = context;
	const struct table_shape *shape = feed->shape;
	struct plot_group *group = shape->grouped ? find_group(feed, row->group) : feed->groups;

	feed->rows++;
	if (!group)
		return true;

	/* Each group counts its own samples, or the others' rows would be gaps in its lines. */
	uint64_t index = shape->grouped ? group->rows++ : row->index;
	double x = shape->grouped && shape->x_kind == X_SAMPLE ? (double)index : row->x;

	if (feed->chart)
		chart_advance(feed->chart, index, feed->by_arrival ? row->arrival : x,
			      row->arrival);
	for (size_t i = 0; i < row->count; i++) {
		size_t column = row->readings[i].column;

		if (!group->added[column] && shape->columns[column].role == ROLE_Y)
			add_series(feed, group, column);
		if (group->series[column] &&
		    !chart_put(feed->chart, group->series[column], row->readings[i].value))
			return report_no_memory();
	}
	return true;
}

struct table_sink plot_feed_sink(struct plot_feed *feed)
{
	return (struct table_sink){ feed, start, take_row, report_note };
}

void plot_feed_warn(const struct plot_feed *feed)
{
	uint64_t unplaced = feed->chart ? chart_unplaced(feed->chart) : 0;

	if (feed->too_many_series)
		report_at(feed->input->name, 0,
			  "warning: only the first %d series are drawn; -y chooses others",
			  CHART_MAX_SERIES);
	if (unplaced)
		report_at(feed->input->name, 0,
			  "warning: a logarithmic axis has no place for %" PRIu64
			  " value%s at or below zero",
			  unplaced, unplaced == 1 ? "" : "s");
}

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

void plot_feed_print_summary(const struct plot_feed *feed)
{
	for (size_t i = 0; i < feed->shape->count; i++) {
		const struct table_column *column = &feed->shape->columns[i];
		bool is_x = column->role == ROLE_X && !feed->by_arrival;

		if (!column->count)
			continue;
		print_text(stdout, column->name);
		printf("\t%" PRIu64, column->count);
		print_number(column->min);
		print_number(column->max);
		printf("\t%c\n", is_x ? 'x' : feed->drawn[i] ? 'y' : '-');
	}
}
