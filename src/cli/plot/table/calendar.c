#include "cli/plot/table/timestamp.h"

double calendar_day(int32_t year, int32_t month, int32_t day)
{
	static const int before[] = { 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365 };

	year += year < 0 || year >= 100 ? 0 : year < 69 ? 2000 : 1900;

	bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

	if (year < 1 || month < 1 || month > 12 || day < 1 ||
	    day > before[month] - before[month - 1] + (leap && month == 2))
		return NAN;

	int32_t past = year - 1;
	int32_t new_year = past * 365 + past / 4 - past / 100 + past / 400 - 719162;

	return new_year + before[month - 1] + (leap && month > 2) + day - 1;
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

	bool zoned = timestamp->has_zone && calendar->first.has_zone;

	return start + timestamp->clock + (zoned ? calendar->first.zone - timestamp->zone : 0);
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
