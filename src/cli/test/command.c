/* fbline test: checksum regression tests. */
#include <string.h>
#include <strings.h>

#include "cli/common/report.h"
#include "cli/common/shared_options.h"
#include "cli/test/difference.h"
#include "cli/test/suite.h"
#include "lib/internal.h"

extern const struct command test_command;

typedef const char *item_reader(struct suite *suite, const char *item);

static const char *read_list(struct suite *suite, const char *list, item_reader *read_item)
{
	for (;; list++) {
		const size_t length = strcspn(list, ",");
		char item[32] = "";

		if (length < sizeof(item))
			memcpy(item, list, length);

		const char *expected = read_item(suite, item);

		list += length;
		if (expected || !*list)
			return expected;
	}
}

static const char *read_size(struct suite *suite, const char *item)
{
	if (suite->size_count == MAX_CHOICES)
		return "64 sizes at most";

	struct variant *size = &suite->sizes[suite->size_count++];

	return parse_size(item, &size->width, &size->height);
}

static const char *read_format(struct suite *suite, const char *item)
{
	const char *expected = NULL;

	if (!strcasecmp(item, "all")) {
		for (size_t i = 0; !expected && fbl_format_at(i); i++)
			expected = read_format(suite, fbl_format_name(fbl_format_at(i)));
		return expected;
	}
	if (suite->format_count == MAX_CHOICES)
		return "64 formats at most";
	return parse_format(item, &suite->formats[suite->format_count++].format);
}

static const char *add_sizes(void *suite, const char *value)
{
	return read_list(suite, value, read_size);
}

static const char *add_formats(void *suite, const char *value)
{
	return read_list(suite, value, read_format);
}

DEFINE_FLAG(set_update, struct suite, update)
DEFINE_FLAG(set_images, struct suite, images)
DEFINE_FLAG(set_pictures, struct suite, pictures)

static const char *set_filter(void *suite, const char *value)
{
	((struct suite *)suite)->filter = value;
	return NULL;
}

DEFINE_FLAG(set_tap, struct suite, results.tap)

static const char *set_junit(void *suite, const char *value)
{
	((struct suite *)suite)->results.junit.path = value;
	return *value ? NULL : "a file name";
}

static const char *set_report(void *suite, const char *value)
{
	((struct suite *)suite)->results.html.path = value;
	return *value ? NULL : "a file name";
}

static const char *set_tolerance(void *suite, const char *value)
{
	return parse_tolerance(&((struct suite *)suite)->tolerance, value);
}

static bool uses_display(const struct suite *suite)
{
	return suite->options.target_given && suite->options.target != TARGET_MEM;
}

static const char *find_conflict(const struct suite *suite)
{
	const struct options *options = &suite->options;

	if (options->operand_count > 1)
		return "test takes one folder";
	if (suite->update && !suite->folder)
		return "--update needs a folder";
	if (suite->update && (uses_display(suite) || suite->results.tap || suite->tolerance))
		return "--update tests nothing, so it takes no --target, --tap or --tolerance";
	if (suite->tolerance && !suite->pictures)
		return "--tolerance needs --pictures: scenes are drawn exactly";
	if (suite->pictures && !suite->folder)
		return "--pictures needs a folder";
	if (suite->pictures && (uses_display(suite) || suite->size_count || suite->format_count))
		return "--pictures draws nothing, so it takes no --target, --size or --format";
	if (suite->images && !suite->update)
		return "--images needs --update";
	if (uses_display(suite))
		return suite->size_count > 1 || suite->format_count > 1
			       ? "a display takes one size and one format"
			       : NULL;
	if (options->connector || options->rotation >= 0)
		return "--connector and --rotate need --target drm or fb";
	if (suite->size_count && !suite->folder)
		return "--size needs a folder or a display: built-in checksums have their own";
	return NULL;
}

static bool run_suite(struct suite *suite)
{
	bool (*const run)(struct suite *) = uses_display(suite) ? test_display
					    : suite->folder	? test_folder
								: test_builtin;

	suite->results.are_changes = suite->update;

	const bool ran = results_start(&suite->results) && run(suite) && suite_has_results(suite);

	/* Record the failure as a result, so that TAP and JUnit readers do not see a success. */
	if (!ran)
		suite_error(suite, suite->folder ? suite->folder : "built-in", "");
	return results_finish(&suite->results);
}

static enum exit_status run_test(int argc, char **argv)
{
	struct suite suite = { 0 };

	options_parse(&test_command, argc, argv, &suite.options, &suite);
	if (suite.options.operand_count)
		suite.folder = suite.options.operands[0];

	const char *conflict = find_conflict(&suite);

	if (conflict)
		return usage_error(&test_command, "%s", conflict);
	if (fbl_check_environment()) {
		report_library();
		return EXIT_FAILED;
	}
	return run_suite(&suite) ? EXIT_DONE : EXIT_FAILED;
}

static const struct option_spec specs[] = {
	{ "pictures", 0, NULL, "test the PNG and PPM files in DIR, not its scenes", set_pictures },
	{ "update", 0, NULL, "record the present checksums in DIR/checksums.txt", set_update },
	{ "images", 0, NULL, "with --update, keep reference pictures too", set_images },
	{ "filter", 0, "PATTERN", "only names that hold this text or match this glob", set_filter },
	{ "size", 0, "WxH,...", "the sizes, in place of those on record", add_sizes },
	{ "format", 0, "NAME,...", "the formats, or all, in place of those on record",
	  add_formats },
	{ "tap", 0, NULL, "print every result, as TAP", set_tap },
	{ "junit", 0, "FILE", "save every result as JUnit XML", set_junit },
	{ "report", 0, "FILE", "save the failures and their pictures as an HTML page", set_report },
	{ "tolerance", 0, "LEVELS", "with --pictures, allow this much in each channel",
	  set_tolerance },
	{ 0 },
};

const struct command test_command = {
	.name = "test",
	.operands = "[DIR]",
	.summary = "Check scenes, or a program's pictures, against their checksums.\n"
		   "With no folder, it checks fbline itself in every format and on every kernel.\n"
		   "With --target, it compares drawing on a display with drawing offscreen.",
	.examples =
		"fbline test\n"
		"fbline test scenes --update --images --size 128x64,800x480 --format R1,RGB565\n"
		"fbline test scenes --filter 'gauge*' --report failures.html\n"
		"fbline test output --pictures --update --images\n"
		"fbline test --target drm\n",
	.groups = OPTIONS_TARGET,
	.specs = specs,
	.run = run_test,
};
