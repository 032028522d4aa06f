/* Which series share a panel, and each panel's scale. */
#include <float.h>
#include <string.h>

#include "cli/plot/chart/model.h"

/* How many times flatter a series may get by sharing a panel. */
#define MAX_FLATTENING 5
#define SAME_UNIT_ALLOWANCE 6
#define OTHER_UNIT_PENALTY 20

#define SWEEP_HEADROOM 0.5 /* of the values' span */

#define SETTLED_SAMPLES 256 /* after this many, panels are regrouped only if they fit badly */

struct group {
	struct range extent;
	double smallest_span; /* the least span of a series in it */
	const char *unit;     /* NULL if they differ */
	uint64_t members;
};

_Static_assert(CHART_MAX_SERIES <= 64, "a group's members are bits");

static bool is_grouped(const struct series *series)
{
	return series_is_shown(series) && !series->is_constant;
}

static bool varies(const struct series *series)
{
	return series_is_shown(series) && series->extent.high > series->extent.low;
}

static bool has_fixed_range(const struct chart_settings *settings)
{
	return !isnan(settings->y.low) && !isnan(settings->y.high);
}

/* A constant that another series of its unit crosses, such as a set point, shares its panel. */
static size_t panel_of_constant(const struct chart *chart, const struct series *constant)
{
	for (size_t i = 0; i < chart->series_count; i++) {
		const struct series *other = chart->series[i];

		if (varies(other) && !strcmp(other->unit, constant->unit) &&
		    other->extent.low < constant->extent.low &&
		    other->extent.high > constant->extent.high)
			return other->panel;
	}
	return NO_PANEL;
}

static void place_constants(struct chart *chart)
{
	for (size_t i = 0; i < chart->series_count; i++)
		if (chart->series[i]->is_constant)
			chart->series[i]->panel = panel_of_constant(chart, chart->series[i]);
}

/* Constants stay lines if the user has laid the panels out, or if there is nothing else to draw. */
void panels_find_constants(struct chart *chart)
{
	const bool automatic =
		chart->settings.panels == PANELS_AUTO && !has_fixed_range(&chart->settings);
	bool any_varies = false;

	for (size_t i = 0; i < chart->series_count; i++)
		any_varies |= varies(chart->series[i]);
	for (size_t i = 0; i < chart->series_count; i++) {
		struct series *series = chart->series[i];

		series->is_constant =
			automatic && any_varies && series_is_shown(series) && !varies(series);
		if (!series->is_constant && series->panel == NO_PANEL) {
			series->panel = 0;
			chart->grouped_series = 0;
		}
	}
	place_constants(chart);
}

static struct group group_of(const struct series *series, size_t index)
{
	double span = series->extent.high - series->extent.low;

	/* A constant series has no span, so use its distance from zero. */
	if (span == 0)
		span = series->extent.low != 0 ? fabs(series->extent.low) : INFINITY;
	return (struct group){ series->extent, span, series->unit, UINT64_C(1) << index };
}

static struct group join(const struct group *a, const struct group *b)
{
	return (struct group){
		{ fmin(a->extent.low, b->extent.low), fmax(a->extent.high, b->extent.high) },
		fmin(a->smallest_span, b->smallest_span),
		a->unit && b->unit && !strcmp(a->unit, b->unit) ? a->unit : NULL,
		a->members | b->members,
	};
}

static double flattening(const struct group *group)
{
	double ratio = fmax((group->extent.high - group->extent.low) / group->smallest_span, 1);

	if (!group->unit)
		return ratio * OTHER_UNIT_PENALTY;
	return *group->unit ? ratio / SAME_UNIT_ALLOWANCE : ratio;
}

