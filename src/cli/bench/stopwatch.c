#include "cli/bench/stopwatch.h"

#include "cli/common/clock.h"

static bool was_only_preempted(const struct rusage *before)
{
	struct rusage now;

	return !getrusage(RUSAGE_THREAD, &now) && now.ru_nivcsw != before->ru_nivcsw &&
	       now.ru_nvcsw == before->ru_nvcsw;
}

static int64_t cpu_ns(void)
{
	struct timespec used = { 0 };

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
	return (int64_t)used.tv_sec * 1000000000 + used.tv_nsec;
}

struct stopwatch stopwatch_start(bool is_threaded)
{
	struct stopwatch stopwatch = { .is_threaded = is_threaded };

	getrusage(RUSAGE_THREAD, &stopwatch.usage);
	stopwatch.cpu_ns = cpu_ns();
	stopwatch.wall_ns = clock_ns();
	return stopwatch;
}

/* CPU time is the second choice: it takes a system call, and some boards count it in ticks. */
double stopwatch_read(const struct stopwatch *stopwatch)
{
	const double wall = seconds_since(stopwatch->wall_ns);

	if (stopwatch->is_threaded || !was_only_preempted(&stopwatch->usage))
		return wall;

	const double cpu = (double)(cpu_ns() - stopwatch->cpu_ns) / 1e9;

	return cpu > 0 && cpu < wall ? cpu : wall;
}
