#include "cli/bench/run.h"

#include <string.h>

const char *const fact_names[FACT_COUNT] = {
	"size",	     "format",	  "cpu",	   "board",	   "governor", "driver",
	"kernel",    "strategy",  "algorithm",	   "threads",	   "rotation", "version",
	"compiler",  "flags",	  "linux",	   "frame_pixels", "date",     "node",
	"connector", "clock_mhz", "max_clock_mhz",
};

const struct result *run_find(const struct run *run, const char *workload, const char *way)
{
	for (const struct result *each = run->results; each < run->results + run->count; each++)
		if (!strcmp(each->workload, workload) && (!way || !strcmp(each->way, way)))
			return each;
	return NULL;
}

struct rate_text format_rate(double rate)
{
	const char *prefix = " kMGT";
	struct rate_text out;

	for (; rate >= 999.5 && prefix[1]; prefix++)
		rate /= 1000;
	snprintf(out.text, sizeof(out.text), "%.*f %c",
		 rate < 9.995	? 2
		 : rate < 99.95 ? 1
				: 0,
		 rate, *prefix);
	return out;
}
