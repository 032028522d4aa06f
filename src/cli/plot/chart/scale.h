/* The arithmetic of an axis: ranges, linear or logarithmic scaling, and ticks at round values. */
#ifndef FBL_CLI_PLOT_CHART_SCALE_H
#define FBL_CLI_PLOT_CHART_SCALE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define MAX_MAGNITUDE 1e300 /* values are clamped, so that differences stay finite */
#define STEP_TOLERANCE 1e-9 /* the fraction of a step allowed for rounding errors */
#define MAX_TICKS 64
#define MAX_ZONES 128
#define LABEL_SIZE 40

enum axis_kind {
	AXIS_LINEAR,
	AXIS_COUNT, /* ticks at whole numbers only */
	AXIS_LOG,
	AXIS_CLOCK, /* seconds from a midnight. The kinds from here on are times */
	AXIS_DATE,  /* seconds from 1970, on the clock that the data starts with */
	AXIS_UNIX,  /* Unix time, shown in the local zone */
};

struct range {
	double low, high;
};

#define RANGE_EMPTY ((struct range){ INFINITY, -INFINITY })

/* A NAN changes nothing. */
static inline struct range range_with(struct range range, double value)
{
	return (struct range){ value < range.low ? value : range.low,
			       value > range.high ? value : range.high };
}

/* The least of 1, 2 and 5 times a power of ten that is not below `step`. */
static inline double round_step_up(double step)
{
	double power = pow(10, floor(log10(step))), lead = step / power - STEP_TOLERANCE;

	return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

/* A value's coordinate on an axis, or NAN if a logarithmic axis cannot show it. */
static inline double scale_value(double value, bool log)
{
	if (log)
		return value > 0 ? log10(value) : NAN;
	return value > MAX_MAGNITUDE	? MAX_MAGNITUDE
	       : value < -MAX_MAGNITUDE ? -MAX_MAGNITUDE
					: value;
}

struct ticks {
	size_t count;
	struct tick {
		double at;
		char label[LABEL_SIZE];
	} at[MAX_TICKS];
};

/* The stretches of a date axis over which the data's clock is ahead of x by `offset` seconds. */
struct zones {
	size_t count;
	struct zone {
		struct range x;
		double offset;
	} at[MAX_ZONES];
};

struct axis {
	enum axis_kind kind;
	struct range range;	   /* of the logarithms, for AXIS_LOG */
	const char *unit;	   /* to write after each number and its SI prefix; or NULL */
	const struct zones *zones; /* for AXIS_DATE; or NULL */
	double epoch;		   /* for AXIS_UNIX: the Unix time at which x is 0 */
};

/* ticks.c. The ticks that are closest together while at least `least` apart. */
void ticks_find(const struct axis *axis, double least, struct ticks *out);

/* The symbol of a unit that can take a prefix, such as V for "Volts"; else NULL. */
const char *si_symbol(const char *unit);

/* With at most `digits` significant digits, and an SI prefix if it is very large or small. */
void format_value(char out[LABEL_SIZE], double value, int digits, const char *symbol /* or NULL */);

/* time_ticks.c. Returns false if the range lies outside the supported years. */
bool ticks_find_times(const struct axis *axis, double least, struct ticks *out);
void format_date(char out[LABEL_SIZE], const struct axis *axis, double x);

#endif
