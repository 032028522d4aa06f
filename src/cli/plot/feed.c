/* From a table's columns to a chart's series. */
#include <float.h>

#include "cli/common/report.h"
#include "cli/plot/plot.h"
#include "cli/plot/table/words.h"

/* After this many samples, a name seen only once is taken for a banner, as in "baud=9600". */
#define MIN_SAMPLES_FOR_BANNER 8

#define BURST_SECONDS 0.02   /* rows that all come within this were not measured as they came */
#define MOST_RATE_ERROR 0.01 /* a larger share of a rate is never put down to rounding */

static bool is_banner_value(const struct plot_feed *feed, const struct table_column *column)
{
	uint64_t most = 0;

	if (!feed->shape->pairs || feed->settings->table.y || column->count > 1 ||
	    column->stats.numbers > 1)
		return false;
	for (size_t i = 0; i < feed->shape->count; i++)
		if (feed->shape->columns[i].stats.numbers > most)
			most = feed->shape->columns[i].stats.numbers;
	return most >= MIN_SAMPLES_FOR_BANNER;
}

/* What a factor does to a unit only the user knows, who can give it with --names. */
static void spell_unit(const struct plot_feed *feed, const struct table_column *column,
		       char unit[TABLE_NAME_SIZE])
{
	const struct table_shape *shape = feed->shape;
	const bool keeps = column->unit_is_given || feed->settings->scale == 1;
	const char *per = feed->x_seconds != 0	      ? "s"
			  : shape->x_kind == X_SAMPLE ? "sample"
						      : shape->x_unit;

	if (!feed->settings->rate || column->unit_is_given)
		per = "";
	snprintf(unit, TABLE_NAME_SIZE, "%s%s%s", keeps ? column->unit : "", *per ? "/" : "", per);
}

void plot_line_label(const struct plot_feed *feed, const struct plot_source *source, size_t index,
		     char label[TABLE_NAME_SIZE])
{
	const struct table_column *columns = feed->shape->columns;
	bool has_others = false, has_namesake = false;
	char number[24];

	for (size_t i = 0; i < feed->shape->count; i++) {
		if (i == index || columns[i].role != ROLE_Y)
			continue;
		has_others |= columns[i].kind == KIND_NUMBER;
		has_namesake |= !strcmp(columns[i].name, columns[index].name);
	}
	span_copy(label, TABLE_NAME_SIZE, SPAN_OF(source->name));
	if (!*label || has_others)
		span_append(label, " ", SPAN_OF(columns[index].label));
	snprintf(number, sizeof(number), "#%zu", index + 1);
	if (has_namesake)
		span_append(label, " ", SPAN_OF(number));
}

static void add_series(struct plot_feed *feed, struct plot_source *source, size_t index)
{
	const struct table_column *column = &feed->shape->columns[index];
	char label[TABLE_NAME_SIZE], unit[TABLE_NAME_SIZE];

	if (column->role != ROLE_Y || is_banner_value(feed, column))
		return;
	feed->too_many_series |= feed->series_count == CHART_MAX_SERIES;
	if (feed->too_many_series)
		return;
	feed->series_count++;
	feed->drawn[index] = source->lines[index].added = true;
	plot_line_label(feed, source, index, label);
	spell_unit(feed, column, unit);
	if (feed->chart)
		source->lines[index].series = chart_add_series(feed->chart, label, unit);
}

static struct plot_source *find_source(struct plot_feed *feed, const char *name)
{
	struct plot_source *source = feed->sources;

	for (; source < feed->sources + feed->source_count; source++)
		if (!strcmp(source->name, name))
			return source;
	if (feed->source_count == CHART_MAX_SERIES) {
		feed->too_many_series = true;
		memset(source->lines, 0, feed->shape->count * sizeof(*source->lines));
		return source;
	}
	feed->source_count++;
	memset(source, 0, sizeof(*source));
	snprintf(source->name, sizeof(source->name), "%s", name);

	/* Each source of pairs may have names of its own. */
	for (size_t i = 0; i < feed->shape->count && !(feed->shape->pairs && *name); i++)
		if (feed->shape->columns[i].kind == KIND_NUMBER)
			add_series(feed, source, i);
	return source;
}

/* As in "time_ms" and "millis". */
static const char *unit_in_name(const char *name)
{
	const char *joint = strrchr(name, '_');

	if (word_in(SPAN_OF(name), "millis|micros|"))
		return strcasecmp(name, "millis") != 0 ? "us" : "ms";
	return joint ? joint + 1 : name;
}

/* The seconds in a unit of x, or 0 if that is no known time. */
static double seconds_in_x(const struct table_shape *shape)
{
	if (shape->x_kind != X_NUMBER)
		return shape->x_kind != X_SAMPLE;
	return unit_seconds(*shape->x_unit ? shape->x_unit : unit_in_name(shape->x_label));
}

