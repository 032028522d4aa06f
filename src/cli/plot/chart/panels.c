/* Which series share a panel, and each panel's scale. */
#include "cli/plot/chart/painter.h"

/* How many times flatter a series may get by sharing a panel. */
#define MAX_FLATTENING 5
#define SAME_UNIT_ALLOWANCE 6
#define SAME_PANEL_ALLOWANCE 2 /* so that a live chart's series do not part and join by turns */
#define OTHER_UNIT_PENALTY 20

#define SWEEP_HEADROOM 0.5 /* of the values' span */

struct group {
	struct range extent;
	double smallest_span; /* the least span of a series in it */
	const char *unit;     /* NULL if they differ */
	size_t panel;	      /* that they shared in the frame before, or NEW_PANEL */
	uint64_t members;
};

_Static_assert(CHART_MAX_SERIES <= 64, "a group's members are bits");

static bool varies(const struct series *series)
{
	return series->history.count && series->extent.high > series->extent.low;
}

static bool has_fixed_range(const struct chart_settings *settings)
{
	return !isnan(settings->y.low) && !isnan(settings->y.high);
}

/*
 * A constant that another series of its unit crosses, such as a set point, goes in that one's
 * panel. Any other is a value, unless the user has laid the panels out or there is nothing else to
 * draw.
 */
static const struct series *find_host(struct chart *chart, const struct series *series)
{
	const struct series *host = series;

	if (varies(series) || chart->settings.panels != PANELS_AUTO ||
	    has_fixed_range(&chart->settings))
		return series;
	FOR_SERIES (other, chart) {
		if (varies(other) && !strcmp(other->unit, series->unit) &&
		    other->extent.low < series->extent.low &&
		    other->extent.high > series->extent.high)
			return other;
		host = varies(other) ? NULL : host;
	}
	return host;
}

void panels_find_constants(struct chart *chart)
{
	FOR_SERIES (series, chart) {
		series->host = series->history.count ? find_host(chart, series) : NULL;
		if (!series->host)
			series->panel = NO_PANEL;
		else if (series->panel == NO_PANEL || !chart->settings.live)
			series->panel = NEW_PANEL;
	}
}

static struct group group_of(const struct series *series, ptrdiff_t index)
{
	double span = series->extent.high - series->extent.low;

	/* A constant series has no span, so use its distance from zero. */
	if (span == 0)
		span = series->extent.low != 0 ? fabs(series->extent.low) : INFINITY;
	return (struct group){ series->extent, span, series->unit, series->panel,
			       UINT64_C(1) << index };
}

static struct group join(const struct group *a, const struct group *b)
{
	return (struct group){
		{ MIN(a->extent.low, b->extent.low), MAX(a->extent.high, b->extent.high) },
		MIN(a->smallest_span, b->smallest_span),
		a->unit && b->unit && !strcmp(a->unit, b->unit) ? a->unit : NULL,
		a->panel == b->panel ? a->panel : NEW_PANEL,
		a->members | b->members,
	};
}

static double flattening(struct group group)
{
	double ratio = fmax((group.extent.high - group.extent.low) / group.smallest_span, 1);

	ratio /= group.panel == NEW_PANEL ? 1 : SAME_PANEL_ALLOWANCE;
	if (!group.unit)
		return ratio * OTHER_UNIT_PENALTY;
	return *group.unit ? ratio / SAME_UNIT_ALLOWANCE : ratio;
}

/* Joins the two groups whose union is flattened least, if by no more than `limit`. */
static bool join_closest(struct group *groups, size_t count, double limit)
{
	size_t first = 0, second = 1;
	double least = INFINITY;

	for (size_t i = 0; i < count; i++) {
		for (size_t j = i + 1; j < count; j++) {
			const double both = flattening(join(&groups[i], &groups[j]));

			if (both < least) {
				least = both;
				first = i;
				second = j;
			}
		}
	}
	if (least > limit)
		return false;
	groups[first] = join(&groups[first], &groups[second]);
	memmove(groups + second, groups + second + 1, (count - second - 1) * sizeof(*groups));
	return true;
}

