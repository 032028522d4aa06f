#include "cli/plot/chart/window.h"

#include <math.h>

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
	window_clear(window);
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

static void update_sweep_span(struct window *window)
{
	double span = window->samples ? span_of_samples(window) : filling_span(window);

	if (!window->samples || window->count <= 2 || span > window->sweep_span * SWEEP_TOLERANCE ||
	    span < window->sweep_span / SWEEP_TOLERANCE)
		window->sweep_span = span;
}

/* Passes count from 0. A sample at the very end of one still belongs to it. */
static double current_pass(const struct window *window)
{
	double passes = (window->extent.high - window->extent.low) / window->sweep_span;

	return fmax(ceil(passes - STEP_TOLERANCE) - 1, 0);
}

static struct range range_of_pass(const struct window *window, double pass)
{
	return (struct range){ window->extent.low + pass * window->sweep_span,
			       window->extent.low + (pass + 1) * window->sweep_span };
}

/* A span that is lost in the rounding of x cannot be swept. */
static bool is_sweeping(const struct window *window)
{
	return window->count && window->sweeps &&
	       window->sweep_span >
		       fmax(fmax(-window->extent.low, window->extent.high) * 1e-14, 1e-290) &&
	       window->sweep_span <= MAX_MAGNITUDE;
}

bool window_previous_pass(const struct window *window, struct range *out)
{
	if (!is_sweeping(window) || current_pass(window) == 0)
		return false;
	*out = range_of_pass(window, current_pass(window) - 1);
	return true;
}

struct range window_view(struct window *window, bool growing)
{
	if (!window->count)
		return (struct range){ 0, 1 };
	if (window->sweeps)
		update_sweep_span(window);
	if (is_sweeping(window))
		return range_of_pass(window, current_pass(window));

	double room = growing ? filling_span(window) : 0;
	struct range kept = window_kept(window);

	if (kept.low > window->extent.low || kept.high < window->extent.high)
		return kept;
	return (struct range){ window->extent.low,
			       fmax(window->extent.high, window->extent.low + room) };
}
