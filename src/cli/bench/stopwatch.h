/* Timing drawing on a machine that other programs also use. */
#ifndef FBL_CLI_BENCH_STOPWATCH_H
#define FBL_CLI_BENCH_STOPWATCH_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/resource.h>

struct stopwatch {
	bool is_threaded;
	struct rusage usage;
	int64_t cpu_ns, wall_ns;
};

struct stopwatch stopwatch_start(bool is_threaded);

/*
 * The seconds that have passed, never zero. If the work is on this thread alone and never sleeps,
 * they leave out any time for which the kernel gave the CPU to another program.
 */
double stopwatch_read(const struct stopwatch *stopwatch);

#endif
