/* fbline diff: the pixels in which two picture files differ. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/claim.h"
#include "cli/common/image.h"
#include "cli/common/options.h"
#include "cli/test/difference.h"

static int64_t tolerance;

struct comparison {
	const char *output; /* or NULL */
	struct bitmap_file a, b;
	uint64_t frame; /* from 1 */
	uint64_t differing;
};

/* Of a stream, only the frames that differ are listed, and -o shows the first of those. */
static bool compare(struct comparison *comparison, const struct bitmap *a, const struct bitmap *b,
		    struct bitmap *marks)
{
	const char *output = comparison->differing ? NULL : comparison->output;
	const struct difference difference =
		difference_find(a, b, tolerance, output ? marks : NULL);
	const bool is_last = !comparison->a.has_more || !comparison->b.has_more;
	const bool is_stream =
		comparison->frame > 1 || comparison->a.has_more || comparison->b.has_more;
	const bool differs = difference.count || a->animation != b->animation;

	comparison->differing += differs;
	if (differs && is_stream)
		printf("frame %" PRIu64 ": ", comparison->frame);
	if (a->animation != b->animation)
		fputs("as animations, the files differ; in their still pictures, ", stdout);
	if (a->width != b->width || a->height != b->height)
		printf("the sizes are %" PRId32 "x%" PRId32 " and %" PRId32 "x%" PRId32 "; ",
		       a->width, a->height, b->width, b->height);
	if (differs || !is_stream)
		puts(difference.text);
	return !output ||
	       (marks->canvas && (!(differs || is_last) || image_save_bitmap(marks, output)));
}

static bool are_same(struct comparison *comparison)
{
	bool compared = true;

	while (compared && comparison->a.has_more && comparison->b.has_more) {
		struct bitmap a = { 0 }, b = { 0 }, marks = { 0 };

		comparison->frame++;
		compared = bitmap_read(&comparison->a, &a) && bitmap_read(&comparison->b, &b) &&
			   compare(comparison, &a, &b, &marks);
		bitmap_finish(&a);
		bitmap_finish(&b);
		bitmap_finish(&marks);
	}
	if (!compared)
		return false;
	if (comparison->a.has_more || comparison->b.has_more) {
		printf("only the %s file has a frame %" PRIu64 "\n",
		       comparison->a.has_more ? "first" : "second", comparison->frame + 1);
		return false;
	}
	if (comparison->frame > 1)
		printf("%" PRIu64 " of %" PRIu64 " frames differ\n", comparison->differing,
		       comparison->frame);
	return !comparison->differing;
}

static enum exit_status run_diff(struct options *options)
{
	struct comparison comparison = { .output = options->output };
	char *const *paths = options->operands;

	if (options->operand_count != 2)
		return usage_error("diff takes two pictures");
	if (!strcmp(paths[0], "-") && !strcmp(paths[1], "-"))
		return usage_error("only one picture can come from standard input");

	const bool same = claim_input(paths[0]) && claim_input(paths[1]) &&
			  bitmap_open(&comparison.a, paths[0]) &&
			  bitmap_open(&comparison.b, paths[1]) && are_same(&comparison);

	bitmap_close(&comparison.a);
	bitmap_close(&comparison.b);
	return same ? EXIT_DONE : EXIT_FAILED;
}

static const struct option_spec specs[] = {
	{ "tolerance", "LEVELS", "allow this much in each channel, of 255", .integer = &tolerance,
	  .most = 255 },
	{ 0 },
};

const struct command diff_command = {
	.name = "diff",
	.operands = "FILE FILE",
	.summary = "Compare two PNG or PPM pictures, pixel by pixel.\n"
		   "It exits with 0 only if they are the same. -o draws what differs, and by how "
		   "much.",
	.examples = "fbline diff expected.png actual.ppm -o difference.png\n"
		    "fbline draw scene.fbl -o - | fbline diff expected.png -\n",
	.groups = OPTIONS_PICTURE,
	.specs = specs,
	.run = run_diff,
};
