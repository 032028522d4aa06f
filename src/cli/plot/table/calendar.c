#define _TIME_BITS 64 /* for dates past 2038 on 32-bit CPUs */
#include <time.h>

#include "cli/plot/table/timestamp.h"

double calendar_day(int32_t year, int32_t month, int32_t day)
{
	const int32_t century = year >= 100 ? 0 : year < 69 ? 2000 : 1900;
	struct tm date = { .tm_year = century + year - 1900, .tm_mon = month - 1, .tm_mday = day };
	const double seconds = (double)timegm(&date);

	/* timegm() moves a date that does not exist to one that does. */
	return date.tm_mon == month - 1 && date.tm_mday == day ? seconds / SECONDS_PER_DAY : NAN;
}

void calendar_format(char text[TIMESTAMP_SIZE], double seconds, bool with_date)
{
	const double rounded = round(seconds * 1000) / 1000;
	const time_t time = (time_t)floor(rounded);
	struct tm parts = { 0 };

	gmtime_r(&time, &parts);
	text += with_date ? strftime(text, TIMESTAMP_SIZE / 2, "%FT%H", &parts)
			  : (size_t)snprintf(text, TIMESTAMP_SIZE / 2, "%02" PRId64,
					     (int64_t)time / 3600);
	snprintf(text, TIMESTAMP_SIZE / 2, rounded > (double)time ? ":%02d:%06.3f" : ":%02d:%02.0f",
		 parts.tm_min, parts.tm_sec + rounded - (double)time);
}

static double day_in_order(const struct date *date, enum date_order order)
{
	static const uint8_t places[DATE_GUESS][3] = { { 0, 1, 2 }, { 2, 1, 0 }, { 2, 0, 1 } };

	/* A spelling that leaves no choice is read its own way. */
	if (date->orders == 1u << date->likely)
		order = date->likely;
	if (!(date->orders & 1u << order))
		return NAN;
	return calendar_day(date->parts[places[order][0]], date->parts[places[order][1]],
			    date->parts[places[order][2]]);
}

static void try_date(struct calendar *calendar, const struct timestamp *timestamp)
{
	struct date_trial *trials = calendar->trials;

	for (enum date_order order = 0; order < DATE_GUESS; order++) {
		struct date_trial *trial = &trials[order];
		double day = day_in_order(&timestamp->date, order);
		double days = calendar->started ? day - trial->day : NAN;
		double seconds = days * SECONDS_PER_DAY + timestamp->clock - calendar->latest.clock;

		trial->failures += isnan(day) != 0;
		trial->travel += isnan(days) ? 0 : fabs(days);
		trial->crossed_midnight |= days != 0 && fabs(seconds) < SECONDS_PER_DAY * 0.75;
		trial->day = day;
	}
	if (calendar->order == DATE_GUESS)
		calendar->order = timestamp->date.likely;
	for (enum date_order i = 0; i < DATE_GUESS && calendar->given == DATE_GUESS; i++) {
		const struct date_trial *a = &trials[i], *b = &trials[calendar->order];

		if (a->failures != b->failures ? a->failures < b->failures
					       : a->travel < b->travel) {
			calendar->order = i;
			calendar->overturned |= calendar->started;
		}
	}
}

double calendar_seconds(struct calendar *calendar, const struct timestamp *timestamp)
{
	const struct timestamp *latest = &calendar->latest;
	double start = 0;

	if (timestamp->date.orders) {
		if (!calendar->started ||
		    memcmp(&timestamp->date, &latest->date, sizeof(latest->date)) != 0)
			try_date(calendar, timestamp);
		start = calendar->trials[calendar->order].day * SECONDS_PER_DAY;
	} else if (calendar->started) {
		double period = timestamp->lacks_hours ? 3600 : SECONDS_PER_DAY;

		if (timestamp->clock < latest->clock - period / 2 && latest->clock <= period)
			calendar->wrapped += period;
		start = calendar->wrapped;
	}
	if (!calendar->started)
		calendar->first = *timestamp;
	calendar->started = true;
	calendar->latest = *timestamp;
	calendar->zone_offset = timestamp->has_zone && calendar->first.has_zone
					? timestamp->zone - calendar->first.zone
					: 0;
	return start + timestamp->clock - calendar->zone_offset;
}

bool calendar_is_ambiguous(const struct calendar *calendar)
{
	const struct date *date = &calendar->first.date;

	if (calendar->given != DATE_GUESS || calendar->order == DATE_GUESS)
		return false;

	const struct date_trial *used = &calendar->trials[calendar->order];

	for (enum date_order order = 0; order < DATE_GUESS; order++) {
		const struct date_trial *other = &calendar->trials[order];
		bool same = other->travel == used->travel &&
			    day_in_order(date, order) == day_in_order(date, calendar->order);

		if (!same && other->failures == used->failures && !used->crossed_midnight)
			return true;
	}
	return false;
}
