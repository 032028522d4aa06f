#include "chart/stamps.h"

#include <string.h>

#define LARGEST_SIZE 16
#define MARGIN 8 /* for accents and descenders */
#define SHEET_WIDTH 192
#define SHEET_HEIGHT (LARGEST_SIZE + 2 * MARGIN)

struct sheet {
	uint8_t at[SHEET_HEIGHT][SHEET_WIDTH];
};

static bool trace(struct sheet *sheet, const char *text, int32_t size)
{
	const struct fbl_text_style style = { size, 0, FBL_ALIGN_LEFT, FBL_BASELINE_TOP };
	struct fbl_canvas *canvas;

	if (fbl_canvas_wrap(&canvas, sheet->at, SHEET_WIDTH, SHEET_HEIGHT, SHEET_WIDTH,
			    FBL_FORMAT_R8))
		return false;

	int error = fbl_text(canvas, MARGIN, MARGIN, text, &style);

	fbl_canvas_destroy(canvas);
	return !error;
}

static bool find_runs(const struct sheet *sheet, struct stamp *stamp)
{
	for (int32_t y = 0; y < SHEET_HEIGHT; y++) {
		for (int32_t x = 1; x < stamp->width + 2 * MARGIN; x++) {
			if (!sheet->at[y][x])
				continue;
			if (sheet->at[y][x - 1])
				stamp->runs[stamp->count - 1].right = (uint8_t)x;
			else if (stamp->count < STAMP_RUNS)
				stamp->runs[stamp->count++] =
					(struct stamp_run){ (uint8_t)x, (uint8_t)x, (uint8_t)y };
			else
				return false;
		}
	}
	return true;
}

static bool make(struct stamp *stamp, const char *text, int32_t size)
{
	struct sheet sheet = { 0 };
	struct fbl_text_extent extent;

	if (fbl_text_measure(text, size, &extent) || extent.width > SHEET_WIDTH - 2 * MARGIN)
		return false;
	*stamp = (struct stamp){ .size = size, .width = extent.width };
	return trace(&sheet, text, size) && find_runs(&sheet, stamp);
}

const struct stamp *stamp_for(struct stamps *stamps, const char *text, int32_t size)
{
	size_t length = strlen(text), oldest = stamps->made % STAMP_COUNT;
	char key[STAMP_TEXT_SIZE] = "";
	struct stamp fresh;

	if (length >= STAMP_TEXT_SIZE || size > LARGEST_SIZE)
		return NULL;
	memcpy(key, text, length + 1);
	for (size_t i = 0; i < STAMP_COUNT && i < stamps->made; i++)
		if (!memcmp(stamps->texts[i], key, sizeof(key)) && stamps->at[i].size == size)
			return &stamps->at[i];
	if (!make(&fresh, text, size))
		return NULL;
	stamps->made++;
	memcpy(stamps->texts[oldest], key, sizeof(key));
	stamps->at[oldest] = fresh;
	return &stamps->at[oldest];
}

int stamp_draw(const struct stamp *stamp, struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	struct fbl_segment segments[STAMP_RUNS];

	x -= MARGIN;
	y -= MARGIN;
	for (size_t i = 0; i < stamp->count; i++) {
		struct stamp_run run = stamp->runs[i];

		segments[i] =
			(struct fbl_segment){ x + run.left, y + run.y, x + run.right, y + run.y };
	}
	return stamp->count ? fbl_segments(canvas, segments, NULL, stamp->count) : 0;
}
