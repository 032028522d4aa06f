/* Judging a drawing by its row, and showing with its pictures how it differs. */
#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

#include "cli/common/image.h"
#include "cli/common/report.h"
#include "cli/test/difference.h"
#include "cli/test/folder.h"

/* A bitmap has no canvas if it is not to be had. */
struct evidence {
	struct bitmap expected, copy, marks;
	const struct bitmap *actual;
	char text[2 * PATH_MAX];
};

struct picture_name name_picture(const char *scene, struct variant variant, const char *ending)
{
	struct picture_name name;

	snprintf(name.text, sizeof(name.text), "%s.%s", scene, variant_label(&variant, '.').text);
	if (variant.frame)
		APPEND(name.text, ".%" PRIu32, variant.frame + 1);
	APPEND(name.text, "%s", ending);
	return name;
}

const char *find_picture(const struct folder *folder, const char *scene, struct variant variant,
			 const char *ending)
{
	return find_path(&folder->pictures, name_picture(scene, variant, ending).text);
}

bool remove_picture(const struct folder *folder, const char *scene, struct variant variant,
		    const char *ending)
{
	const char *path = find_picture(folder, scene, variant, ending);

	return !path || !unlink(path) || errno == ENOENT || report_errno("cannot remove %s", path);
}

static bool load_reference(struct bitmap *reference, const struct folder *folder,
			   const struct checksum_row *row)
{
	const char *path = find_picture(folder, row->scene, row->variant, REFERENCE);

	if (path && bitmap_load(reference, path))
		return true;
	bitmap_finish(reference);
	return false;
}

/* Says how the pixels differ, and returns whether that is within the tolerance. */
static bool compare_pixels(const struct drawing *drawing, uint32_t recorded,
			   struct evidence *evidence)
{
	const struct bitmap *expected = &evidence->expected, *actual = evidence->actual;
	const struct difference found =
		difference_find(expected, actual, suite.tolerance, &evidence->marks);
	const struct picture_name path =
		name_picture(drawing->file->path, drawing->variant, DIFFERENCE);

	APPEND(evidence->text, "; %s", found.text);
	if (found.count) {
		if (evidence->marks.canvas && !suite.update &&
		    image_save_bitmap(&evidence->marks, path.text))
			APPEND(evidence->text, "; see %.*s", PATH_MAX, path.text);
		return false;
	}
	APPEND(evidence->text, " from the reference picture%s",
	       actual->animation ? ", which shows no later frames"
	       : suite.tolerance ? ", which does not match its checksum"
				 : "");
	/* The checksum decides, so only the very picture that it describes can stand in for it. */
	return suite.tolerance && !actual->animation && bitmap_checksum(expected) == recorded;
}

static enum verdict examine(const struct folder *folder, const struct drawing *drawing,
			    const struct checksum_row *row, struct evidence *evidence)
{
	const bool has_reference = row && load_reference(&evidence->expected, folder, row);

	if (!evidence->actual && (has_reference || suite.report) &&
	    bitmap_copy(&evidence->copy, drawing->canvas, drawing->file->name))
		evidence->actual = &evidence->copy;
	if (!row) {
		APPEND(evidence->text, "no checksum yet; --update records it");
		return VERDICT_NEW;
	}
	if (variant_compare(&row->variant, &drawing->variant))
		APPEND(evidence->text, "expected %s", variant_label(&row->variant, ' ').text);
	else
		APPEND(evidence->text, MISMATCH, row->checksum, drawing->checksum);
	if (!has_reference && (suite.tolerance || suite.report))
		APPEND(evidence->text, "; no reference picture: --update --images keeps them");
	return has_reference && evidence->actual && compare_pixels(drawing, row->checksum, evidence)
		       ? VERDICT_PASSED
		       : VERDICT_DIFFERS;
}

void judge(const struct folder *folder, const struct drawing *drawing, struct checksum_row *row)
{
	struct evidence evidence = { .actual = drawing->bitmap };
	const bool matches = row && row->checksum == drawing->checksum &&
			     !variant_compare(&row->variant, &drawing->variant);

	if (row)
		row->fate = ROW_DRAWN;
	/* That of an earlier run. Failing to remove it is reported, but fails no test. */
	remove_picture(folder, drawing->file->name, drawing->variant, DIFFERENCE);

	const enum verdict verdict =
		matches ? VERDICT_PASSED : examine(folder, drawing, row, &evidence);

	results_add(drawing->file->name, drawing->label.text, verdict, evidence.text);
	if (verdict != VERDICT_PASSED) {
		results_show("Expected", &evidence.expected);
		results_show("Actual", evidence.actual);
		results_show("Difference", &evidence.marks);
	}
	bitmap_finish(&evidence.expected);
	bitmap_finish(&evidence.copy);
	bitmap_finish(&evidence.marks);
}

void judge_gone(const struct folder *folder, const struct checksum_row *row)
{
	struct bitmap reference = { 0 };

	results_add(row->scene, frame_label(row->scene, &row->variant, row->variant.frame).text,
		    VERDICT_MISSING, "it is gone; --update forgets it");
	if (suite.report && load_reference(&reference, folder, row))
		results_show("Expected", &reference);
	bitmap_finish(&reference);
}
