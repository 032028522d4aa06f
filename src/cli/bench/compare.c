/* Saved runs side by side. */
#include <math.h>
#include <string.h>

#include "cli/bench/run.h"
#include "cli/common/escape.h"
#include "cli/common/report.h"

/* Keeps only the figures that every run has, and returns whether all that were wanted stayed. */
static bool keep_shared(struct run *runs, size_t count, const char *filter)
{
	bool is_whole = true;

	for (struct run *run = runs; run < runs + count; run++) {
		size_t kept = 0;

		for (const struct result *each = run->results; each < run->results + run->count;
		     each++) {
			size_t having = 0;

			while (having < count && run_find(&runs[having], each->workload, each->way))
				having++;
			if (!filter_selects(filter, each->workload))
				continue;
			is_whole &= having == count;
			if (having == count)
				run->results[kept++] = *each;
		}
		run->count = kept;
	}
	return is_whole;
}

static void print_differences(const struct run *runs, size_t count)
{
	bool any = false;

	for (enum fact fact = 0; fact < FACT_DATE; fact++) {
		size_t same = 1;

		while (same < count && !strcmp(runs[same].facts[fact], runs->facts[fact]))
			same++;
		if (same == count)
			continue;
		fputs(any ? "" : "\nThe runs differ in\n", stdout);
		any = true;
		for (size_t i = 0; i < count; i++) {
			printf("%-14s%c  ", i ? "" : fact_names[fact], (int)('A' + i));
			print_text(stdout, *runs[i].facts[fact] ? runs[i].facts[fact] : "unknown");
			putchar('\n');
		}
	}
	if (!any)
		puts("\nThe runs state the same machine, build and settings.");
}

static void print_medians(const struct run *runs, size_t count)
{
	double logs[MAX_RUNS] = { 0 };

	for (size_t i = 0; i < count; i++) {
		printf("%c  ", (int)('A' + i));
		print_text(stdout, runs[i].name);
		putchar('\n');
	}
	printf("\n%-30s%9c", "Medians", 'A');
	for (size_t i = 1; i < count; i++)
		printf("%10c%8s", (int)('A' + i), "to A");
	for (const struct result *first = runs->results; first < runs->results + runs->count;
	     first++) {
		printf("\n%-14s%-8s%s/s%9s", first->workload, first->way, first->unit,
		       format_rate(first->median).text);
		for (size_t i = 1; i < count; i++) {
			const double rate = run_find(&runs[i], first->workload, first->way)->median;

			printf("%10s%7.2fx", format_rate(rate).text, rate / first->median);
			logs[i] += log(rate / first->median);
		}
	}
	printf("\n%-39s", "Overall, the geometric mean");
	for (size_t i = 1; i < count; i++)
		printf("%17.2fx", exp(logs[i] / (double)runs->count));
	putchar('\n');
}

bool compare_runs(struct run *runs, const struct options *options, const char *filter)
{
	const size_t count = options->operand_count;

	for (size_t i = 0; i < count; i++)
		if (!run_load(&runs[i], options->operands[i]))
			return false;

	const bool is_whole = keep_shared(runs, count, filter);

	if (!runs->count)
		return report("no workload is in all of these runs");
	print_medians(runs, count);
	if (!is_whole)
		puts("Workloads that some of the runs lack are left out.");
	print_differences(runs, count);
	return !options->output || save_chart(runs, count, options->output);
}