/* Joins the two groups whose union is flattened least, if by no more than `limit`. */
static bool join_closest(struct group *groups, size_t count, double limit)
{
	size_t first = 0, second = 1;
	double least = INFINITY;

	for (size_t i = 0; i < count; i++) {
		for (size_t j = i + 1; j < count; j++) {
			struct group both = join(&groups[i], &groups[j]);

			if (flattening(&both) < least) {
				least = flattening(&both);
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

static double worst_flattening(const struct chart *chart)
{
	struct group groups[CHART_MAX_SERIES] = { 0 };
	double worst = 0;

	for (size_t i = 0; i < chart->series_count; i++) {
		if (!is_grouped(chart->series[i]))
			continue;

		struct group own = group_of(chart->series[i], i);
		struct group *group = &groups[chart->series[i]->panel];

		*group = group->members ? join(group, &own) : own;
		worst = fmax(worst, flattening(group));
	}
	return worst;
}

static void regroup(struct chart *chart, size_t most)
{
	struct group groups[CHART_MAX_SERIES];
	double limit = chart->settings.panels == PANELS_EACH ? 0 : MAX_FLATTENING;
	size_t count = 0;

	for (size_t i = 0; i < chart->series_count; i++)
		if (is_grouped(chart->series[i]))
			groups[count++] = group_of(chart->series[i], i);
	while (count > 1 && join_closest(groups, count, count > most ? INFINITY : limit))
		count--;
	for (size_t panel = 0; panel < count; panel++)
		for (size_t i = 0; i < chart->series_count; i++)
			if (groups[panel].members >> i & 1)
				chart->series[i]->panel = panel;
	place_constants(chart);
	chart->panel_count = count;
	chart->grouped_samples = chart->window.count;
	chart->grouped_flattening = worst_flattening(chart);
}

void panels_arrange(struct chart *chart, size_t most)
{
	const struct chart_settings *settings = &chart->settings;
	bool fixed = has_fixed_range(settings);
	uint64_t samples = chart->window.count;
	size_t shown = 0, before = chart->panel_count;
	bool lacks_panel = false;

	for (size_t i = 0; i < chart->series_count; i++) {
		shown += is_grouped(chart->series[i]);
		lacks_panel |= is_grouped(chart->series[i]) && chart->series[i]->panel >= before;
	}
	if (settings->panels == PANELS_ONE || (settings->panels == PANELS_AUTO && fixed))
		most = 1;
	if (shown != chart->grouped_series || lacks_panel || before > most ||
	    (chart->grouped_samples < SETTLED_SAMPLES && samples >= 4 * chart->grouped_samples) ||
	    worst_flattening(chart) > 2 * fmax(chart->grouped_flattening, MAX_FLATTENING))
		regroup(chart, most);
	chart->grouped_series = shown;
	for (size_t i = 0; i < chart->panel_count && chart->panel_count != before; i++)
		chart->panels[i].y = (struct range){ NAN, NAN };
}

/* With `steps`, the level that comes in from the left edge counts too. */
static struct range cover(struct range range, const struct sample *samples, size_t count,
			  struct range x, bool steps)
{
	for (size_t i = 0; i < count; i++) {
		double until = samples[steps && i + 1 < count ? i + 1 : i].x;

		if ((samples[i].x >= x.low || until > x.low) && samples[i].x <= x.high)
			range = range_with(range, samples[i].y);
	}
	return range;
}

/* A new scale repaints a sweep's whole panel, so values that outgrow it get room to go on. */
static struct range with_headroom(struct range data, struct range scale)
{
	const double room = (data.high - data.low) * SWEEP_HEADROOM;

	return (struct range){ data.low < scale.low ? data.low - room : data.low,
			       data.high > scale.high ? data.high + room : data.high };
}

struct range panel_scale(struct chart *chart, size_t panel, struct range x)
{
	const struct chart_settings *settings = &chart->settings;
	struct range data = RANGE_EMPTY, *y = &chart->panels[panel].y;
	double low = scale_value(settings->y.low, settings->log_y);
	double high = scale_value(settings->y.high, settings->log_y);

	for (size_t i = 0; i < chart->series_count; i++) {
		size_t count;
		const struct sample *samples = series_samples(chart, chart->series[i], &count);

		if (chart->series[i]->panel == panel)
			data = cover(data, samples, count, x, settings->steps);
	}
	if (!isnan(low))
		data = (struct range){ low, fmax(low, data.high) };
	if (!isnan(high))
		data = (struct range){ fmin(high, data.low), high };
	if (settings->sweep)
		data = with_headroom(data, *y);
	*y = range_around(data, *y, settings->live);
	return (struct range){ isnan(low) ? y->low : low, isnan(high) ? y->high : high };
}
