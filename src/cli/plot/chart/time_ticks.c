/* Ticks at round times and dates. */
#include "cli/plot/chart/ticks.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#define MINUTE 60
#define HOUR 3600
#define DAY 86400
#define MONTH (30.4 * DAY)
#define FIRST_MONDAY (4 * DAY)

struct civil_date {
	int32_t year, month, day; /* the month from 0, the day from 1 */
};

/* The days from 1970 to the first of a month, which counts from January of the year 0. */
static int32_t days_to_month(int32_t month)
{
	int32_t year = (month - 2) / 12, since_march = (month - 2) % 12;

	return year * 365 + year / 4 - year / 100 + year / 400 + (153 * since_march + 2) / 5 -
	       719468;
}

static struct civil_date date_of(double seconds)
{
	int32_t day = (int32_t)floor(seconds / DAY);
	int32_t month = (int32_t)(day / 30.436875) + 1970 * 12 + 1;

	while (days_to_month(month) > day)
		month--;
	return (struct civil_date){ month / 12, month % 12, day - days_to_month(month) + 1 };
}

static bool is_in_calendar(double seconds)
{
	return seconds > -6e10 && seconds < 2.5e11;
}

void format_date(char out[LABEL_SIZE], double seconds)
{
	struct civil_date date = date_of(is_in_calendar(seconds) ? seconds : 0);

	snprintf(out, LABEL_SIZE, "%04" PRId32 "-%02" PRId32 "-%02" PRId32, date.year,
		 date.month + 1, date.day);
}

static const char *month_name(int32_t month)
{
	static const char names[12][4] = { "Jan", "Feb", "Mar", "Apr", "May", "Jun",
					   "Jul", "Aug", "Sep", "Oct", "Nov", "Dec" };

	return names[month];
}

static void label_time(struct tick *tick, enum axis_kind kind, double step)
{
	int decimals = step < 1 ? (int)ceil(-log10(step) - 1e-9) : 0;
	double unit = pow(10, -decimals), whole = floor(tick->at + unit / 2);
	double fraction = fabs(tick->at - whole);
	int32_t clock = (int32_t)(whole - floor(whole / DAY) * DAY);
	int hour = (int)(clock / HOUR), minute = (int)(clock / MINUTE % 60);
	struct civil_date date = date_of(whole);

	if (step >= DAY && kind == AXIS_CLOCK)
		snprintf(tick->label, LABEL_SIZE, "%.0f d", whole / DAY);
	else if (kind == AXIS_DATE && !clock && step >= MINUTE)
		snprintf(tick->label, LABEL_SIZE, "%s %" PRId32, month_name(date.month), date.day);
	else if (step >= MINUTE)
		snprintf(tick->label, LABEL_SIZE, "%02d:%02d", hour, minute);
	else
		snprintf(tick->label, LABEL_SIZE, "%02d:%02d:%0*.*f", hour, minute,
			 decimals ? decimals + 3 : 2, decimals, clock % MINUTE + fraction);
}

static void find_months(struct range range, double least, struct ticks *out)
{
	int32_t stride = least <= 1 ? 1 : least <= 2 ? 2 : least <= 3 ? 3 : 6;
	struct civil_date start = date_of(range.low);

	if (least > 6)
		stride = 12 * (int32_t)round_step_up(fmin(fmax(least / 12, 1), 1000));
	for (int32_t month = (start.year * 12 + start.month) / stride * stride;
	     out->count < MAX_TICKS; month += stride) {
		struct tick *tick = &out->at[out->count];

		tick->at = (double)days_to_month(month) * DAY;
		if (tick->at > range.high)
			break;
		if (month % 12)
			snprintf(tick->label, LABEL_SIZE, "%s", month_name(month % 12));
		else
			snprintf(tick->label, LABEL_SIZE, "%" PRId32, month / 12);
		out->count += tick->at >= range.low;
	}
}

static double round_time_up(double least)
{
	static const int32_t steps[] = {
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
	struct range range = axis->range;
	double step = round_time_up(least);
	double origin = axis->kind == AXIS_DATE && step >= 7 * DAY ? FIRST_MONDAY : 0;
	double first = ceil((range.low - origin) / step);

	if (!is_in_calendar(range.low) || !is_in_calendar(range.high))
		return false;
	if (axis->kind == AXIS_DATE && step > 14 * DAY) {
		find_months(range, least / MONTH, out);
		return true;
	}
	for (; out->count < MAX_TICKS; out->count++) {
		struct tick *tick = &out->at[out->count];

		tick->at = origin + (first + (double)out->count) * step;
		if (tick->at > range.high)
			break;
		label_time(tick, axis->kind, step);
	}
	return true;
}
