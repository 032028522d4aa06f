#include "cli/chart/stamps.h"

#include <string.h>

#define LARGEST_SIZE 16
#define MARGIN 8 /* for accents and descenders */
#define SHEET_WIDTH (2 * LARGEST_SIZE + 2 * MARGIN)
#define SHEET_HEIGHT (LARGEST_SIZE + 2 * MARGIN)
#define BATCH_RUNS 256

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

/* Returns 0 if the text cannot be measured. */
static int32_t measure(const char *start, const char *end, int32_t size)
{
	struct fbl_text_extent extent;
	char text[8] = "";

	memcpy(text, start, (size_t)(end - start));
	return fbl_text_measure(text, size, &extent) ? 0 : extent.width;
}

static bool make(struct stamp *stamp, const char *start, const char *end, int32_t size)
{
	int32_t width = measure(start, end, size);
	struct stamp fresh = { .width = (uint8_t)width };
	struct sheet sheet = { 0 };
	char letter[4] = "";

	memcpy(letter, start, (size_t)(end - start));
	if (!width || width > SHEET_WIDTH - 2 * MARGIN || !trace(&sheet, letter, size) ||
	    !find_runs(&sheet, &fresh))
		return false;
	*stamp = fresh;
	return true;
}

void stamps_resize(struct stamps *stamps, int32_t size)
{
	if (stamps->size && stamps->size != size)
		memset(stamps, 0, sizeof(*stamps));
	stamps->size = size;
}

/* Returns the end of the letter, or NULL if it lies outside Latin-1. */
static const char *read_letter(const char *at, uint8_t *out)
{
	*out = (uint8_t)*at;
	if (*out < 0x80)
		return at + 1;
	if ((*out & 0xfe) != 0xc2 || (at[1] & 0xc0) != 0x80)
		return NULL;
	*out = (uint8_t)(*out << 6 | (at[1] & 0x3f));
	return at + 2;
}

bool stamps_lay_out(struct stamps *stamps, const char *text, struct stamped_text *out)
{
	const int32_t size = stamps->size;
	struct stamp *before = NULL;
	int32_t x = 0;

	out->width = 0;
	out->count = 0;
	for (const char *previous = text, *end; *text; previous = text, text = end) {
		uint8_t letter;

		end = read_letter(text, &letter);
		if (!end || size > LARGEST_SIZE || out->count == STAMPED_LETTERS)
			return false;

		struct stamp *stamp = &stamps->at[letter];

		if (!stamp->width && !make(stamp, text, end, size))
			return false;
		if (before && !before->pitches[letter])
			before->pitches[letter] =
				(uint8_t)(measure(previous, end, size) - stamp->width);
		x += before ? before->pitches[letter] : 0;
		out->letters[out->count].stamp = before = stamp;
		out->letters[out->count++].x = x;
		out->width = x + stamp->width;
	}
	return true;
}

int stamps_draw(const struct stamped_text *text, struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	struct fbl_segment runs[BATCH_RUNS];
	size_t count = 0;
	int error = 0;

	for (size_t i = 0; i < text->count && !error; i++) {
		const struct stamp *stamp = text->letters[i].stamp;
		const int32_t left = x + text->letters[i].x - MARGIN, top = y - MARGIN;

		for (const struct stamp_run *run = stamp->runs; run < stamp->runs + stamp->count;
		     run++)
			runs[count++] = (struct fbl_segment){ left + run->left, top + run->y,
							      left + run->right, top + run->y };
		if (i + 1 == text->count || count > BATCH_RUNS - STAMP_RUNS) {
			error = fbl_segments(canvas, runs, NULL, count);
			count = 0;
		}
	}
	return error;
}
