/* fbline diff: the pixels in which two picture files differ. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/claim.h"
#include "cli/common/image.h"
#include "cli/common/options.h"
#include "cli/test/difference.h"

static int64_t tolerance;

/* Of a stream, only the frames that differ are listed. `frame` is 0 for a lone picture. */
static bool differ(const struct bitmap *a, const struct bitmap *b, uint64_t frame,
		   struct bitmap *marks)
{
	const struct difference difference = difference_find(a, b, tolerance, marks);
	const bool differs = difference.count || a->animation != b->animation;

	if (differs && frame)
		printf("frame %" PRIu64 ": ", frame);
	if (a->animation != b->animation)
		fputs("as animations, the files differ; in their still pictures, ", stdout);
	if (a->width != b->width || a->height != b->height)
		printf("the sizes are %" PRId32 "x%" PRId32 " and %" PRId32 "x%" PRId32 "; ",
		       a->width, a->height, b->width, b->height);
	if (differs || !frame)
		puts(difference.text);
	return differs;
}

/* `output`, unless it is NULL, shows the first frame that differs, or else the last. */
static bool are_same(struct bitmap_file *first, struct bitmap_file *second, const char *output)
{
	uint64_t frames = 0, differing = 0;

	while (!first->has_ended && !second->has_ended) {
		struct bitmap a = { 0 }, b = { 0 }, marks = { 0 };
		bool ok = bitmap_read(first, &a) && bitmap_read(second, &b);
		const bool is_alone = !frames++ && first->has_ended && second->has_ended;

		differing += ok && differ(&a, &b, is_alone ? 0 : frames, output ? &marks : NULL);
		if (ok && output && (differing || first->has_ended || second->has_ended)) {
			ok = marks.canvas && image_save_bitmap(&marks, output);
			output = NULL;
		}
		bitmap_finish(&a);
		bitmap_finish(&b);
		bitmap_finish(&marks);
		if (!ok)
			return false;
	}
	if (first->has_ended != second->has_ended)
		printf("only the %s file has a frame %" PRIu64 "\n",
		       first->has_ended ? "second" : "first", frames + 1);
	else if (frames > 1)
		printf("%" PRIu64 " of %" PRIu64 " frames differ\n", differing, frames);
	return !differing && first->has_ended == second->has_ended;
}

static enum exit_status run_diff(struct options *options)
{
	if (options->operand_count != 2)
		return usage_error("diff takes two pictures");

	struct bitmap_file a = { .name = options->operands[0] },
			   b = { .name = options->operands[1] };

	if (!strcmp(a.name, "-") && !strcmp(b.name, "-"))
		return usage_error("only one picture can come from standard input");

	const bool same =
		claim_input(a.name) && claim_input(b.name) && are_same(&a, &b, options->output);

	bitmap_close(&a);
	bitmap_close(&b);
	return same ? EXIT_DONE : EXIT_FAILED;
}

static const struct option_spec specs[] = {
	{ "tolerance", "LEVELS", "allow this much in each channel, of 255", .integer = &tolerance,
	  .most = 255, .expected = "a number of levels from 0 to 255" },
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
