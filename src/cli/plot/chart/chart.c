#include "cli/plot/chart/chart.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CELLS_PER_PIXEL 4
#define FEWEST_CELLS 1024

struct chart *chart_create(const struct chart_settings *settings)
{
	struct chart *chart = calloc(1, sizeof(*chart));

	if (!chart)
		return NULL;
	chart->settings = *settings;
	chart->xy_view = (struct range){ NAN, NAN };
	return chart;
}

static void clear_histories(struct chart *chart)
{
	FOR_SERIES (series, chart)
		history_clear(&series->history);
}

void chart_destroy(struct chart *chart)
{
	if (chart)
		clear_histories(chart);
	free(chart);
}

void chart_start(struct chart *chart, enum axis_kind kind, const char *label, const char *unit,
		 double span)
{
	const struct chart_settings *settings = &chart->settings;

	if (!chart->window.automatic || chart->x_axis.kind != kind ||
	    strcmp(chart->x_label, label) != 0)
		window_start(&chart->window, span, settings->xy ? 0 : settings->window_samples,
			     settings->live && !settings->xy, settings->sweep);
	window_clear(&chart->window);
	clear_histories(chart);
	chart->x_axis = (struct axis){ kind, .zones = &chart->zones };
	snprintf(chart->x_label, sizeof(chart->x_label), "%s", label);
	snprintf(chart->x_unit, sizeof(chart->x_unit), "%s", unit);
	chart->unplaced = chart->series_count = chart->zones.count = 0;
}

struct series *chart_add_series(struct chart *chart, const char *label, const char *unit)
{
	struct series *slot = &chart->series[chart->series_count], *old = slot;

	/* The series that had this label before changes places with what is in the slot. */
	while (old < &chart->series[CHART_MAX_SERIES - 1] && *old->label &&
	       strcmp(old->label, label) != 0)
		old++;

	struct series series = *old;

	if (!*label || strcmp(series.label, label) != 0)
		series = (struct series){ .style = NO_STYLE, .panel = NEW_PANEL };
	FOR_SERIES (other, chart)
		series.style = other->style == series.style ? NO_STYLE : series.style;
	snprintf(series.label, sizeof(series.label), "%s", label);
	snprintf(series.unit, sizeof(series.unit), "%s", unit);
	series.extent = RANGE_EMPTY;
	*old = *slot;
	*slot = series;
	chart->series_count++;
	return slot;
}

void chart_advance(struct chart *chart, uint64_t index, double x, double arrival)
{
	struct window *window = &chart->window;
	bool same_sample = window->count && index == chart->index;

	chart->index = index;
	chart->x = scale_value(x, chart->x_axis.kind == AXIS_LOG);
	if (isnan(chart->x) || (same_sample && chart->x == window->latest))
		return;
	if (chart->settings.live && !chart->settings.xy && window_must_restart(window, chart->x)) {
		clear_histories(chart);
		window_clear(window);
	}
	window_advance(window, chart->x, arrival);
}

void chart_note_zone(struct chart *chart, double offset)
{
	struct zones *zones = &chart->zones;

	if (!zones->count || zones->at[zones->count - 1].offset != offset) {
		if (zones->count == MAX_ZONES)
			return;
		zones->at[zones->count++] = (struct zone){ RANGE_EMPTY, offset };
	}
	zones->at[zones->count - 1].x = range_with(zones->at[zones->count - 1].x, chart->x);
}

static bool make_room(struct chart *chart, struct history *history)
{
	const struct chart_settings *settings = &chart->settings;
	const size_t cells = FEWEST_CELLS + CELLS_PER_PIXEL * (size_t)settings->width;

	if (settings->xy)
		history_keep_last(history, (size_t)settings->window_samples);
	return history_make_room(history, window_kept(&chart->window), settings->xy ? 0 : cells,
				 chart->window.samples);
}

bool chart_put(struct chart *chart, struct series *series, double value)
{
	struct history *history = &series->history;
	double y = scale_value(value, chart->settings.log_y);

	series->latest = value;
	if (isnan(y) || isnan(chart->x)) {
		chart->unplaced++;
		return true;
	}
	if (history->capacity - history->count < 2 && !make_room(chart, history))
		return false;
	if (chart->index > series->next_index && history->count)
		history_add(history, (struct sample){ chart->x, NAN });
	history_add(history, (struct sample){ chart->x, y });
	series->next_index = chart->index + 1;
	if (y < series->extent.low || y > series->extent.high)
		series->extent = range_with(series->extent, y);
	return true;
}

void chart_end(struct chart *chart)
{
	if (chart->window.automatic && chart->window.span == 0 && !chart->window.sweeps)
		chart->settings.live = false;
}
