/* The text calls. Short, upright text comes from the glyph cache, with the pixels of its path. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"
#include "lib/canvas/render.h"
#include "lib/raster/trig.h"
#include "lib/text/layout.h"
#include "util/utf8.h"

#define LARGEST_CACHED 128 /* size, in pixels */
#define WIDEST_CACHED (32 * FBL_ONE)
#define LONGEST_CACHED 256 /* characters */

struct line {
	size_t count;
	int32_t width;
	struct fbl_box ink;
	bool overlaps;
	struct {
		const struct fbl_cached_glyph *glyph;
		struct fbl_box ink; /* from the start of the line */
	} letters[LONGEST_CACHED];
};

static bool can_cache(const struct fbl_canvas *canvas, const struct fbl_text_style *style)
{
	const struct fbl_pen *pen = &canvas->state.pen;

	return style->size <= LARGEST_CACHED && style->angle % FBL_QUARTER_TURN == 0 &&
	       pen->width <= WIDEST_CACHED && pen->dash_count == 0 && !canvas->state.algorithm &&
	       !(pen->by_area && pen->width < FBL_ONE);
}

/* White on black in R8 is coverage. Returns NULL for lack of memory. */
static const struct fbl_cached_glyph *rasterise(struct fbl_canvas *canvas,
						const struct fbl_glyph_key *key, const char *letter)
{
	const struct fbl_text_style style = { .size = key->size,
					      .angle = key->quadrants * FBL_QUARTER_TURN };
	const int32_t reach = key->size * 3 / 2 + key->width / FBL_ONE + 8, side = 2 * reach + 1;
	const struct fbl_cached_glyph *glyph = NULL;
	struct fbl_canvas *sheet;

	if (fbl_canvas_create(&sheet, side, side, FBL_FORMAT_R8))
		return NULL;
	FBL_CHANGE_STATE(sheet, kernel, canvas->state.kernel);
	if (!fbl_set_width(sheet, key->width) &&
	    !fbl_set_antialias_mode(sheet, (enum fbl_antialias)key->antialias) &&
	    !fbl_stroke_text(sheet, reach, reach, letter, &style))
		glyph = fbl_glyph_cache_add(&canvas->glyphs, key, sheet->state.surface.pixels,
					    reach);
	fbl_canvas_destroy(sheet);
	return glyph;
}

/* A point of the text, with y growing upwards, as an offset on the canvas. */
static struct fbl_point rotated(int32_t x, int32_t y, uint32_t quadrants)
{
	for (; quadrants > 0; quadrants--) {
		const int32_t old_x = x;

		x = -y;
		y = old_x;
	}
	return (struct fbl_point){ x, -y };
}

static struct fbl_box moved(struct fbl_box box, struct fbl_point by)
{
	return (struct fbl_box){ box.x0 + by.x, box.y0 + by.y, box.x1 + by.x, box.y1 + by.y };
}

/* Returns false if the text is too long for a line or for the cache, or if memory is short. */
static bool lay_out(struct fbl_canvas *canvas, const char *text, struct fbl_glyph_key key,
		    struct line *line)
{
	const struct fbl_cached_glyph *before = NULL;

	if (fbl_glyph_cache_is_full(&canvas->glyphs))
		fbl_glyph_cache_empty(&canvas->glyphs);
	line->width = 0;
	line->ink = FBL_EMPTY_BOX;
	line->overlaps = false;
	for (line->count = 0; *text && line->count < LONGEST_CACHED; line->count++) {
		const struct utf8_char next = utf8_decode_string(text);
		char letter[5] = "";

		key.code_point = next.code;

		const struct fbl_cached_glyph *glyph = fbl_glyph_cache_find(&canvas->glyphs, &key);

		if (!glyph && !fbl_glyph_cache_is_full(&canvas->glyphs))
			glyph = rasterise(canvas, &key, memcpy(letter, text, next.length));
		if (!glyph)
			return false;
		if (before)
			line->width +=
				fbl_text_gap(&before->character, &glyph->character, key.size) - 1;

		const struct fbl_box ink =
			moved(glyph->ink, rotated(line->width, 0, key.quadrants));

		line->letters[line->count].glyph = before = glyph;
		line->letters[line->count].ink = ink;
		line->overlaps |= !fbl_box_is_empty(fbl_box_intersect(line->ink, ink));
		line->ink = fbl_box_union(line->ink, ink);
		line->width += glyph->span + 1;
		text += next.length;
	}
	return !*text;
}

