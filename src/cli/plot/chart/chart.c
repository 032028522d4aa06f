#include "cli/plot/chart/model.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CELLS_PER_PIXEL 4
#define FEWEST_CELLS 1024
#define MAX_SAMPLES (2 * CHART_MAX_XY_WINDOW + 16) /* in one series */

struct chart *chart_create(const struct chart_settings *settings)
{
	struct chart *chart = calloc(1, sizeof(*chart));

	if (!chart)
		return NULL;
	chart->settings = *settings;
	for (size_t i = 0; i < CHART_MAX_SERIES; i++)
		chart->slots[i].style = NO_STYLE;
	chart->xy_view = (struct range){ NAN, NAN };
	window_start(&chart->window, 0, 0, false, false);
	return chart;
}

static void clear_histories(struct chart *chart)
{
	for (size_t i = 0; i < chart->series_count; i++)
		history_clear(&chart->series[i]->history);
}

void chart_destroy(struct chart *chart)
{
	if (chart)
		clear_histories(chart);
	free(chart);
}

void chart_start(struct chart *chart, const struct chart_x_axis *x)
{
	const struct chart_settings *settings = &chart->settings;
	bool same_axis = chart->window.automatic && chart->x_kind == x->kind &&
			 !strcmp(chart->x_label, x->label);

	clear_histories(chart);
	while (chart->series_count)
		chart->series[--chart->series_count]->added = false;
	chart->x_kind = x->kind;
	snprintf(chart->x_label, sizeof(chart->x_label), "%s", x->label);
	snprintf(chart->x_unit, sizeof(chart->x_unit), "%s", x->unit);
	chart->unplaced = 0;
	chart->zones.count = 0;
	if (same_axis)
		window_clear(&chart->window);
	else
		window_start(&chart->window, x->window, settings->xy ? 0 : settings->window_samples,
			     settings->live && !settings->xy, settings->sweep);
}

/* The slot that had this label before; else one never used; else any that is free. */
static struct series *find_slot(struct chart *chart, const char *label)
{
	struct series *slot = NULL;

	for (struct series *at = chart->slots; at < chart->slots + CHART_MAX_SERIES; at++) {
		if (!at->added && !strcmp(at->label, label))
			return at;
		if (!at->added && (!slot || (*slot->label && !*at->label)))
			slot = at;
	}
	if (slot) {
		*slot = (struct series){ .style = NO_STYLE };
		snprintf(slot->label, sizeof(slot->label), "%s", label);
	}
	return slot;
}

struct series *chart_add_series(struct chart *chart, const char *label, const char *unit)
{
	struct series *series = find_slot(chart, label);

	if (!series)
		return NULL;
	for (size_t i = 0; i < chart->series_count; i++)
		if (chart->series[i]->style == series->style)
			series->style = NO_STYLE;
	snprintf(series->unit, sizeof(series->unit), "%s", unit);
	series->added = true;
	series->is_constant = false;
	series->extent = RANGE_EMPTY;
	chart->series[chart->series_count++] = series;
	return series;
}

void chart_advance(struct chart *chart, uint64_t index, double x, double arrival)
{
	struct window *window = &chart->window;
	bool same_sample = window->count && index == chart->index;

	chart->index = index;
	chart->x = scale_value(x, chart->x_kind == AXIS_LOG);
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

void chart_shift(struct chart *chart, double by)
{
	struct window *window = &chart->window;

	for (size_t i = 0; i < chart->series_count; i++) {
		struct history *history = &chart->series[i]->history;

		for (size_t j = 0; j < history->count; j++)
			history->samples[j].x += by;
		history->cell = (struct range){ history->cell.low + by, history->cell.high + by };
	}
	for (size_t i = 0; i < WINDOW_MARKS + 2; i++)
		window->marks[i] += by;
	window->extent = (struct range){ window->extent.low + by, window->extent.high + by };
	window->latest += by;
}

static bool make_room(struct chart *chart, struct history *history)
{
	const struct chart_settings *settings = &chart->settings;
	struct thinning thinning = { .keep = window_kept(&chart->window),
				     .may_narrow = chart->window.samples,
				     .max_samples = MAX_SAMPLES };

	if (settings->xy)
		thinning.keep_last = (size_t)settings->window_samples;
	else
		thinning.cells = FEWEST_CELLS + CELLS_PER_PIXEL * (size_t)settings->width;
	return history_make_room(history, &thinning);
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

uint64_t chart_unplaced(const struct chart *chart)
{
	return chart->unplaced;
}

void chart_end(struct chart *chart)
{
	if (!chart->window.automatic || chart->window.span != 0 || chart->window.sweeps)
		return;
	chart->settings.live = false;
	chart->grouped_series = 0;
}
