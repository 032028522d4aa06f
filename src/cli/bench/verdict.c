/*
 * Judging a run against its baseline. Other work only ever slows a frame, so each figure is that of
 * its fastest frames. The textbook loop is the same in every build, so its change is the machine's,
 * and is divided out.
 */
#include <math.h>
#include <string.h>

#include "cli/bench/run.h"
#include "cli/common/report.h"

/* A slower build stays slow however long it is measured, and a busy spell does not. */
#define MOST_RUNS 6
/* Chance holds a figure or two back for a while, but hardly this many for this long. */
#define MANY_FIGURES 4
#define RUNS_FOR_MANY 2

/* Beyond these, the figures and the textbook loop no longer move together. */
#define BUSY_LOAD 0.3
#define STEADY_MACHINE 1.15
#define LIKE_MACHINE 1.3
#define LOSS_WHEN_BUSY 0.6
#define GAIN_WHEN_UNLIKE 0.25

enum change {
	CHANGE_NONE,
	CHANGE_FASTER,
	CHANGE_SLOWER,
	CHANGE_UNCLEAR,
	CHANGE_COUNT,
};

struct tally {
	double machine; /* its speed, as a ratio to the baseline's */
	double changes[MAX_RESULTS];
	enum change kinds[MAX_RESULTS];
	size_t counts[CHANGE_COUNT];
};

/* The run has only workloads of its baseline. */
static const struct result *before(const struct gate *gate, const struct result *result)
{
	return run_find(gate->baseline, result->workload, result->way);
}

/* One loop's frames are too few to be steady, so this is a mean over all workloads. */
static double machine_speed(const struct gate *gate)
{
	double logs = 0, count = 0;

	for (size_t i = 0; i < gate->now->count; i++) {
		const struct result *now = &gate->now->results[i], *old = before(gate, now);

		if (old->control > 0 && now->control > 0) {
			logs += log(now->control / old->control);
			count++;
		}
	}
	return count > 0 ? exp(logs / count) : 1;
}

static struct tally tally_of(const struct gate *gate)
{
	struct tally tally = { .machine = machine_speed(gate) };
	const double drift = fmax(tally.machine, 1 / tally.machine);
	const double false_loss =
		gate->load > BUSY_LOAD || drift > STEADY_MACHINE ? LOSS_WHEN_BUSY : 0;
	const double false_gain = drift > LIKE_MACHINE ? GAIN_WHEN_UNLIKE : 0;

	for (size_t i = 0; i < gate->now->count; i++) {
		const struct result *now = &gate->now->results[i], *old = before(gate, now);
		const double change = now->best / old->best / tally.machine - 1;
		/* Slower memory holds some workloads back more, and their textbook loop too. */
		const double own = old->control > 0 ? now->control / old->control : 1;
		const double most = now->best / old->best / fmin(own, tally.machine) - 1;
		const double least = fmax(change - old->doubt - false_gain, -1);

		tally.changes[i] = change;
		tally.kinds[i] = least > gate->tolerance     ? CHANGE_FASTER
				 : least >= -gate->tolerance ? CHANGE_NONE
				 : most + old->doubt + false_loss < -gate->tolerance
					 ? CHANGE_SLOWER
					 : CHANGE_UNCLEAR;
		tally.counts[tally.kinds[i]]++;
	}
	return tally;
}

bool gate_needs_more(const struct gate *gate, double spent)
{
	const struct tally tally = tally_of(gate);
	const size_t slower = tally.counts[CHANGE_SLOWER];

	return slower + tally.counts[CHANGE_UNCLEAR] > 0 &&
	       spent < (slower >= MANY_FIGURES ? RUNS_FOR_MANY : MOST_RUNS);
}

static void print_changes(const struct gate *gate, const struct tally *tally, FILE *out)
{
	static const char *const remarks[CHANGE_COUNT] = { "", "  faster", "  SLOWER",
							   "  cannot judge" };

	fprintf(out, "\n%-30s%9s%9s%8s\n", "Fastest frames", "baseline", "now", "change");
	for (size_t i = 0; i < gate->now->count; i++) {
		const struct result *now = &gate->now->results[i];

		fprintf(out, "%-14s%-8s%s/s%9s%9s %+6.0f%%%s\n", now->workload, now->way, now->unit,
			format_rate(before(gate, now)->best * tally->machine).text,
			format_rate(now->best).text, 100 * tally->changes[i],
			remarks[tally->kinds[i]]);
	}
	if (before(gate, gate->now->results)->control > 0)
		fprintf(out,
			"The textbook loop ran at %.2f times its speed then on average, and the "
			"baseline is scaled by that.\n",
			tally->machine);
}

enum exit_status gate_verdict(const struct gate *gate, FILE *out)
{
	const struct tally tally = tally_of(gate);
	const struct run *old = gate->baseline, *now = gate->now;
	const size_t slower = tally.counts[CHANGE_SLOWER], unclear = tally.counts[CHANGE_UNCLEAR];

	print_changes(gate, &tally, out);
	flush_output();
	for (enum fact fact = 0; fact < FACT_VERSION; fact++)
		if (*old->facts[fact] && strcmp(old->facts[fact], now->facts[fact]) != 0)
			report_at(old->name, 0, "warning: its %s is %s, but this run's is %s",
				  fact_names[fact], old->facts[fact],
				  *now->facts[fact] ? now->facts[fact] : "unknown");
	if (slower) {
		report("%zu of %zu figures %s slower than the baseline by more than %g%%", slower,
		       now->count, slower == 1 ? "is" : "are", 100 * gate->tolerance);
		return EXIT_FAILED;
	}
	if (unclear)
		report("cannot judge %zu of %zu figures: %s", unclear, now->count,
		       gate->load > BUSY_LOAD ? "other programs kept the machine busy"
		       : old->results->control > 0
			       ? "the machine's speed for their workloads is not the baseline's"
			       : "the baseline is too noisy, and has no textbook loop to go by; "
				 "record it anew");
	return unclear ? EXIT_UNCLEAR : EXIT_DONE;
}