static void paint_glyph(const struct fbl_canvas *canvas, const struct fbl_cached_glyph *glyph,
			struct fbl_box ink)
{
	const struct fbl_target *target = &canvas->context.target;
	const struct fbl_rop *rop = &canvas->context.rop;
	const struct fbl_box clip = canvas->state.clip;
	const struct fbl_point at = { ink.x0 - glyph->ink.x0, ink.y0 - glyph->ink.y0 };
	const struct fbl_rect padded = { ink.x0, ink.y0, (int32_t)glyph->stride,
					 ink.y1 - ink.y0 + 1 };

	if (glyph->coverage)
		fbl_paint_coverage(canvas, rop, padded, glyph->coverage, glyph->stride);
	for (size_t i = 0; i < glyph->span_count; i++) {
		const struct fbl_glyph_span span = glyph->spans[i];
		const int32_t x = fbl_max(at.x + span.x, clip.x0), y = at.y + span.y;
		const int32_t count = fbl_min(at.x + span.x + span.count, clip.x1 + 1) - x;

		if (count > 0 && y >= clip.y0 && y <= clip.y1)
			fbl_paint_span(target, rop, fbl_position(target, x, y), target->right,
				       count);
	}
}

static int draw_cached(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
		       const struct fbl_text_style *style)
{
	const struct fbl_pen *pen = &canvas->state.pen;
	const uint32_t quadrants = (uint32_t)(style->angle / FBL_QUARTER_TURN) % 4;
	const struct fbl_glyph_key key = { .size = (uint16_t)style->size,
					   .width = (uint16_t)pen->width,
					   .quadrants = (uint16_t)quadrants,
					   .antialias = (uint16_t)(pen->antialias + pen->by_area) };
	struct line line;

	/* Where glyphs share pixels, only a path paints each of those once. */
	if (!lay_out(canvas, text, key, &line) || (line.overlaps && canvas->context.rop.reads))
		return fbl_stroke_text(canvas, x, y, text, style);

	const struct fbl_point corner = fbl_text_corner(line.width, style);
	const struct fbl_point offset = rotated(corner.x, corner.y, quadrants);
	const struct fbl_point start = { x + offset.x, y + offset.y };

	for (size_t i = 0; i < line.count; i++)
		paint_glyph(canvas, line.letters[i].glyph, moved(line.letters[i].ink, start));
	fbl_mark_box(&canvas->renderer,
		     fbl_box_intersect(moved(line.ink, start), canvas->state.clip));
	return 0;
}

static int check_text(const char *text, int32_t size)
{
	if (size < 1 || size > FBL_MAX_TEXT_SIZE)
		return fbl_fail(EINVAL, "text size %d is not from 1 to %d", size,
				FBL_MAX_TEXT_SIZE);
	if (strnlen(text, FBL_MAX_TEXT_BYTES + 1) > FBL_MAX_TEXT_BYTES)
		return fbl_fail(E2BIG, "the text is longer than %d bytes", FBL_MAX_TEXT_BYTES);
	return 0;
}

int fbl_text_measure(const char *text, int32_t size, struct fbl_text_extent *out)
{
	if (!text || !out)
		return fbl_fail(EINVAL, "the text or its extent is NULL");

	const int error = check_text(text, size);

	if (!error)
		*out = fbl_text_extent_of(text, size);
	return error;
}

int fbl_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	     const struct fbl_text_style *style)
{
	/* Within this, no sum of coordinates can overflow. */
	const struct fbl_box near = { INT32_MIN / 2, INT32_MIN / 2, INT32_MAX / 2, INT32_MAX / 2 };

	if (!text || !style)
		return fbl_fail(EINVAL, "the text or its style is NULL");
	if ((unsigned)style->align > FBL_ALIGN_RIGHT ||
	    (unsigned)style->baseline > FBL_BASELINE_TOP)
		return fbl_fail(EINVAL, "unknown text alignment or baseline");

	const int error = check_text(text, style->size);

	if (error)
		return error;
	if (can_cache(canvas, style) && fbl_box_contains(near, x, y))
		return draw_cached(canvas, x, y, text, style);
	return fbl_stroke_text(canvas, x, y, text, style);
}
