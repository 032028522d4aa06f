/* fbline test DIR: a folder's scenes against its checksum file. */
#include <inttypes.h>

#include "cli/commands/test/difference.h"
#include "cli/commands/test/folder.h"

static void describe_pixels(const struct drawing *drawing, char *text, size_t size)
{
	struct difference found;
	const bool done =
		difference_find(drawing->canvas, drawing->reference, drawing->difference, &found);

	if (found.count)
		snprintf(text, size,
			 "; %" PRIu64 " pixel%s, within x %" PRId32 "..%" PRId32 ", y %" PRId32
			 "..%" PRId32 "%s%s",
			 found.count, found.count == 1 ? " differs" : "s differ", found.left,
			 found.right, found.top, found.bottom, done ? "; see " : "",
			 done ? drawing->difference : "");
	else if (done)
		snprintf(text, size, "; no pixel differs from the reference picture");
}

static bool verify(void *context, const struct drawing *drawing)
{
	const struct folder *folder = context;
	struct suite *suite = folder->suite;
	const struct variant_label how = variant_label(&drawing->variant, ' ');
	char pixels[sizeof(drawing->difference) + 128] = "";

	/*
	 * Remove any difference picture of an earlier run. A failure is reported, but is not fatal.
	 */
	folder_remove_picture(folder, drawing->name, drawing->variant, PICTURE_DIFFERENCE);
	if (!drawing->canvas) {
		suite_error(suite, drawing->name, how.text);
	} else if (!drawing->recorded) {
		results_add(&suite->results, drawing->name, how.text, VERDICT_NEW,
			    "no checksum yet; --update records it");
	} else {
		const uint32_t expected = drawing->recorded->checksum;

		if (expected != drawing->checksum && drawing->has_reference)
			describe_pixels(drawing, pixels, sizeof(pixels));
		suite_compare(suite, drawing->name, how.text, expected, drawing->checksum, pixels);
	}
	return true;
}

bool test_folder(struct suite *suite)
{
	struct folder folder;
	const bool ran = folder_init(&folder, suite) && folder_draw(&folder, verify, &folder);

	for (size_t i = 0; ran && i < folder.recorded.count; i++) {
		const struct checksum_row *row = &folder.recorded.items[i];

		if (folder_misses(&folder, row))
			results_add(&suite->results, row->scene,
				    variant_label(&row->variant, ' ').text, VERDICT_MISSING,
				    "the scene is gone; --update forgets it");
	}
	folder_finish(&folder);
	return ran;
}
