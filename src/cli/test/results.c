/* Counting results, and printing them as text, TAP, JUnit XML and a page of HTML. */
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/param.h>

#include "cli/common/claim.h"
#include "cli/common/escape.h"
#include "cli/common/png_file.h"
#include "cli/common/replace.h"
#include "cli/common/report.h"
#include "cli/test/difference.h"
#include "cli/test/suite.h"

#define SHOWN_SIDE 400 /* a smaller picture is enlarged towards this by a whole factor */

/* Bytes that wait in memory, such as the body of a file whose totals come first. */
struct buffer {
	FILE *stream;
	char *bytes;
	size_t size;
};

static struct buffer junit, html;
static bool is_html_whole = true;
static size_t total, failed, counts[VERDICT_COUNT];

static bool open_buffer(struct buffer *buffer)
{
	return (buffer->stream = open_memstream(&buffer->bytes, &buffer->size));
}

/* Whether it holds all that was written. The caller frees the bytes in any case. */
static bool close_buffer(struct buffer *buffer)
{
	const bool is_whole = !ferror(buffer->stream);

	return !fclose(buffer->stream) && is_whole && buffer->bytes;
}

static bool start_file(struct buffer *body, const char *path, const char *role)
{
	return !path || (claim_file(path, role) && (open_buffer(body) || report_no_memory()));
}

bool results_start(void)
{
	if (suite.tap)
		puts("TAP version 13");
	return start_file(&junit, suite.junit, "the file of --junit") &&
	       start_file(&html, suite.report, "the file of --report");
}

/* Prints the markup, with the next of the texts, escaped, for each '@' in it. */
static void print_markup(FILE *out, const char *markup, const char *const *texts)
{
	for (; *markup; markup++)
		if (*markup == '@')
			print_xml(out, *texts++);
		else
			fputc(*markup, out);
}

static void print_junit(enum verdict verdict, bool fails, const char *const texts[4])
{
	print_markup(junit.stream, "  <testcase classname=\"@\" name=\"@\"", texts);
	print_markup(junit.stream,
		     verdict == VERDICT_PASSED ? "/>\n"
		     : verdict == VERDICT_ERROR
			     ? ">\n    <error type=\"@\" message=\"@\"/>\n  </testcase>\n"
		     : fails ? ">\n    <failure type=\"@\" message=\"@\"/>\n  </testcase>\n"
			     : "><system-out>@</system-out></testcase>\n",
		     texts + 2);
}

void results_add(const char *scene, const char *how, enum verdict verdict, const char *detail)
{
	static const char *const words[][VERDICT_COUNT] = {
		{ "passed", "differs", "new", "missing", "error" },
		{ "passed", "changed", "added", "removed", "error" },
	};
	const char *word = words[suite.update][verdict];
	const bool passes = verdict == VERDICT_PASSED;
	const bool fails = suite.update ? verdict == VERDICT_ERROR : !passes;
	char name[6 * PATH_MAX] = "";

	APPEND(name, "%s%s%s", scene, *how ? " " : "", how);
	total++;
	counts[verdict]++;
	failed += fails;
	if (junit.stream)
		print_junit(verdict, fails, (const char *[]){ scene, name, word, detail });
	if (html.stream && !passes)
		print_markup(html.stream, "<h2><b>@</b> @</h2>\n<p>@</p>\n",
			     (const char *[]){ word, name,
					       fails || verdict == VERDICT_DIFFERS ? detail : "" });
	if (passes && !suite.tap)
		return;
	if (suite.tap)
		printf("%s %zu - ", fails ? "not ok" : "ok", total);
	else
		printf("%-7s ", word);
	print_field(stdout, name, "#");
	if (fails && (suite.tap || verdict != VERDICT_ERROR)) {
		printf(suite.tap ? "\n# %s: " : ": ", word);
		print_text(stdout, detail);
	}
	putchar('\n');
}

void results_compare(const char *scene, const char *how, uint32_t expected, uint32_t actual)
{
	char detail[64] = "";

	APPEND(detail, MISMATCH, expected, actual);
	results_add(scene, how, expected == actual ? VERDICT_PASSED : VERDICT_DIFFERS, detail);
}

