/* Timestamps to seconds. It learns the order of day, month and year from the run of dates. */
#ifndef FBL_CLI_INPUT_TABLE_CALENDAR_H
#define FBL_CLI_INPUT_TABLE_CALENDAR_H

#include "cli/input/table/timestamp.h"

#define SECONDS_PER_DAY 86400

/* How well the dates fit one order of day, month and year. */
struct date_trial {
	uint64_t failures;
	double travel; /* the days between successive dates, summed */
	double day;    /* of the latest date; NAN if it has none */
	bool crossed_midnight;
};

struct calendar {
	enum date_order given, order;
	bool overturned; /* `order` changed since calendar_rewind() */
	struct date_trial trials[DATE_GUESS];
	struct timestamp first, latest;
	bool started;
	double wrapped; /* the seconds that times without a date have lost by starting over */
};

void calendar_init(struct calendar *calendar, enum date_order given);

/* Prepares to read the same rows again, keeping the date order learnt from them. */
void calendar_rewind(struct calendar *calendar);

/* On the clock of the first timestamp's zone. NAN for a date that does not exist. */
double calendar_seconds(struct calendar *calendar, const struct timestamp *timestamp);

/* Whether another order fits the dates as well as the one in use. */
bool calendar_is_ambiguous(const struct calendar *calendar);

/* Days from 1970, or NAN for a date that does not exist. */
double calendar_day(int32_t year, int32_t month, int32_t day);

#endif
