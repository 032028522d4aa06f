/* Ticks at round times and dates. LC_TIME is never set, so months are in English. */
#define _TIME_BITS 64 // NOLINT: on 32-bit CPUs too, dates go past 2038

#include <stdio.h>
#include <time.h>

#include "cli/plot/chart/scale.h"

#define MINUTE 60
#define HOUR 3600
#define DAY 86400
#define MONTH (30.4 * DAY)
#define FIRST_MONDAY (4 * DAY)

static bool is_in_calendar(double seconds)
{
	return seconds > -6e10 && seconds < 2.5e11;
}

static struct tm break_down(struct tm *(*convert)(const time_t *, struct tm *), double seconds)
{
	const time_t whole = is_in_calendar(seconds) ? (time_t)floor(seconds) : 0;
	struct tm parts = { 0 };

	convert(&whole, &parts);
	return parts;
}

/* What the clock on the wall is ahead of `x`. Between two zones of the data, the nearer counts. */
static double offset_at(const struct axis *axis, double x)
{
	double offset = 0, least = INFINITY;

	if (axis->kind == AXIS_UNIX)
		return axis->epoch + (double)break_down(localtime_r, axis->epoch + x).tm_gmtoff;
	for (size_t i = 0; axis->zones && i < axis->zones->count; i++) {
		const struct zone *zone = &axis->zones->at[i];
		const double distance = fmax(zone->x.low - x, x - zone->x.high);

		if (distance < least) {
			least = distance;
			offset = zone->offset;
		}
	}
	return offset;
}

static double x_of_wall_time(const struct axis *axis, double wall)
{
	return wall - offset_at(axis, wall - offset_at(axis, wall));
}

void format_date(char out[LABEL_SIZE], const struct axis *axis, double x)
{
	const struct tm date = break_down(gmtime_r, x + offset_at(axis, x));

	strftime(out, LABEL_SIZE, "%F", &date);
}

static void label_time(char out[LABEL_SIZE], enum axis_kind kind, double wall, double step)
{
	int decimals = step < 1 ? (int)ceil(-log10(step) - 1e-9) : 0;
	double whole = floor(wall + pow(10, -decimals) / 2);
	const struct tm time = break_down(gmtime_r, whole);

	if (step >= DAY && kind == AXIS_CLOCK)
		snprintf(out, LABEL_SIZE, "%.0f d", whole / DAY);
	else if (kind != AXIS_CLOCK && !time.tm_hour && !time.tm_min && step >= MINUTE)
		strftime(out, LABEL_SIZE, "%b %-d", &time);
	else if (step >= MINUTE)
		strftime(out, LABEL_SIZE, "%H:%M", &time);
	else
		snprintf(out, LABEL_SIZE, "%02d:%02d:%0*.*f", time.tm_hour, time.tm_min,
			 decimals ? decimals + 3 : 2, decimals, time.tm_sec + fabs(wall - whole));
}

static void find_months(const struct axis *axis, double least, struct ticks *out)
{
	int stride = least <= 1 ? 1 : least <= 2 ? 2 : least <= 3 ? 3 : 6;
	const struct tm start = break_down(gmtime_r, axis->epoch + axis->range.low);

	if (least > 6)
		stride = 12 * (int)round_step_up(fmin(fmax(least / 12, 1), 1000));
	for (int month = ((start.tm_year + 1900) * 12 + start.tm_mon) / stride * stride;
	     out->count < MAX_TICKS; month += stride) {
		struct tm first = { .tm_year = month / 12 - 1900,
				    .tm_mon = month % 12,
				    .tm_mday = 1 };
		struct tick *tick = &out->at[out->count];

		tick->at = x_of_wall_time(axis, (double)timegm(&first));
		if (tick->at > axis->range.high)
			break;
		strftime(tick->label, LABEL_SIZE, month % 12 ? "%b" : "%Y", &first);
		out->count += tick->at >= axis->range.low;
	}
}

/*
 * Adds the multiples of `step` on a clock that is `offset` ahead, where that clock holds. Days
 * start at the midnight of whichever holds.
 */
static void add_steps(const struct axis *axis, double step, double offset, struct ticks *out)
{
	const double origin = axis->kind != AXIS_CLOCK && step >= 7 * DAY ? FIRST_MONDAY : 0;
	const double first = ceil((axis->range.low + offset - origin) / step);

	for (int i = 0; i < MAX_TICKS && out->count < MAX_TICKS; i++) {
		const double wall = origin + (first + i) * step;
		struct tick *tick = &out->at[out->count];

		tick->at = step >= DAY ? x_of_wall_time(axis, wall) : wall - offset;
		if (tick->at > axis->range.high)
			break;
		label_time(tick->label, axis->kind, wall, step);
		out->count += step >= DAY || offset_at(axis, tick->at) == offset;
	}
}

static double round_time_up(double least)
{
	static const int steps[] = {
		15,	     30,	  MINUTE,  2 * MINUTE, 5 * MINUTE, 10 * MINUTE,
		15 * MINUTE, 30 * MINUTE, HOUR,	   2 * HOUR,   3 * HOUR,   6 * HOUR,
		12 * HOUR,   DAY,	  2 * DAY, 7 * DAY,    14 * DAY,
	};

	if (least <= 10)
		return round_step_up(fmax(least, 1e-6));
	for (size_t i = 0; i < sizeof(steps) / sizeof(*steps); i++)
		if (least <= steps[i])
			return steps[i];
	return DAY * round_step_up(least / DAY);
}

bool ticks_find_times(const struct axis *axis, double least, struct ticks *out)
{
	const double step = round_time_up(least);
	const double before = offset_at(axis, axis->range.low),
		     after = offset_at(axis, axis->range.high);

	if (!is_in_calendar(axis->range.low) || !is_in_calendar(axis->range.high))
		return false;
	if (axis->kind != AXIS_CLOCK && step > 14 * DAY)
		find_months(axis, least / MONTH, out);
	else
		add_steps(axis, step, before, out);
	if (step < DAY && after != before)
		add_steps(axis, step, after, out);
	return true;
}
