/* The arithmetic of an axis: ranges, round steps, and linear or logarithmic scaling. */
#ifndef FBL_CLI_PLOT_CHART_SCALE_H
#define FBL_CLI_PLOT_CHART_SCALE_H

#include <math.h>
#include <stdbool.h>

#define MAX_MAGNITUDE 1e300 /* values are clamped, so that differences stay finite */
#define STEP_TOLERANCE 1e-9 /* the fraction of a step allowed for rounding errors */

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

/* Adds margins around `data`. If `steady`, returns `previous` while that still fits well. */
struct range range_around(struct range data, struct range previous, bool steady);

/* The least of 1, 2 and 5 times a power of ten that is not below `step`. */
double round_step_up(double step);

/* A value's coordinate on an axis, or NAN if a logarithmic axis cannot show it. */
static inline double scale_value(double value, bool log)
{
	if (log)
		return value > 0 ? log10(value) : NAN;
	return value > MAX_MAGNITUDE	? MAX_MAGNITUDE
	       : value < -MAX_MAGNITUDE ? -MAX_MAGNITUDE
					: value;
}

#endif
