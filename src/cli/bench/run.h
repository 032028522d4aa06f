/* The figures of one run, measured or saved, in the form in which runs are compared. */
#ifndef FBL_CLI_BENCH_RUN_H
#define FBL_CLI_BENCH_RUN_H

#include <stdio.h>

#include "cli/common/options.h"

#define MAX_RUNS 8
#define MAX_RESULTS 64
#define NAME_SIZE 24
#define FACT_LENGTH 512

/*
 * What a reader of the figures must know. Those before FACT_VERSION should be the same for a
 * baseline and its run. Those from FACT_DATE on are never compared.
 */
enum fact {
	FACT_SIZE,
	FACT_FORMAT,
	FACT_CPU,
	FACT_BOARD,
	FACT_GOVERNOR,
	FACT_DRIVER,
	FACT_KERNEL,
	FACT_STRATEGY,
	FACT_ALGORITHM,
	FACT_THREADS,
	FACT_ROTATION,
	FACT_VERSION,
	FACT_COMPILER,
	FACT_FLAGS,
	FACT_LINUX,
	FACT_FRAME_PIXELS,
	FACT_DATE,
	FACT_NODE,
	FACT_CONNECTOR,
	FACT_CLOCK,
	FACT_MAX_CLOCK,
	FACT_COUNT,
};

/* Their keys in the JSON. */
extern const char *const fact_names[FACT_COUNT];

/* One way of drawing one workload. Rates count `unit` each second. */
struct result {
	char workload[NAME_SIZE];
	const char *way, *unit; /* `way` is "" but for thin lines */
	double median, best;	/* `best` is the mean of the fastest frames */
	double control;		/* the textbook loop's best beside it; 0 if it was not timed */
	double doubt;		/* the share by which `best` may be off for lack of that */
};

struct run {
	const char *name;
	char facts[FACT_COUNT][FACT_LENGTH]; /* "" if unknown */
	size_t count;
	struct result results[MAX_RESULTS];
};

struct gate {
	const struct run *baseline, *now;
	double tolerance; /* as a fraction */
	double load;	  /* how many CPUs other programs kept busy meanwhile */
};

struct rate_text {
	char text[16];
};

/* run.c. NULL if the run has none. `way` may be NULL for any. */
const struct result *run_find(const struct run *run, const char *workload, const char *way);

/* Three digits and a prefix, such as "1.25 G". */
struct rate_text format_rate(double rate);

/* machine.c. The governor and the clock are those of the calling thread's CPU, at this moment. */
void machine_describe(struct run *run);

/* Moves the thread to the next of its CPUs that is of the same kind, big or little. */
void machine_change_cpu(void);

/* A clock of the CPU time that all other programs have used. It stands still if that is unknown. */
double machine_others_seconds(void);

/* verdict.c: whether measuring on could change the verdict. `spent` counts usual runs' lengths. */
bool gate_needs_more(const struct gate *gate, double spent);

/* Prints each change, and reports why a run fails or cannot be judged. */
enum exit_status gate_verdict(const struct gate *gate, FILE *out);

/* saved.c: reads the JSON of any release. Like the calls below, it reports a failure. */
bool run_load(struct run *run, const char *path);

/* compare.c: loads the runs that are the operands, and sets their medians side by side. */
bool compare_runs(struct run *runs, const struct options *options, const char *filter);

/* chart.c: the medians of the last run's workloads, which the others must have too. */
bool draw_chart(const struct run *runs, size_t count, struct fbl_canvas *canvas);
bool save_chart(const struct run *runs, size_t count, const char *path);

#endif
