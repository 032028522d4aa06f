/* fbline diff: the pixels in which two picture files differ. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/claim.h"
#include "cli/common/difference.h"
#include "cli/common/options.h"

extern const struct command diff_command;

/* Returns whether they are the same, and the difference is saved if it was asked for. */
static bool compare(const struct bitmap *a, const struct bitmap *b, const char *output)
{
	const struct difference difference = difference_find(a, b);

	if (a->width != b->width || a->height != b->height)
		printf("the sizes are %" PRId32 "x%" PRId32 " and %" PRId32 "x%" PRId32 "; ",
		       a->width, a->height, b->width, b->height);
	puts(difference.text);
	return (!output || difference_save(a, b, output)) && !difference.count;
}

static enum exit_status run_diff(int argc, char **argv)
{
	struct bitmap a = { 0 }, b = { 0 };
	struct options options;

	options_parse(&diff_command, argc, argv, &options, NULL);
	if (options.operand_count != 2)
		return usage_error(&diff_command, "diff takes two pictures");
	if (!strcmp(options.operands[0], "-") && !strcmp(options.operands[1], "-"))
		return usage_error(&diff_command, "only one picture can come from standard input");

	const bool same = claim_input(options.operands[0]) && claim_input(options.operands[1]) &&
			  bitmap_load(&a, options.operands[0]) &&
			  bitmap_load(&b, options.operands[1]) && compare(&a, &b, options.output);

	bitmap_finish(&a);
	bitmap_finish(&b);
	return same ? EXIT_DONE : EXIT_FAILED;
}

const struct command diff_command = {
	.name = "diff",
	.operands = "FILE FILE",
	.summary = "Compare two PNG or PPM pictures, pixel by pixel.\n"
		   "It exits with 0 only if they are the same. -o draws what differs in red.",
	.examples = "fbline diff expected.png actual.ppm -o difference.png\n"
		    "fbline draw scene.fbl -o - | fbline diff expected.png -\n",
	.groups = OPTIONS_PICTURE,
	.run = run_diff,
};
