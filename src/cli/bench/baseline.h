/* Reading the JSON of an earlier run. Each call that returns false has reported why. */
#ifndef FBL_CLI_BENCH_BASELINE_H
#define FBL_CLI_BENCH_BASELINE_H

#include "cli/bench/bench.h"

struct baseline;

/* Call baseline_destroy(), which accepts NULL, in any case. */
bool baseline_load(struct baseline **out, const char *path);
void baseline_destroy(struct baseline *baseline);

/* Gives the scores their old rates, and the run the old frame size. Fails if it has no such row. */
bool baseline_apply(const struct baseline *baseline, struct bench *bench);

/* Warns of each setting in which the two runs differ. */
void baseline_warn(const struct baseline *baseline, const struct bench *bench);

#endif
