/* What the parts of a chart share. */
#ifndef FBL_CLI_PLOT_CHART_MODEL_H
#define FBL_CLI_PLOT_CHART_MODEL_H

#include "cli/plot/chart/chart.h"
#include "cli/plot/chart/history.h"
#include "cli/plot/chart/ticks.h"
#include "cli/plot/chart/window.h"

#define NO_STYLE (-1)
#define NO_PANEL SIZE_MAX /* for a constant, which is shown as a value */

struct series {
	char label[CHART_TEXT_SIZE], unit[CHART_TEXT_SIZE];
	bool added; /* since the latest start */
	int style;
	struct history history;
	uint64_t next_index; /* the sample that would continue the line */
	double latest;
	struct range extent; /* of all its values, as placed on the axis */
	bool is_constant;    /* and so is left out when series are grouped into panels */
	size_t panel;
	char value[LABEL_SIZE + CHART_TEXT_SIZE]; /* the latest, as the legend has it */
	int32_t label_width;
	int32_t value_width; /* the most that its latest value has needed in the legend */
};

struct panel {
	struct range y; /* as last drawn; NAN before that */
	struct fbl_rect legend, plot;
	struct ticks ticks; /* of y */
};

struct chart {
	struct chart_settings settings;
	enum axis_kind x_kind;
	char x_label[CHART_TEXT_SIZE], x_unit[CHART_TEXT_SIZE];
	struct window window;
	struct zones zones;
	uint64_t index, unplaced;
	double x; /* of the current sample, as placed on the axis; NAN if it has no place */

	struct series slots[CHART_MAX_SERIES];
	struct series *series[CHART_MAX_SERIES]; /* in the order added */
	size_t series_count;

	/* Kept from one frame to the next, so that the layout does not jump. */
	struct panel panels[CHART_MAX_SERIES];
	size_t panel_count;
	size_t grouped_series;	  /* how many the panels were made for */
	uint64_t grouped_samples; /* and after how many samples */
	double grouped_flattening;
	struct range xy_view;
	int32_t margin;
};

/* panels.c. Marks the constants. Call it in each frame before panels_arrange(). */
void panels_find_constants(struct chart *chart);

/* Assigns each other shown series to one of at most `most` panels. Regroups only if necessary. */
void panels_arrange(struct chart *chart, size_t most);

/* The y range for a panel's samples between the ends of `x`. */
struct range panel_scale(struct chart *chart, size_t panel, struct range x);

static inline bool series_is_shown(const struct series *series)
{
	return series->history.count;
}

static inline bool series_is_in(const struct series *series, size_t panel)
{
	return series_is_shown(series) && series->panel == panel;
}

/* A series' samples. For an x-y chart with a window, only the latest ones. */
static inline const struct sample *series_samples(const struct chart *chart,
						  const struct series *series, size_t *count)
{
	uint64_t most = chart->settings.xy ? chart->settings.window_samples : 0;

	*count = most && most < series->history.count ? (size_t)most : series->history.count;
	return *count ? series->history.samples + (series->history.count - *count) : NULL;
}

#endif
