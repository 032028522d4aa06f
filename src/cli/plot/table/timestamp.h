/* Dates and times of day in their usual spellings, and the seconds that they stand for. */
#ifndef FBL_CLI_PLOT_TABLE_TIMESTAMP_H
#define FBL_CLI_PLOT_TABLE_TIMESTAMP_H

#include "cli/plot/table/words.h"

#define SECONDS_PER_DAY 86400
#define TIMESTAMP_SIZE 48

struct date {
	int32_t parts[3];	/* as written */
	uint32_t orders;	/* a bit for each date_order that the spelling allows; 0 if none */
	enum date_order likely; /* by custom */
};

struct timestamp {
	struct date date;
	bool has_clock, has_zone;
	bool lacks_hours; /* as in 59:30.5, which is how spreadsheets show a time with a fraction */
	double clock;	  /* seconds from midnight */
	int32_t zone;	  /* seconds east of Greenwich */
};

/* Returns the end of the timestamp at `text`, or NULL. It holds a comma only if `commas`. */
const char *timestamp_parse(const char *text, bool commas, struct timestamp *out);

/* calendar.c learns the order of day, month and year from the run of dates. */
struct calendar {
	enum date_order given, order;
	bool started, overturned; /* the second if `order` changed after the start */
	struct date_trial {	  /* how well the dates fit each order */
		uint64_t failures;
		double travel, day; /* the days between successive dates, summed; the latest date */
		bool crossed_midnight;
	} trials[DATE_GUESS];
	struct timestamp first, latest;
	double zone_offset; /* the seconds that the latest's zone is ahead of the first's */
	double wrapped;	    /* the seconds that times without a date have lost by starting over */
};

/* On the clock of the first timestamp's zone. NAN for a date that does not exist. */
double calendar_seconds(struct calendar *calendar, const struct timestamp *timestamp);
bool calendar_is_ambiguous(const struct calendar *calendar);   /* another order fits as well */
double calendar_day(int32_t year, int32_t month, int32_t day); /* from 1970, or NAN */

/* As in ISO 8601, to the millisecond. Without a date, the hours go on past 24. */
void calendar_format(char text[TIMESTAMP_SIZE], double seconds, bool with_date);

#endif
