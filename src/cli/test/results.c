#include "cli/test/results.h"

#include <stdlib.h>

#include "cli/common/claim.h"
#include "cli/common/escape.h"
#include "cli/common/replace.h"
#include "cli/common/report.h"
#include "cli/test/html.h"

static const char *const verdict_names[] = {
	[VERDICT_PASSED] = "passed",   [VERDICT_DIFFERS] = "differs", [VERDICT_NEW] = "new",
	[VERDICT_MISSING] = "missing", [VERDICT_ERROR] = "error",
};

static const char *const change_names[VERDICT_COUNT] = {
	[VERDICT_DIFFERS] = "changed",
	[VERDICT_NEW] = "added",
	[VERDICT_MISSING] = "removed",
};

struct result {
	const char *scene, *how, *detail;
	enum verdict verdict;
	const char *change; /* or NULL */
};

static bool open_file(struct result_file *file)
{
	return !file->path || (file->body = open_memstream(&file->text, &file->size)) ||
	       report_no_memory();
}

bool results_start(struct results *results)
{
	if (results->tap)
		puts("TAP version 13");
	return open_file(&results->junit) && open_file(&results->html);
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
	printf("%-7s ", result->change ? result->change : verdict_names[result->verdict]);
	print_name(result);
	if (result->verdict != VERDICT_ERROR && !result->change) {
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
	if (result->change) {
		fprintf(out, "\"><system-out>%s</system-out></testcase>\n", result->change);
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
	const char *change = results->are_changes ? change_names[verdict] : NULL;
	const struct result result = { scene, how, detail, verdict, change };

	results->counts[verdict]++;
	if (results->tap)
		print_tap(&result, results_total(results));
	else if (verdict != VERDICT_PASSED)
		print_failure(&result);
	if (results->junit.body)
		print_junit(results->junit.body, &result);
	if (results->html.body && verdict != VERDICT_PASSED)
		html_print_result(results->html.body, change ? change : verdict_names[verdict],
				  scene, how, change && verdict != VERDICT_DIFFERS ? "" : detail);
}

void results_show(struct results *results, const char *caption, const struct bitmap *bitmap)
{
	if (results->html.body && bitmap && bitmap->canvas)
		results->html.is_incomplete |=
			!html_print_picture(results->html.body, caption, bitmap);
}

static size_t count_failures(const struct results *results)
{
	return results->are_changes ? results->counts[VERDICT_ERROR]
				    : results_total(results) - results->counts[VERDICT_PASSED];
}

static bool write_junit(FILE *out, const void *context)
{
	const struct results *results = context;
	const size_t errors = results->counts[VERDICT_ERROR];

	fprintf(out,
		"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
		"<testsuite name=\"fbline\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n"
		"%s</testsuite>\n",
		results_total(results), count_failures(results) - errors, errors,
		results->junit.text);
	return true;
}

static bool write_html(FILE *out, const void *context)
{
	const struct results *results = context;
	const size_t passed = results->counts[VERDICT_PASSED];
	char title[80];

	snprintf(title, sizeof(title),
		 results->are_changes ? "%zu unchanged, %zu changed" : "%zu passed, %zu failed",
		 passed, results_total(results) - passed);
	html_print_head(out, title);
	fputs(results->html.text, out);
	return true;
}

static bool save_file(struct result_file *file, file_writer *writer, const struct results *results)
{
	if (!file->body)
		return true;

	const bool failed = ferror(file->body) || file->is_incomplete;
	const bool saved =
		fclose(file->body) || failed || !file->text
			? report_no_memory()
			: !claims_conflict() && replace_file(file->path, writer, results);

	free(file->text);
	return saved;
}

bool results_finish(struct results *results)
{
	const size_t total = results_total(results), failed = count_failures(results);

	if (results->tap)
		printf("1..%zu\n# ", total);
	if (!results->are_changes)
		printf("%zu passed, %zu failed\n", total - failed, failed);

	const bool saved = save_file(&results->junit, write_junit, results);

	return save_file(&results->html, write_html, results) && saved && !failed;
}
