/*
 * Judging a run against its baseline. Other work only ever slows a frame, so each figure is that of
 * its fastest frames. The textbook loop is the same in every build, so its change is the machine's,
 * and is divided out.
 */
#ifndef FBL_CLI_BENCH_VERDICT_H
#define FBL_CLI_BENCH_VERDICT_H

#include "cli/bench/run.h"

struct gate {
	const struct run *baseline, *now;
	double tolerance; /* as a fraction */
	double load;	  /* how many CPUs other programs kept busy meanwhile */
};

/* Whether more measuring could still change the verdict. `spent` counts the usual run's length. */
bool gate_needs_more(const struct gate *gate, double spent);

/* Prints each change, and reports why a run fails or cannot be judged. */
enum exit_status gate_verdict(const struct gate *gate, FILE *out);

#endif
