#include "cli/chart/glyphs.h"

#include <string.h>

#include "util/utf8.h"

#define LARGEST_SIZE 16
#define MARGIN 8 /* for accents and descenders */
#define BITMAP_WIDTH (2 * LARGEST_SIZE + 2 * MARGIN)
#define BITMAP_HEIGHT (LARGEST_SIZE + 2 * MARGIN)
#define BATCH_SPANS 256

struct bitmap {
	uint8_t at[BITMAP_HEIGHT][BITMAP_WIDTH];
};

static bool rasterise(struct bitmap *bitmap, const char *text, int32_t size)
{
	const struct fbl_text_style style = { size, 0, FBL_ALIGN_LEFT, FBL_BASELINE_TOP };
	struct fbl_canvas *canvas;

	if (fbl_canvas_wrap(&canvas, bitmap->at, BITMAP_WIDTH, BITMAP_HEIGHT, BITMAP_WIDTH,
			    FBL_FORMAT_R8))
		return false;

	int error = fbl_text(canvas, MARGIN, MARGIN, text, &style);

	fbl_canvas_destroy(canvas);
	return !error;
}

static bool find_spans(const struct bitmap *bitmap, struct glyph *glyph)
{
	for (int32_t y = 0; y < BITMAP_HEIGHT; y++) {
		for (int32_t x = 1; x < glyph->width + 2 * MARGIN; x++) {
			if (!bitmap->at[y][x])
				continue;
			if (bitmap->at[y][x - 1])
				glyph->spans[glyph->count - 1].right = (uint8_t)x;
			else if (glyph->count < GLYPH_MAX_SPANS)
				glyph->spans[glyph->count++] =
					(struct glyph_span){ (uint8_t)x, (uint8_t)x, (uint8_t)y };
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

static bool cache_glyph(struct glyph *glyph, const char *start, const char *end, int32_t size)
{
	int32_t width = measure(start, end, size);
	struct glyph fresh = { .width = (uint8_t)width };
	struct bitmap bitmap = { 0 };
	char letter[4] = "";

	memcpy(letter, start, (size_t)(end - start));
	if (!width || width > BITMAP_WIDTH - 2 * MARGIN || !rasterise(&bitmap, letter, size) ||
	    !find_spans(&bitmap, &fresh))
		return false;
	*glyph = fresh;
	return true;
}

void glyphs_resize(struct glyph_cache *cache, int32_t size)
{
	if (cache->size && cache->size != size)
		memset(cache, 0, sizeof(*cache));
	cache->size = size;
}

bool glyphs_lay_out(struct glyph_cache *cache, const char *text, struct glyph_layout *out)
{
	const int32_t size = cache->size;
	struct glyph *before = NULL;
	int32_t x = 0;

	out->width = 0;
	out->count = 0;
	for (const char *previous = text, *end; *text; previous = text, text = end) {
		const struct utf8_char next = utf8_decode_string(text);
		const uint32_t letter = next.code;

		end = text + next.length;
		if (letter >= GLYPH_COUNT || size > LARGEST_SIZE || out->count == LAYOUT_MAX_GLYPHS)
			return false;

		struct glyph *glyph = &cache->at[letter];

		if (!glyph->width && !cache_glyph(glyph, text, end, size))
			return false;
		if (before && !before->advances[letter])
			before->advances[letter] =
				(uint8_t)(measure(previous, end, size) - glyph->width);
		x += before ? before->advances[letter] : 0;
		out->letters[out->count].glyph = before = glyph;
		out->letters[out->count++].x = x;
		out->width = x + glyph->width;
	}
	return true;
}

int glyphs_draw(const struct glyph_layout *text, struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	struct fbl_segment spans[BATCH_SPANS];
	size_t count = 0;
	int error = 0;

	for (size_t i = 0; i < text->count && !error; i++) {
		const struct glyph *glyph = text->letters[i].glyph;
		const int32_t left = x + text->letters[i].x - MARGIN, top = y - MARGIN;

		for (const struct glyph_span *span = glyph->spans;
		     span < glyph->spans + glyph->count; span++)
			spans[count++] = (struct fbl_segment){ left + span->left, top + span->y,
							       left + span->right, top + span->y };
		if (i + 1 == text->count || count > BATCH_SPANS - GLYPH_MAX_SPANS) {
			error = fbl_segments(canvas, spans, NULL, count);
			count = 0;
		}
	}
	return error;
}
