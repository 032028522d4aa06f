/* fbline test DIR: a folder's scenes or pictures against its checksum file. */
#include "cli/common/difference.h"
#include "cli/test/folder.h"

static void describe_pixels(const struct drawing *drawing, char *text, size_t size)
{
	struct bitmap reference = { 0 }, copy = { 0 };
	const struct bitmap *actual = drawing->bitmap ? drawing->bitmap : &copy;

	if (bitmap_load(&reference, drawing->reference) &&
	    (drawing->bitmap || bitmap_copy(&copy, drawing->canvas, drawing->name))) {
		const struct difference found = difference_find(&reference, actual);

		if (!found.count)
			snprintf(text, size, "; no pixel differs from the reference picture");
		else if (difference_save(&reference, actual, drawing->difference))
			snprintf(text, size, "; %s; see %s", found.text, drawing->difference);
		else
			snprintf(text, size, "; %s", found.text);
	}
	bitmap_finish(&reference);
	bitmap_finish(&copy);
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
	if (drawing->variant.format)
		folder_remove_picture(folder, drawing->name, drawing->variant, PICTURE_DIFFERENCE);
	if (!drawing->canvas) {
		suite_error(suite, drawing->name, drawing->variant.format ? how.text : "");
	} else if (!drawing->recorded) {
		results_add(&suite->results, drawing->name, how.text, VERDICT_NEW,
			    "no checksum yet; --update records it");
	} else if (variant_compare(&drawing->recorded->variant, &drawing->variant)) {
		snprintf(pixels, sizeof(pixels), "expected %s",
			 variant_label(&drawing->recorded->variant, ' ').text);
		results_add(&suite->results, drawing->name, how.text, VERDICT_DIFFERS, pixels);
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
				    suite->pictures ? "the picture is gone; --update forgets it"
						    : "the scene is gone; --update forgets it");
	}
	folder_finish(&folder);
	return ran;
}
