/* Judging the scores: against their baseline, and against their own noise. */
#ifndef FBL_CLI_BENCH_VERDICT_H
#define FBL_CLI_BENCH_VERDICT_H

#include <stdio.h>

#include "cli/bench/bench.h"

enum change {
	CHANGE_NONE,
	CHANGE_FASTER,
	CHANGE_SLOWER,
	CHANGE_UNCLEAR, /* the noise exceeds both the change and the tolerance */
	CHANGE_COUNT,
};

/* The peak of `rates` if the baseline has one, or else their median. */
double comparable_rate(const struct score *score, const struct samples *rates);

/* As a fraction of the baseline's rate; 0 if there is none. */
double score_change(const struct score *score);

enum change score_judge(const struct score *score, double tolerance);

/* Whether more than a quarter of the scores are unclear. */
bool bench_is_noisy(const struct bench *bench);

void print_changes(const struct bench *bench, FILE *out);

/* Warns of noise. Reports, and returns false, if a score is slower than its baseline. */
bool pass_verdict(const struct bench *bench);

#endif
