/* Repeated measurements of one thing. */
#ifndef FBL_CLI_BENCH_SAMPLES_H
#define FBL_CLI_BENCH_SAMPLES_H

#include <stddef.h>

#define MAX_SAMPLES 255
#define BEST_SAMPLES 3

struct samples {
	size_t count;
	double values[MAX_SAMPLES]; /* in ascending order */
	double best[BEST_SAMPLES];  /* the highest ever, in descending order */
};

/* Once there is no more room, a value counts only among the best. */
void samples_add(struct samples *samples, double value);

double samples_median(const struct samples *samples);

/* Half the distance between the quartiles, as a fraction of the median. */
double samples_spread(const struct samples *samples);

/* The highest value. Other work on a machine only ever slows a frame, so this varies least. */
double samples_peak(const struct samples *samples);

/* The mean of the highest few, which one lucky frame moves less. */
double samples_best(const struct samples *samples);

/* How far the next few values fall short of the peak, as a fraction of it. */
double samples_peak_gap(const struct samples *samples);

#endif
