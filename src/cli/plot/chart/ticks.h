/* Ticks at round values of an axis, and their labels. */
#ifndef FBL_CLI_PLOT_CHART_TICKS_H
#define FBL_CLI_PLOT_CHART_TICKS_H

#include <stddef.h>

#include "cli/plot/chart/scale.h"

#define MAX_TICKS 64
#define MAX_ZONES 128
#define LABEL_SIZE 40

struct tick {
	double at;
	char label[LABEL_SIZE];
};

struct ticks {
	size_t count;
	struct tick at[MAX_TICKS];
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
};

/* The ticks that are closest together while at least `least` apart. */
void ticks_find(const struct axis *axis, double least, struct ticks *out);

/* The symbol of a unit that can take a prefix, such as V for "Volts"; else NULL. */
const char *si_symbol(const char *unit);

/* With at most `digits` significant digits, and an SI prefix if it is very large or small. */
void format_value(char out[LABEL_SIZE], double value, int digits, const char *symbol /* or NULL */);

/* time_ticks.c. Returns false if the range lies outside the supported years. */
bool ticks_find_times(const struct axis *axis, double least, struct ticks *out);
void format_date(char out[LABEL_SIZE], const struct axis *axis, double x);

#endif