void panels_arrange(struct chart *chart, size_t most)
{
	const enum chart_panels how = chart->settings.panels;
	const double limit = how == PANELS_EACH ? 0 : MAX_FLATTENING;
	struct group groups[CHART_MAX_SERIES];
	size_t count = 0;

	if (how == PANELS_ONE || (how == PANELS_AUTO && has_fixed_range(&chart->settings)))
		most = 1;
	FOR_SERIES (series, chart)
		if (series->host == series)
			groups[count++] = group_of(series, series - chart->series);
	while (count > 1 && join_closest(groups, count, count > most ? INFINITY : limit))
		count--;
	for (size_t i = 0; i < count; i++) {
		FOR_SERIES (series, chart)
			if (series->host && groups[i].members >> (series->host - chart->series) & 1)
				series->panel = i;
		if (count != chart->panel_count)
			chart->panels[i].scale = (struct range){ NAN, NAN };
	}
	chart->panel_count = count;
}

/* Adds margins around `data`. If `steady`, returns `previous` while that still fits well. */
static struct range range_around(struct range data, struct range previous, bool steady)
{
	double span = data.high - data.low, size = fmax(fabs(data.low), fabs(data.high));
	double margin = span * (steady ? 0.2 : 0.06);

	if (!(span >= 0))
		return isnan(previous.low) ? (struct range){ 0, 1 } : previous;
	if (span <= size * 1e-13 || span < 1e-300)
		margin = size > 1e-290 ? size / 10 : 1;
	if (steady && data.low >= previous.low && data.high <= previous.high &&
	    previous.high - previous.low < 2.5 * (span + 2 * margin))
		return previous;
	return (struct range){ data.low - margin, data.high + margin };
}

struct range panels_scale_xy(struct chart *chart)
{
	struct range x = RANGE_EMPTY, y = RANGE_EMPTY;

	FOR_SERIES (series, chart) {
		history_keep_last(&series->history, (size_t)chart->settings.window_samples);
		samples_measure(series->history.samples, series->history.count, &x, &y);
	}
	return chart->xy_view = range_around(x, chart->xy_view, chart->settings.live);
}

/* With `steps`, the level that comes in from the left edge counts too. */
static struct range cover(struct range range, const struct history *history, struct range x,
			  bool steps)
{
	const struct sample *samples = history->samples;

	for (size_t i = 0; i < history->count; i++) {
		double until = samples[steps && i + 1 < history->count ? i + 1 : i].x;

		if ((samples[i].x >= x.low || until > x.low) && samples[i].x <= x.high)
			range = range_with(range, samples[i].y);
	}
	return range;
}

struct range panel_scale(struct chart *chart, size_t panel, struct range x)
{
	const struct chart_settings *settings = &chart->settings;
	struct range data = RANGE_EMPTY, *y = &chart->panels[panel].scale;
	const double low = scale_value(settings->y.low, settings->log_y);
	const double high = scale_value(settings->y.high, settings->log_y);

	FOR_PANEL (series, chart, panel)
		data = cover(data, &series->history, x, settings->steps);
	if (!isnan(low))
		data = (struct range){ low, fmax(low, data.high) };
	if (!isnan(high))
		data = (struct range){ fmin(high, data.low), high };

	/* A new scale repaints a sweep's whole panel, so values that outgrow it get room. */
	const double room = settings->sweep ? (data.high - data.low) * SWEEP_HEADROOM : 0;

	data.low -= data.low < y->low ? room : 0;
	data.high += data.high > y->high ? room : 0;
	*y = range_around(data, *y, settings->live);
	return (struct range){ isnan(low) ? y->low : low, isnan(high) ? y->high : high };
}
