/* The samples of one series, thinned as they come so that no extreme is lost. */
#ifndef FBL_CLI_PLOT_CHART_HISTORY_H
#define FBL_CLI_PLOT_CHART_HISTORY_H

#include "cli/plot/chart/scale.h"

#define HISTORY_MOST_KEPT 65536 /* samples that are sure to stay joined by lines */

struct sample {
	double x, y; /* y is NAN where the line breaks */
};

/* Starts as zeros. */
struct history {
	struct sample *samples;
	size_t count, capacity;
	double cell_width;	    /* of x, once samples may be thinned as they come; else 0 */
	struct range cell;	    /* of x, around the last sample */
	struct range cell_extremes; /* of y, among the cell's samples before the last */
	size_t grid; /* cells per side once the samples are reduced to dots; else 0 */
};

/*
 * Makes room for two more samples, and may drop those outside `keep`. It thins x to between half of
 * `cells` and all, or not at all for 0. Unless the span of x `may_narrow`, and so call for finer
 * cells, later samples are thinned as they come. Returns false if memory is short.
 */
bool history_make_room(struct history *history, struct range keep, size_t cells, bool may_narrow);

void history_open_cell(struct history *history, double x);

static inline bool is_in_cell(double x, struct range cell)
{
	return x >= cell.low && x < cell.high;
}

/*
 * Needs room for one sample. It replaces the previous sample if that is in the same cell and is not
 * a minimum or maximum of the cell.
 */
static inline void history_add(struct history *history, struct sample sample)
{
	if (is_in_cell(sample.x, history->cell)) {
		struct sample *last = &history->samples[history->count - 1];

		if (last->y >= history->cell_extremes.low &&
		    last->y <= history->cell_extremes.high) {
			*last = sample;
			return;
		}
		history->cell_extremes = range_with(history->cell_extremes, last->y);
	} else if (history->cell_width != 0) {
		history_open_cell(history, sample.x);
	}
	history->samples[history->count++] = sample;
}

/* The first, lowest, highest and last of a run, in order. `out` may be the run itself. */
size_t history_pick_extremes(const struct sample *run, size_t count, struct sample *out);

/* Extends the ranges to cover the samples. */
void samples_measure(const struct sample *samples, size_t count, struct range *restrict x,
		     struct range *restrict y);

void history_keep_last(struct history *history, size_t count); /* 0 keeps all */
void history_clear(struct history *history);

#endif
