#include "cli/test/results.h"

#include <limits.h>
#include <stdlib.h>

#include "cli/common/claim.h"
#include "cli/common/escape.h"
#include "cli/common/replace.h"
#include "cli/common/report.h"
#include "cli/test/html.h"

/* In a test, and in an update. */
static const char *const words[][2] = {
	[VERDICT_PASSED] = { "passed", "passed" }, [VERDICT_DIFFERS] = { "differs", "changed" },
	[VERDICT_NEW] = { "new", "added" },	   [VERDICT_MISSING] = { "missing", "removed" },
	[VERDICT_ERROR] = { "error", "error" },
};

struct result {
	enum verdict verdict;
	bool fails;
	const char *scene, *word, *detail;
	char name[6 * PATH_MAX];
};

static bool open_file(struct result_file *file, const char *role)
{
	return claim_file(file->path, role) &&
	       (!file->path || (file->body = open_memstream(&file->text, &file->size)) ||
		report_no_memory());
}

bool results_start(struct results *results)
{
	if (results->tap)
		puts("TAP version 13");
	return open_file(&results->junit, "the file of --junit") &&
	       open_file(&results->html, "the file of --report");
}

static void print_failure(const struct result *result)
{
	printf("%-7s ", result->word);
	print_field(stdout, result->name, "#");
	if (result->fails && result->verdict != VERDICT_ERROR) {
		fputs(": ", stdout);
		print_text(stdout, result->detail);
	}
	putchar('\n');
}

static void print_tap(const struct result *result, size_t number)
{
	printf("%s %zu - ", result->fails ? "not ok" : "ok", number);
	print_field(stdout, result->name, "#");
	if (result->fails) {
		printf("\n# %s: ", result->word);
		print_text(stdout, result->detail);
	}
	putchar('\n');
}

static void print_junit(FILE *out, const struct result *result)
{
	fputs("  <testcase classname=\"", out);
	print_xml(out, result->scene);
	fputs("\" name=\"", out);
	print_xml(out, result->name);
	if (result->fails) {
		fprintf(out, "\">\n    <%s type=\"%s\" message=\"",
			result->verdict == VERDICT_ERROR ? "error" : "failure", result->word);
		print_xml(out, result->detail);
		fputs("\"/>\n  </testcase>\n", out);
	} else if (result->verdict != VERDICT_PASSED) {
		fprintf(out, "\"><system-out>%s</system-out></testcase>\n", result->word);
	} else {
		fputs("\"/>\n", out);
	}
}

void results_add(struct results *results, const char *scene, const char *how, enum verdict verdict,
		 const char *detail)
{
	const bool fails =
		results->are_changes ? verdict == VERDICT_ERROR : verdict != VERDICT_PASSED;
	struct result result = { verdict, fails, scene, words[verdict][results->are_changes],
				 detail,  "" };

	APPEND(result.name, "%s%s%s", scene, *how ? " " : "", how);
	results->total++;
	results->passed += verdict == VERDICT_PASSED;
	results->failed += fails;
	results->errors += verdict == VERDICT_ERROR;
	if (results->tap)
		print_tap(&result, results->total);
	else if (verdict != VERDICT_PASSED)
		print_failure(&result);
	if (results->junit.body)
		print_junit(results->junit.body, &result);
	if (results->html.body && verdict != VERDICT_PASSED)
		html_print_result(results->html.body, result.word, result.name,
				  fails || verdict == VERDICT_DIFFERS ? detail : "");
}

void results_show(struct results *results, const char *caption, const struct bitmap *bitmap)
{
	if (results->html.body && bitmap && bitmap->canvas)
		results->html.is_incomplete |=
			!html_print_picture(results->html.body, caption, bitmap);
}

static bool write_junit(FILE *out, const void *context)
{
	const struct results *results = context;

	fprintf(out,
		"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
		"<testsuite name=\"fbline\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n"
		"%s</testsuite>\n",
		results->total, results->failed - results->errors, results->errors,
		results->junit.text);
	return true;
}

static bool write_html(FILE *out, const void *context)
{
	const struct results *results = context;
	char title[80];

	snprintf(title, sizeof(title),
		 results->are_changes ? "%zu unchanged, %zu changed" : "%zu passed, %zu failed",
		 results->passed, results->total - results->passed);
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
	if (results->tap)
		printf("1..%zu\n# ", results->total);
	if (!results->are_changes)
		printf("%zu passed, %zu failed\n", results->passed, results->failed);

	const bool saved = save_file(&results->junit, write_junit, results);

	return save_file(&results->html, write_html, results) && saved && !results->failed;
}
