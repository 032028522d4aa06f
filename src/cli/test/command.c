/* fbline test: checksum regression tests. */
#include <string.h>
#include <strings.h>

#include "cli/common/report.h"
#include "cli/test/suite.h"
#include "lib/internal.h"

struct suite suite;

static const char *add_size(const char *item)
{
	if (suite.size_count == MAX_CHOICES)
		return "64 sizes at most";

	struct variant *size = &suite.sizes[suite.size_count++];

	return parse_size(item, &size->width, &size->height);
}

static const char *add_format(const char *item)
{
	const char *expected = NULL;

	if (!strcasecmp(item, "all")) {
		for (size_t i = 0; !expected && fbl_format_at(i); i++)
			expected = add_format(fbl_format_name(fbl_format_at(i)));
		return expected;
	}
	if (suite.format_count == MAX_CHOICES)
		return "64 formats at most";
	return parse_format(item, &suite.formats[suite.format_count++].format);
}

static const char *add_list(const char *list, const char *(*add)(const char *item))
{
	const size_t length = strcspn(list, ",");
	char item[32] = "";

	if (length < sizeof(item))
		memcpy(item, list, length);

	const char *expected = add(item);

	return expected || !list[length] ? expected : add_list(list + length + 1, add);
}

static const char *add_sizes(const char *value)
{
	return add_list(value, add_size);
}

static const char *add_formats(const char *value)
{
	return add_list(value, add_format);
}

static bool uses_display(void)
{
	return suite.options.target_given && suite.options.display.kind != FBL_DISPLAY_MEMORY;
}

static const char *find_conflict(void)
{
	const struct options *options = &suite.options;

	if (options->operand_count > 1)
		return "test takes one folder";
	if (suite.update && !suite.folder)
		return "--update needs a folder";
	if (suite.update && (uses_display() || suite.tap || suite.tolerance))
		return "--update tests nothing, so it takes no --target, --tap or --tolerance";
	if (suite.tolerance && !suite.pictures)
		return "--tolerance needs --pictures: scenes are drawn exactly";
	if (suite.pictures && !suite.folder)
		return "--pictures needs a folder";
	if (suite.pictures && (uses_display() || suite.size_count || suite.format_count))
		return "--pictures draws nothing, so it takes no --target, --size or --format";
	if (suite.images && !suite.update)
		return "--images needs --update";
	if (uses_display())
		return suite.size_count > 1 || suite.format_count > 1
			       ? "a display takes one size and one format"
			       : NULL;
	if (options->display.connector || options->display.rotation >= 0)
		return "--connector and --rotate need --target drm or fb";
	if (suite.size_count && !suite.folder)
		return "--size needs a folder or a display: built-in checksums have their own";
	return NULL;
}

static enum exit_status run_test(struct options *options)
{
	suite.options = *options;
	suite.folder = options->operands[0];

	const char *conflict = find_conflict();

	if (conflict)
		return usage_error("%s", conflict);
	if (!succeeded(fbl_check_environment()))
		return EXIT_FAILED;

	bool (*const run)(void) = uses_display() ? test_display
				  : suite.folder ? test_folder
						 : test_builtin;

	/* Record a failure as a result, so that TAP and JUnit readers do not see a success. */
	if (!(results_start() && run() && results_exist()))
		results_error(suite.folder ? suite.folder : "built-in", "");
	return results_finish() ? EXIT_DONE : EXIT_FAILED;
}

static const struct option_spec specs[] = {
	{ "pictures", NULL, "test the PNG and PPM files in DIR, not its scenes",
	  .flag = &suite.pictures },
	{ "update", NULL, "record the present checksums in DIR/checksums.txt",
	  .flag = &suite.update },
	{ "images", NULL, "with --update, keep reference pictures too", .flag = &suite.images },
	{ "filter", "PATTERN", "only names that hold this text or match this glob",
	  .text = &suite.filter },
	{ "size", "WxH,...", "the sizes, in place of those on record", .apply = add_sizes },
	{ "format", "NAME,...", "the formats, or all, in place of those on record",
	  .apply = add_formats },
	{ "tap", NULL, "print every result, as TAP", .flag = &suite.tap },
	{ "junit", "FILE", "save every result as JUnit XML", .text = &suite.junit,
	  .expected = "a file name" },
	{ "report", "FILE", "save the failures and their pictures as an HTML page",
	  .text = &suite.report, .expected = "a file name" },
	{ "tolerance", "LEVELS", "with --pictures, allow this much in each channel",
	  .integer = &suite.tolerance, .most = 255,
	  .expected = "a number of levels from 0 to 255" },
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
