/* A line chart of any number of samples, in bounded memory. */
#ifndef FBL_CLI_PLOT_CHART_CHART_H
#define FBL_CLI_PLOT_CHART_CHART_H

#include <fbline/fbline.h>

#include "cli/plot/chart/scale.h"

#define CHART_MAX_SERIES 64
#define CHART_MAX_XY_WINDOW 65536
#define CHART_TEXT_SIZE 128

enum chart_panels {
	PANELS_AUTO, /* series share a panel unless one would flatten another */
	PANELS_ONE,
	PANELS_EACH,
};

struct font;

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

struct chart_x_axis {
	enum axis_kind kind;
	const char *label, *unit;
	double window; /* show only the latest so much of x; or 0 */
};

struct chart;
struct series;

/* Returns NULL if memory is short. */
struct chart *chart_create(const struct chart_settings *settings);
void chart_destroy(struct chart *chart);

/* Forgets all samples and series. A series that is added again keeps its colour. */
void chart_start(struct chart *chart, const struct chart_x_axis *x);

/* Returns NULL if there are CHART_MAX_SERIES already. */
struct series *chart_add_series(struct chart *chart, const char *label, const char *unit);

/* Moves on to sample `index`, which came at `arrival` seconds. Its values follow. */
void chart_advance(struct chart *chart, uint64_t index, double x, double arrival);

/* Says that the current sample was stamped by a clock `offset` seconds ahead of its x. */
void chart_note_zone(struct chart *chart, double offset);

/* Moves all samples so far along a linear x axis, as when the clock has been set. */
void chart_shift(struct chart *chart, double by);

/* A series has a gap wherever it gets no value. Returns false if memory is short. */
bool chart_put(struct chart *chart, struct series *series, double value);

/* How many values were dropped because a logarithmic axis cannot show them. */
uint64_t chart_unplaced(const struct chart *chart);

/*
 * Marks the end of the data. A chart that has not begun to scroll then fits its axes to the data.
 */
void chart_end(struct chart *chart);

/* Paints the whole canvas, with a `notice` if not NULL. Reports a failure. */
bool chart_draw(struct chart *chart, struct fbl_canvas *canvas, const char *notice);

#endif
