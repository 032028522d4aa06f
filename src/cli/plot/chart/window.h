/* Which part of the x axis is visible. */
#ifndef FBL_CLI_PLOT_CHART_WINDOW_H
#define FBL_CLI_PLOT_CHART_WINDOW_H

#include <stdint.h>

#include "cli/plot/chart/scale.h"

#define WINDOW_MARKS 4096

struct window {
	double span;	   /* of x; or 0 */
	uint64_t samples;  /* or 0 */
	bool automatic;	   /* it grows in steps until it has enough data, then scrolls */
	double trial_span; /* the span while an automatic window is still growing */
	bool sweeps;	   /* it stays in place for a whole span, instead of scrolling */
	double sweep_span; /* of x, in the latest view of a sweep; or 0 */

	uint64_t count;
	struct range extent;
	double latest, first_arrival, latest_arrival;

	/* The x of every `stride`-th sample, which tells where a window of samples starts. */
	uint64_t stride, until_mark;
	double marks[WINDOW_MARKS + 2];
};

struct view {
	struct range x;	       /* of the axis */
	struct range shown;    /* the same, or the latest span of a sweep that has wrapped */
	struct range previous; /* the pass that such a sweep is overwriting */
	bool has_wrapped;
};

/* window_clear() must follow. */
void window_start(struct window *window, double span, uint64_t samples, bool live, bool sweeps);

/* Forgets the samples, but keeps the span that an automatic window has reached. */
void window_clear(struct window *window);

void window_advance(struct window *window, double x, double arrival);

/* Whether x has jumped back so far, as after a restart, that the window should start over. */
bool window_must_restart(const struct window *window, double x);

/* The range of x that can still be shown. Samples outside it may be dropped. */
struct range window_kept(struct window *window);

/* With `growing`, a window that is not full leaves room on its right. */
struct view window_view(struct window *window, bool growing);

#endif
