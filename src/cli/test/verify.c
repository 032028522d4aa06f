#include "cli/test/verify.h"

#include <inttypes.h>

#include "cli/common/difference.h"
#include "cli/common/image.h"

/* Each has no canvas if it is not to be had. */
struct evidence {
	struct bitmap expected, copy, marks;
	const struct bitmap *actual;
};

static void load_reference(struct bitmap *reference, const struct folder *folder,
			   const struct checksum_row *row)
{
	const char *path = folder_find_picture(folder, row->scene, row->variant, PICTURE_REFERENCE);

	if (path && !bitmap_load(reference, path)) {
		bitmap_finish(reference);
		*reference = (struct bitmap){ 0 };
	}
}

/* Says how the pixels differ, and returns whether that is within the tolerance. */
static bool compare_pixels(const struct suite *suite, const struct drawing *drawing,
			   struct evidence *evidence, char *text, size_t size)
{
	const struct bitmap *expected = &evidence->expected, *actual = evidence->actual;
	const struct difference found = difference_find(expected, actual, suite->tolerance);
	const struct picture_name path =
		name_picture(drawing->file->path, drawing->variant, PICTURE_DIFFERENCE);

	/* The checksum decides, so only the very picture that it describes can stand in for it. */
	if (!found.count && suite->tolerance && !actual->animation &&
	    bitmap_checksum(expected) == drawing->recorded->checksum)
		return true;
	if (!found.count) {
		snprintf(text, size, "; %s from the reference picture%s", found.text,
			 actual->animation  ? ", which shows no later frames"
			 : suite->tolerance ? ", which does not match its checksum"
					    : "");
		return false;
	}

	const bool is_saved =
		difference_draw(&evidence->marks, expected, actual, suite->tolerance) &&
		!suite->update && image_save_bitmap(&evidence->marks, path.text);

	snprintf(text, size, "; %s%s%.*s", found.text, is_saved ? "; see " : "",
		 is_saved ? PATH_MAX : 0, path.text);
	return false;
}

static void judge_mismatch(const struct folder *folder, const struct drawing *drawing)
{
	const struct checksum_row *row = drawing->recorded;
	struct suite *suite = folder->suite;
	struct evidence evidence = { .actual = drawing->bitmap };
	enum verdict verdict = row ? VERDICT_DIFFERS : VERDICT_NEW;
	char detail[2 * PATH_MAX] = "no checksum yet; --update records it";
	size_t used = 0;

	if (row && variant_compare(&row->variant, &drawing->variant))
		used = (size_t)sprintf(detail, "expected %s",
				       variant_label(&row->variant, ' ').text);
	else if (row)
		used = (size_t)sprintf(detail, MISMATCH, row->checksum, drawing->checksum);
	if (row)
		load_reference(&evidence.expected, folder, row);
	if (!evidence.actual && (evidence.expected.canvas || suite->results.html.path) &&
	    bitmap_copy(&evidence.copy, drawing->canvas, drawing->file->name))
		evidence.actual = &evidence.copy;
	if (row && evidence.expected.canvas && evidence.actual) {
		if (compare_pixels(suite, drawing, &evidence, detail + used, sizeof(detail) - used))
			verdict = VERDICT_PASSED;
	} else if (row && (suite->tolerance || suite->results.html.path)) {
		sprintf(detail + used, "; no reference picture: --update --images keeps them");
	}
	results_add(&suite->results, drawing->file->name, drawing->label.text, verdict, detail);
	if (verdict != VERDICT_PASSED) {
		results_show(&suite->results, "Expected", &evidence.expected);
		results_show(&suite->results, "Actual", evidence.actual);
		results_show(&suite->results, "Difference", &evidence.marks);
	}
	bitmap_finish(&evidence.expected);
	bitmap_finish(&evidence.copy);
	bitmap_finish(&evidence.marks);
}

static void judge(struct folder *folder, const struct drawing *drawing)
{
	const struct checksum_row *row = drawing->recorded;
	const char *name = drawing->file->name;
	struct suite *suite = folder->suite;

	/* An earlier run's difference picture. Failing to remove it is reported, but not fatal. */
	if (drawing->variant.format && !suite->update)
		folder_remove_picture(folder, name, drawing->variant, PICTURE_DIFFERENCE);
	if (!drawing->canvas)
		suite_error(suite, name, drawing->label.text);
	else if (row && row->checksum == drawing->checksum &&
		 !variant_compare(&row->variant, &drawing->variant))
		results_add(&suite->results, name, drawing->label.text, VERDICT_PASSED, "");
	else
		judge_mismatch(folder, drawing);
}

static void judge_gone(const struct folder *folder, const struct checksum_row *row)
{
	struct results *results = &folder->suite->results;
	struct bitmap reference = { 0 };

	results_add(results, row->scene,
		    frame_label(row->scene, &row->variant, row->variant.frame).text,
		    VERDICT_MISSING, "it is gone; --update forgets it");
	if (results->html.path)
		load_reference(&reference, folder, row);
	results_show(results, "Expected", &reference);
	bitmap_finish(&reference);
}

bool verify_folder(struct folder *folder, bool (*record)(void *, const struct drawing *),
		   void *context)
{
	if (!walk_folder(folder, &(struct visitor){ judge, record, context }))
		return false;
	for (size_t i = 0; i < folder->recorded.count; i++)
		if (folder->recorded.items[i].fate == ROW_GONE)
			judge_gone(folder, &folder->recorded.items[i]);
	return true;
}

bool test_folder(struct suite *suite)
{
	struct folder folder;
	const bool ran = folder_init(&folder, suite) && verify_folder(&folder, NULL, NULL);

	folder_finish(&folder);
	return ran;
}