void results_error(const char *scene, const char *how)
{
	results_add(scene, how, VERDICT_ERROR, report_latest());
}

static void print_base64(FILE *out, const uint8_t *bytes, size_t size)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

	for (size_t at = 0; at < size; at += 3) {
		uint32_t group = 0;

		for (size_t i = 0; i < 3; i++)
			group = group << 8 | (at + i < size ? bytes[at + i] : 0);
		for (size_t i = 0; i < 4; i++)
			fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
	}
}

void results_show(const char *caption, const struct bitmap *bitmap)
{
	struct buffer png = { 0 };

	if (!html.stream || !bitmap || !bitmap->canvas)
		return;
	is_html_whole &= open_buffer(&png) && png_encode(png.stream, bitmap->canvas, bitmap);
	is_html_whole &= png.stream && close_buffer(&png);
	fprintf(html.stream,
		"<figure><figcaption>%s</figcaption><img alt=\"%s\" width=\"%" PRId32
		"\" src=\"data:image/png;base64,",
		caption, caption,
		bitmap->width * MAX(1, SHOWN_SIDE / MAX(bitmap->width, bitmap->height)));
	print_base64(html.stream, (const uint8_t *)png.bytes, png.bytes ? png.size : 0);
	fputs("\"></figure>\n", html.stream);
	free(png.bytes);
}

bool results_exist(void)
{
	return total || report("no %s's name matches '%s'", suite.pictures ? "picture" : "scene",
			       suite.filter);
}

bool results_have_no_errors(void)
{
	return !counts[VERDICT_ERROR] || report("nothing is recorded until the errors are mended");
}

static bool write_junit(FILE *out, const void *body)
{
	fprintf(out,
		"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
		"<testsuite name=\"fbline\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n"
		"%s</testsuite>\n",
		total, failed - counts[VERDICT_ERROR], counts[VERDICT_ERROR], (const char *)body);
	return true;
}

/* The page has no script, and needs no other file. */
static bool write_html(FILE *out, const void *body)
{
	char title[80] = "";

	APPEND(title, suite.update ? "%zu unchanged, %zu changed" : "%zu passed, %zu failed",
	       counts[VERDICT_PASSED], total - counts[VERDICT_PASSED]);
	fprintf(out,
		"<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
		"<title>fbline test: %s</title>\n<style>\n"
		"body { font: 15px sans-serif; margin: 1.5em }\n"
		"h2 { font-size: 1.1em; border-top: 1px solid #bbb; padding-top: 1em }\n"
		"h2 b { color: #b00 }\n"
		"figure { display: inline-block; vertical-align: top; margin: 0 1em 1em 0 }\n"
		"img { image-rendering: pixelated; outline: 1px solid #888; margin-top: 4px;\n"
		"  background: repeating-conic-gradient(#666 0 25%%, #888 0 50%%) 0 0 / 16px 16px "
		"}\n"
		"</style>\n<h1>fbline test: %s</h1>\n<p>Differences, in levels of 255:",
		title, title);
	for (const struct grade *grade = difference_grades; grade->least; grade++)
		fprintf(out, " <span style=\"color: #%06" PRIx32 "\">&#9632;</span> from %d",
			grade->color, grade->least);
	fprintf(out, "</p>\n%s", (const char *)body);
	return true;
}

static bool save_file(struct buffer *body, bool is_whole, const char *path, file_writer *writer)
{
	const bool saved = !body->stream ||
			   (close_buffer(body) && is_whole
				    ? !claims_conflict() && replace_file(path, writer, body->bytes)
				    : report_no_memory());

	free(body->bytes);
	return saved;
}

bool results_finish(void)
{
	if (suite.tap)
		printf("1..%zu\n# ", total);
	if (!suite.update)
		printf("%zu passed, %zu failed\n", counts[VERDICT_PASSED], failed);

	const bool saved = save_file(&junit, true, suite.junit, write_junit);

	return save_file(&html, is_html_whole, suite.report, write_html) && saved && !failed;
}
