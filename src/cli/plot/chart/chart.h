/* A line chart of any number of samples, in bounded memory. */
#ifndef FBL_CLI_PLOT_CHART_CHART_H
#define FBL_CLI_PLOT_CHART_CHART_H

#include <fbline/fbline.h>

#include "cli/plot/chart/history.h"
#include "cli/plot/chart/window.h"

#define CHART_MAX_SERIES 64
#define CHART_MAX_XY_WINDOW HISTORY_MOST_KEPT
#define CHART_TEXT_SIZE 128
#define NO_STYLE (-1)
#define NO_PANEL SIZE_MAX	   /* for a constant, which is shown as a value */
#define NEW_PANEL CHART_MAX_SERIES /* for a series that has yet to be given one */

#define FOR_SERIES(each, chart)                        \
	for (struct series * (each) = (chart)->series; \
	     (each) < (chart)->series + (chart)->series_count; (each)++)

/* The series that are shown in a panel. */
#define FOR_PANEL(each, chart, index) \
	FOR_SERIES (each, chart)      \
		if ((each)->history.count && (each)->panel == (index))

enum chart_panels {
	PANELS_AUTO, /* series share a panel unless one would flatten another */
	PANELS_ONE,
	PANELS_EACH,
};

struct chart_settings {
	struct font *font; /* or NULL for the built-in one */
	const char *title; /* or NULL */
	struct range y;	   /* NAN for an end that follows the data */
	bool log_y;
	bool xy;    /* x may go back and forth */
	bool steps; /* a value holds until the next one */
	bool sweep; /* new samples overwrite old ones from left to right, instead of scrolling */
	bool light;
	enum chart_panels panels;
	bool live; /* it is redrawn as data arrives, so it scrolls and keeps its layout */
	uint64_t window_samples; /* show only the latest so many; or 0 */
	int32_t width;		 /* in pixels, which sets how much detail is kept */
};

struct series {
	char label[CHART_TEXT_SIZE], unit[CHART_TEXT_SIZE];
	int style;
	struct history history; /* it is shown once this has a sample */
	uint64_t next_index;	/* the sample that would continue the line */
	double latest;
	struct range extent;	   /* of all its values, as placed on the axis */
	const struct series *host; /* whose panel it goes in: itself, unless it is a constant */
	size_t panel;
	char value[LABEL_SIZE + CHART_TEXT_SIZE]; /* the latest, as the legend has it */
	int32_t label_width;
	int32_t value_width; /* the most that its latest value has needed in the legend */
};

struct legend {
	size_t panel;
	struct fbl_rect box;
	int32_t label_limit; /* wider names are shortened */
	bool has_values;
};

struct panel {
	struct range scale; /* what the values call for; NAN before the first frame */
	struct range x, y;  /* as drawn */
	struct fbl_rect plot;
	struct legend legend;
	struct ticks ticks; /* of y */
};

struct chart {
	struct chart_settings settings;
	struct axis x_axis;
	char x_label[CHART_TEXT_SIZE], x_unit[CHART_TEXT_SIZE];
	struct window window;
	struct zones zones;
	uint64_t index;
	double x; /* of the current sample, as placed on the axis; NAN if it has no place */
	uint64_t unplaced; /* the values that a logarithmic axis could not show */

	/* In the order added. After them come those from before the latest start. */
	struct series series[CHART_MAX_SERIES];
	size_t series_count;

	/* Kept from one frame to the next, so that the layout does not jump. */
	struct panel panels[CHART_MAX_SERIES];
	size_t panel_count;
	struct range xy_view;
	int32_t margin;
};

/* Returns NULL if memory is short. */
struct chart *chart_create(const struct chart_settings *settings);
void chart_destroy(struct chart *chart);

/* Forgets all samples and series, and describes x. Only its latest `span` shows, if not 0. */
void chart_start(struct chart *chart, enum axis_kind kind, const char *label, const char *unit,
		 double span);

/* Needs room for one more. A series that is added again keeps its colour. */
struct series *chart_add_series(struct chart *chart, const char *label, const char *unit);

/* Moves on to sample `index`, which came at `arrival` seconds. Its values follow. */
void chart_advance(struct chart *chart, uint64_t index, double x, double arrival);

/* Says that the current sample was stamped by a clock `offset` seconds ahead of its x. */
void chart_note_zone(struct chart *chart, double offset);

/* A series has a gap wherever it gets no value. Returns false if memory is short. */
bool chart_put(struct chart *chart, struct series *series, double value);

/* At the end of the data, a chart that has not begun to scroll fits its axes to it. */
void chart_end(struct chart *chart);

/* Paints the whole canvas, with a `notice` unless that is empty. Reports a failure. */
bool chart_draw(struct chart *chart, struct fbl_canvas *canvas, const char *notice);

#endif