static void start_chart(const struct plot_feed *feed)
{
	static const enum axis_kind kinds[] = {
		[X_SAMPLE] = AXIS_COUNT,
		[X_NUMBER] = AXIS_LINEAR,
		[X_CLOCK] = AXIS_CLOCK,
		[X_DATE] = AXIS_DATE,
	};
	const struct table_shape *shape = feed->shape;
	const double window = feed->settings->window_seconds, seconds = seconds_in_x(shape);
	enum axis_kind kind = shape->x_is_unix ? AXIS_UNIX : kinds[shape->x_kind];

	if (feed->settings->log_x && shape->x_kind <= X_NUMBER)
		kind = AXIS_LOG;
	if (feed->by_arrival)
		chart_start(feed->chart, AXIS_UNIX, "", "", window);
	else
		chart_start(feed->chart, kind,
			    shape->x_kind == X_SAMPLE ? "sample" : shape->x_label, shape->x_unit,
			    seconds != 0 ? window / seconds : window);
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
	feed->rate_by_arrival =
		feed->by_arrival ||
		(shape->x_kind == X_SAMPLE && !feed->settings->table.x &&
		 (feed->input->is_file ? feed->settings->follow : shape->duration > BURST_SECONDS));
	feed->x_seconds = feed->rate_by_arrival ? 1 : seconds_in_x(shape);
	memset(&feed->series_count, 0,
	       offsetof(struct plot_feed, sources) - offsetof(struct plot_feed, series_count));
	if (feed->chart)
		start_chart(feed);
	if (!shape->grouped)
		find_source(feed, "");
	return true;
}

/* Within its rounding error, a rate is the one before it, or else a round number if it can be. */
static double steady_rate(double rate, double error, double before)
{
	if (fabs(rate - before) <= 2 * error)
		return before;

	const double scale = pow(10, -ceil(log10(2 * error))),
		     rounded = round(rate * scale) / scale;

	return fabs(rounded - rate) <= error ? rounded : rate;
}

/* NAN where there is none: at the first reading, after a reset, and while x stands still. */
static double rate_of(const struct plot_feed *feed, struct plot_line *line, double x, double value)
{
	const double change = value - line->base;
	const double elapsed = (x - line->base_x) * (feed->x_seconds != 0 ? feed->x_seconds : 1);
	const double error = DBL_EPSILON * (fabs(x / (x - line->base_x)) +
					    (change != 0 ? fabs(value / change) : 0));
	const bool had_base = line->has_base, backwards = elapsed < 0 && line->went_back;

	/* Under a coarse clock the first reading of each tick counts; of a burst, the last. */
	if (had_base && elapsed == 0 && change >= 0 && !feed->rate_by_arrival)
		return NAN;

	/* x that falls from the start lists the latest row first. Later, it is a restart. */
	line->went_back = !had_base || backwards;
	line->has_base = true;
	line->base = value;
	line->base_x = x;
	if (!had_base || !(elapsed > 0 || backwards) || change / elapsed < 0)
		return NAN;
	return line->rate =
		       steady_rate(change / elapsed,
				   change / elapsed * fmin(error, MOST_RATE_ERROR), line->rate);
}

static void extend(struct plot_extent *extent, double value)
{
	if (!extent->count++)
		extent->min = extent->max = value;
	extent->min = value < extent->min ? value : extent->min;
	extent->max = value > extent->max ? value : extent->max;
}

static bool take_row(void *context, const struct table_row *row)
{
	struct plot_feed *feed = context;
	const struct plot_settings *settings = feed->settings;
	const struct table_shape *shape = feed->shape;
	struct plot_source *source =
		shape->grouped ? find_source(feed, row->source) : feed->sources;
	uint64_t index = row->index;
	double x = row->x;

	/* Each source counts its own samples, or the others' rows would be gaps in its lines. */
	if (shape->grouped) {
		source->samples += !source->samples || source->index != row->index;
		source->index = row->index;
		index = source->samples - 1;
		x = shape->x_kind == X_SAMPLE ? (double)index : x;
	}
	feed->rows++;
	if (feed->chart)
		chart_advance(feed->chart, index, feed->by_arrival ? row->arrival : x,
			      row->arrival);
	if (feed->chart && shape->x_kind == X_DATE)
		chart_note_zone(feed->chart, row->zone_offset);
	if (!feed->chart)
		extend(&feed->x_extent, x);
	for (size_t i = 0; i < row->count; i++) {
		const size_t column = row->readings[i].column;
		struct plot_line *line = &source->lines[column];
		double value = row->readings[i].value;

		if (shape->columns[column].role == ROLE_Y) {
			if (!line->added)
				add_series(feed, source, column);
			if (settings->rate)
				value = rate_of(feed, line,
						feed->rate_by_arrival ? row->arrival : x, value);
			value *= settings->scale;
			if (!isfinite(value))
				continue;
			feed->has_values = true;
		}
		if (!feed->chart) {
			extend(&feed->extents[column], value);
			extend(&line->extent, value);
		} else if (line->series && !chart_put(feed->chart, line->series, value)) {
			return report_no_memory();
		}
	}
	return true;
}

struct table_sink plot_feed_sink(struct plot_feed *feed)
{
	return (struct table_sink){ feed, start, take_row, feed->input->name };
}

void plot_feed_warn(const struct plot_feed *feed)
{
	uint64_t unplaced = feed->chart ? feed->chart->unplaced : 0;

	if (feed->settings->rate && !feed->has_values)
		report_at(feed->input->name, 0,
			  "warning: --rate found no counter that rises as x goes on");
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
