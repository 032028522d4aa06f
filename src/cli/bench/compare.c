/* Saved runs side by side. */
#include <math.h>
#include <string.h>

#include "cli/bench/run.h"
#include "cli/common/escape.h"
#include "cli/common/report.h"

static bool is_in_all(const struct run *runs, size_t count, const struct result *result)
{
	for (size_t i = 0; i < count; i++)
		if (!run_find(&runs[i], result->workload, result->way))
			return false;
	return true;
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

bool print_comparison(const struct run *runs, size_t count)
{
	double logs[MAX_RUNS] = { 0 };
	size_t shared = 0, most = 0;

	for (size_t i = 0; i < runs->count; i++)
		shared += is_in_all(runs, count, &runs->results[i]);
	if (!shared)
		return report("no workload is in all of these runs");
	for (size_t i = 0; i < count; i++) {
		printf("%c  ", (int)('A' + i));
		print_text(stdout, runs[i].name);
		putchar('\n');
		most = runs[i].count > most ? runs[i].count : most;
	}
	printf("\n%-30s%9c", "Medians", 'A');
	for (size_t i = 1; i < count; i++)
		printf("%10c%8s", (int)('A' + i), "to A");
	for (const struct result *first = runs->results; first < runs->results + runs->count;
	     first++) {
		if (!is_in_all(runs, count, first))
			continue;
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
		printf("%17.2fx", exp(logs[i] / (double)shared));
	putchar('\n');
	if (runs->count > shared || most > shared)
		puts("Workloads that some of the runs lack are left out.");
	print_differences(runs, count);
	return true;
}
