#include "cli/plot/chart/window.h"

/* An automatic window starts to scroll once it has this many samples and seconds of data. */
#define ENOUGH_SAMPLES 200
#define ENOUGH_SECONDS 4

#define INITIAL_SAMPLES 20

/* A sweep of so many samples keeps its span of x until their rate changes by this factor. */
#define SWEEP_TOLERANCE 1.25

void window_start(struct window *window, double span, uint64_t samples, bool live, bool sweeps)
{
	window->span = span;
	window->samples = samples;
	window->automatic = live && span == 0 && !samples;
	window->sweeps = sweeps && (live || span != 0 || samples);
	window->trial_span = window->sweep_span = 0;
	window->stride = samples / WINDOW_MARKS + 1;
}

void window_clear(struct window *window)
{
	window->count = window->until_mark = 0;
	window->extent = RANGE_EMPTY;
}

static double *mark_of(struct window *window, uint64_t sample)
{
	return &window->marks[sample / window->stride % (WINDOW_MARKS + 2)];
}

void window_advance(struct window *window, double x, double arrival)
{
	if (window->samples && !window->until_mark--) {
		*mark_of(window, window->count) = x;
		window->until_mark = window->stride - 1;
	}
	if (!window->count++)
		window->first_arrival = arrival;
	window->latest = x;
	window->latest_arrival = arrival;
	window->extent = range_with(window->extent, x);
}

bool window_must_restart(const struct window *window, double x)
{
	const struct range *extent = &window->extent;
	double span = extent->high - extent->low;

	if (window->count < 2 || x >= window->latest || window->latest != extent->high)
		return false;
	if (window->samples && window->samples < window->count)
		span *= (double)window->samples / (double)window->count;
	else if (window->span != 0)
		span = fmin(span, window->span);
	else if (window->automatic && window->latest_arrival - window->first_arrival < 1)
		return false;
	return window->latest - x > span / 2;
}

/* The span of x that a window's number of samples takes at their recent rate. */
static double span_of_samples(struct window *window)
{
	uint64_t first = window->count > window->samples ? window->count - window->samples : 0;

	first -= first % window->stride;
	if (first + 1 >= window->count)
		return (double)window->samples;
	return fabs(window->latest - *mark_of(window, first)) * (double)window->samples /
	       (double)(window->count - 1 - first);
}

struct range window_kept(struct window *window)
{
	/* The previous pass is kept whole, or its dashes would move as it is overwritten. */
	if (window->sweeps && (window->samples || window->span != 0)) {
		double span =
			window->samples ? span_of_samples(window) * SWEEP_TOLERANCE : window->span;

		return (struct range){ window->extent.high - 2 * span, window->extent.high };
	}
	if (window->span != 0)
		return (struct range){ window->extent.high - window->span, window->extent.high };
	if (!window->samples || window->count <= window->samples)
		return (struct range){ -INFINITY, INFINITY };

	double start = *mark_of(window, window->count - window->samples);

	return (struct range){ fmin(start, window->latest), fmax(start, window->latest) };
}

/* The span of a window that is not yet full. */
static double filling_span(struct window *window)
{
	double used = window->extent.high - window->extent.low;
	double step = window->count > 1 ? used / (double)(window->count - 1) : 1;
	bool enough = window->count >= ENOUGH_SAMPLES &&
		      window->latest_arrival - window->first_arrival >= ENOUGH_SECONDS;

	/* Each change of span repaints everything, so a sweep starts at its full width. */
	double room = window->sweeps ? ENOUGH_SAMPLES : INITIAL_SAMPLES;

	if (window->samples)
		return step * (double)(window->samples - 1);
	if (window->span != 0 || used == 0)
		return window->span;
	if (used > window->trial_span && enough && window->trial_span > 0)
		window->span = window->trial_span > used / 2 ? window->trial_span : used;
	else if (used > window->trial_span)
		window->trial_span = round_step_up(fmax(used, step * room));
	return window->span != 0 ? window->span : window->trial_span;
}

/* Returns false for a span that is lost in the rounding of x, and so cannot be swept. */
static bool update_sweep_span(struct window *window)
{
	const double span = window->samples ? span_of_samples(window) : filling_span(window);
	const double size = fmax(-window->extent.low, window->extent.high);

	if (!window->samples || window->count <= 2 || span > window->sweep_span * SWEEP_TOLERANCE ||
	    span < window->sweep_span / SWEEP_TOLERANCE)
		window->sweep_span = span;
	return window->sweep_span > fmax(size * 1e-14, 1e-290) &&
	       window->sweep_span <= MAX_MAGNITUDE;
}

/* Passes count from 0. A sample at the very end of one still belongs to it. */
static struct view view_sweep(struct range extent, double span)
{
	const double pass = fmax(ceil((extent.high - extent.low) / span - STEP_TOLERANCE) - 1, 0);
	const struct range x = { extent.low + pass * span, extent.low + (pass + 1) * span };

	return (struct view){ x,
			      { extent.high - span, extent.high },
			      { extent.low + (pass - 1) * span, x.low },
			      pass > 0 };
}

struct view window_view(struct window *window, bool growing)
{
	const struct range all = window->extent;

	if (!window->count)
		return (struct view){ .x = { 0, 1 } };
	if (window->sweeps && update_sweep_span(window))
		return view_sweep(all, window->sweep_span);

	const double room = growing ? filling_span(window) : 0;
	const struct range kept = window_kept(window);

	if (kept.low > all.low || kept.high < all.high)
		return (struct view){ .x = kept };
	return (struct view){ .x = { all.low, fmax(all.high, all.low + room) } };
}
