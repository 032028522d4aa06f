#include "cli/test/results.h"

#include <stdlib.h>

#include "cli/common/escape.h"
#include "cli/common/replace.h"
#include "cli/common/report.h"

static const char *const verdict_names[] = {
	[VERDICT_PASSED] = "passed",   [VERDICT_DIFFERS] = "differs", [VERDICT_NEW] = "new",
	[VERDICT_MISSING] = "missing", [VERDICT_ERROR] = "error",
};

struct result {
	const char *scene, *how, *detail;
	enum verdict verdict;
};

bool results_start(struct results *results)
{
	if (results->junit_path) {
		results->junit_cases = open_memstream(&results->junit_text, &results->junit_size);
		if (!results->junit_cases)
			return report_no_memory();
	}
	if (results->tap)
		puts("TAP version 13");
	return true;
}

size_t results_total(const struct results *results)
{
	size_t total = 0;

	for (size_t i = 0; i < VERDICT_COUNT; i++)
		total += results->counts[i];
	return total;
}

static void print_name(const struct result *result)
{
	print_field(stdout, result->scene, "#");
	printf("%s%s", *result->how ? " " : "", result->how);
}

static void print_failure(const struct result *result)
{
	printf("%-7s ", verdict_names[result->verdict]);
	print_name(result);
	if (result->verdict != VERDICT_ERROR) {
		fputs(": ", stdout);
		print_text(stdout, result->detail);
	}
	putchar('\n');
}

static void print_tap(const struct result *result, size_t number)
{
	printf("%s %zu - ", result->verdict == VERDICT_PASSED ? "ok" : "not ok", number);
	print_name(result);
	if (result->verdict != VERDICT_PASSED) {
		printf("\n# %s: ", verdict_names[result->verdict]);
		print_text(stdout, result->detail);
	}
	putchar('\n');
}

static void print_junit(FILE *out, const struct result *result)
{
	fputs("  <testcase classname=\"", out);
	print_xml(out, result->scene);
	fputs("\" name=\"", out);
	print_xml(out, result->scene);
	fputs(*result->how ? " " : "", out);
	print_xml(out, result->how);
	if (result->verdict == VERDICT_PASSED) {
		fputs("\"/>\n", out);
		return;
	}
	fprintf(out, "\">\n    <%s type=\"%s\" message=\"",
		result->verdict == VERDICT_ERROR ? "error" : "failure",
		verdict_names[result->verdict]);
	print_xml(out, result->detail);
	fputs("\"/>\n  </testcase>\n", out);
}

void results_add(struct results *results, const char *scene, const char *how, enum verdict verdict,
		 const char *detail)
{
	const struct result result = { scene, how, detail, verdict };

	results->counts[verdict]++;
	if (results->tap)
		print_tap(&result, results_total(results));
	else if (verdict != VERDICT_PASSED)
		print_failure(&result);
	if (results->junit_cases)
		print_junit(results->junit_cases, &result);
}

static bool write_junit(FILE *out, const void *context)
{
	const struct results *results = context;
	const size_t total = results_total(results), errors = results->counts[VERDICT_ERROR];

	fprintf(out,
		"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
		"<testsuite name=\"fbline\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n"
		"%s</testsuite>\n",
		total, total - results->counts[VERDICT_PASSED] - errors, errors,
		results->junit_text);
	return true;
}

static bool save_junit(struct results *results)
{
	const bool failed = ferror(results->junit_cases);
	const bool saved = fclose(results->junit_cases) || failed || !results->junit_text
				   ? report_no_memory()
				   : replace_file(results->junit_path, write_junit, results);

	free(results->junit_text);
	return saved;
}

bool results_finish(struct results *results)
{
	const size_t total = results_total(results), passed = results->counts[VERDICT_PASSED];

	if (results->tap)
		printf("1..%zu\n# ", total);
	printf("%zu passed, %zu failed\n", passed, total - passed);
	return (!results->junit_cases || save_junit(results)) && passed == total;
}
