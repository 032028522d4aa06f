/* Which part of x is on show. */
#ifndef FBL_CLI_CHART_WINDOW_H
#define FBL_CLI_CHART_WINDOW_H

#include "cli/chart/chart.h"

#define WINDOW_MARKS 4096

struct window {
	double span;	  /* of x; or 0 */
	uint64_t samples; /* or 0 */
	bool automatic;	  /* it widens in steps until it holds enough, and scrolls from then on */
	double room;	  /* its span meanwhile */

	uint64_t count;
	struct range extent;
	double latest, first_arrival, latest_arrival;

	/* The x of every `stride`-th sample, which tells where a window of samples starts. */
	uint64_t stride, until_mark;
	double marks[WINDOW_MARKS + 2];
};

void window_start(struct window *window, double span, uint64_t samples, bool live);

/* Forgets the samples, but not the span that an automatic window has come to. */
void window_clear(struct window *window);

void window_advance(struct window *window, double x, double arrival);

/* Whether x has jumped back so far, as after a restart, that the window should start over. */
bool window_is_lost(const struct window *window, double x);

/* The x that may yet be shown. */
struct range window_kept(struct window *window);

/* The x to show. With `growing`, a window that is not full leaves room on its right. */
struct range window_view(struct window *window, bool growing);

#endif
