#include "cli/common/face.h"

#ifdef WITH_FREETYPE
#include <errno.h>
#include <freetype/freetype.h>
#include <freetype/ftbitmap.h>
#include <freetype/ftoutln.h>
#include <freetype/fttrigon.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/gfx.h"
#include "cli/common/report.h"
#include "util/utf8.h"

#define PIXEL 64 /* FreeType's lengths are in 26.6 fixed point, with y growing upwards */
#define USUAL_CAPITAL 0.7
#define FONTS_TAKEN                                                                              \
	": --font takes outline fonts, such as TrueType and OpenType, but not console (PSF) or " \
	"other bitmap fonts"

struct face {
	const char *path;
	bool has_warned;
	FT_Library library;
	FT_Face ft;
	FT_Bitmap coverage; /* reused from glyph to glyph */
	double capital;	    /* the height of an H, in ems */

	/* As last set. */
	int32_t size;
	FT_Int32 flags;
};

/* A walk along a text, which leaves each glyph's outline in the face's slot. */
struct cursor {
	const char *rest;
	FT_UInt index;
	FT_Pos x, advance;
};

/* The columns that a text inks, from its origin. `end` is past the last. */
struct ink {
	int32_t first, end;
};

/* In the units that `flags` give, or 0 if the font has no H. */
static FT_Pos height_of_h(const struct face *face, FT_Int32 flags)
{
	if (!face_has(face, 'H') || FT_Load_Char(face->ft, 'H', flags))
		return 0;
	return face->ft->glyph->metrics.horiBearingY;
}

bool face_open(struct face **out, const char *path)
{
	struct face *face = *out = calloc(1, sizeof(*face));

	if (access(path, R_OK))
		return report_at(path, 0, "%s", strerror(errno));

	const FT_Error error = !face || FT_Init_FreeType(&face->library)
				       ? FT_Err_Out_Of_Memory
				       : FT_New_Face(face->library, path, 0, &face->ft);

	if (error == FT_Err_Out_Of_Memory)
		return report_at(path, 0, "out of memory");
	if (error)
		return report_at(path, 0, "cannot read this as a font" FONTS_TAKEN);
	if (!FT_IS_SCALABLE(face->ft))
		return report_at(path, 0, "this font has only bitmaps" FONTS_TAKEN);
	if (FT_Select_Charmap(face->ft, FT_ENCODING_UNICODE))
		return report_at(path, 0, "this font has no Unicode characters");
	face->path = path;
	face->capital = (double)height_of_h(face, FT_LOAD_NO_SCALE) / face->ft->units_per_EM;
	if (!(face->capital > USUAL_CAPITAL / 4 && face->capital < USUAL_CAPITAL * 4))
		face->capital = USUAL_CAPITAL;
	return true;
}

void face_close(struct face *face)
{
	FT_Bitmap_Done(face->library, &face->coverage);
	FT_Done_FreeType(face->library);
	free(face);
}

bool face_has(const struct face *face, uint32_t code_point)
{
	return FT_Get_Char_Index(face->ft, code_point);
}

/* Hinting moves the top of a capital, so nearby ems are tried for one that gives `size` rows. */
static void set_size(struct face *face, const struct fbl_canvas *canvas, int32_t size)
{
	static const int nudges[] = { 0, -1, 1, -2, 2, -3, 3, 0 };
	const FT_Int32 flags = FT_LOAD_NO_BITMAP | (gfx_has_shades(canvas) ? FT_LOAD_TARGET_LIGHT
									   : FT_LOAD_TARGET_MONO);

	if (size == face->size && flags == face->flags)
		return;
	face->size = size;
	face->flags = flags;
	for (size_t i = 0; i < sizeof(nudges) / sizeof(*nudges); i++) {
		const double em = size / face->capital + nudges[i] / 3.0;

		if (!FT_Set_Char_Size(face->ft, 0, lround(em * PIXEL), 72, 72) &&
		    height_of_h(face, flags) == (FT_Pos)size * PIXEL)
			return;
	}
}

static bool succeeds(struct face *face, FT_Error error)
{
	if (error && !face->has_warned)
		report_at(face->path, 0,
			  "warning: a glyph is left out, for FreeType's error 0x%02x",
			  (unsigned)error);
	face->has_warned |= error != 0;
	return !error;
}

/* A glyph that the font lacks is its box, and one that cannot be loaded is skipped. */
static bool next_glyph(struct face *face, struct cursor *cursor)
{
	while (*cursor->rest) {
		const struct utf8_char next = utf8_decode_string(cursor->rest);
		const FT_UInt index = FT_Get_Char_Index(face->ft, next.code);
		FT_Vector kerning = { 0 };

		cursor->rest += next.length;
		if (!succeeds(face, FT_Load_Glyph(face->ft, index, face->flags)) ||
		    face->ft->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
			continue;
		if (cursor->index)
			FT_Get_Kerning(face->ft, cursor->index, index, FT_KERNING_DEFAULT,
				       &kerning);
		cursor->index = index;
		cursor->x += (cursor->advance + kerning.x) / PIXEL;
		cursor->advance = face->ft->glyph->advance.x;
		return true;
	}
	return false;
}

/* A blank counts with its advance. */
static struct ink ink_of(struct face *face, const char *text)
{
	struct cursor cursor = { .rest = text };
	struct ink ink = { 0 };

	for (bool is_first = true; next_glyph(face, &cursor); is_first = false) {
		const FT_Glyph_Metrics *metrics = &face->ft->glyph->metrics;
		const FT_Pos right =
			metrics->width ? metrics->horiBearingX + metrics->width : cursor.advance;

		if (is_first)
			ink.first = (int32_t)(metrics->horiBearingX / PIXEL);
		if (cursor.x + right / PIXEL > ink.end)
			ink.end = (int32_t)(cursor.x + right / PIXEL);
	}
	return ink;
}

struct fbl_text_extent face_measure(struct face *face, const struct fbl_canvas *canvas,
				    const char *text, int32_t size)
{
	set_size(face, canvas, size);

	const struct ink ink = ink_of(face, text);

	return (struct fbl_text_extent){
		.width = ink.end - ink.first,
		.ascent = size,
		.descent = (int32_t)(-face->ft->size->metrics.descender / PIXEL),
	};
}

/* Paints the slot's outline with its origin at (x, y), in pixels from the canvas's corner. */
static int paint_glyph(struct face *face, struct fbl_canvas *canvas, double x, double y)
{
	FT_GlyphSlot slot = face->ft->glyph;
	const double left = floor(x), top = ceil(y);
	FT_Bitmap *coverage = &face->coverage;
	FT_BBox box;

	FT_Outline_Translate(&slot->outline, lround((x - left) * PIXEL), lround((top - y) * PIXEL));
	FT_Outline_Get_CBox(&slot->outline, &box);
	if (left + (double)box.xMax / PIXEL < 0 || top - (double)box.yMin / PIXEL < 0 ||
	    left + (double)box.xMin / PIXEL > fbl_canvas_width(canvas) ||
	    top - (double)box.yMax / PIXEL > fbl_canvas_height(canvas) ||
	    !succeeds(face, FT_Render_Glyph(slot, FT_LOAD_TARGET_MODE(face->flags))) ||
	    !succeeds(face, FT_Bitmap_Convert(face->library, &slot->bitmap, coverage, 1)))
		return 0;
	if (coverage->num_grays == 2)
		for (size_t i = 0; i < (size_t)coverage->rows * (size_t)coverage->pitch; i++)
			coverage->buffer[i] = coverage->buffer[i] ? 255 : 0;
	return fbl_paint_mask(canvas, (int32_t)left + slot->bitmap_left,
			      (int32_t)top - slot->bitmap_top, coverage->buffer,
			      (int32_t)coverage->width, (int32_t)coverage->rows,
			      (size_t)coverage->pitch);
}

int face_draw(struct face *face, struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	      const struct fbl_text_style *style)
{
	set_size(face, canvas, style->size);

	/* The text's origin from the centre of pixel (x, y), aligned as in fbl_text(). */
	const struct ink ink = ink_of(face, text);
	const int32_t left = ink.first + (ink.end - ink.first - 1) * (int32_t)style->align / 2;
	const int32_t bottom = (style->size - 1) * (int32_t)style->baseline / 2;
	struct cursor cursor = { .rest = text };
	FT_Vector unit;
	int error = 0;

	FT_Vector_Unit(&unit, (FT_Angle)(style->angle % (360 * FBL_ONE)) * (0x10000 / FBL_ONE));

	const FT_Matrix rotation = { unit.x, -unit.y, unit.y, unit.x };
	const double cosine = (double)unit.x / 0x10000, sine = (double)unit.y / 0x10000;

	while (!error && next_glyph(face, &cursor)) {
		const double along = (double)cursor.x - left - 0.5, below = bottom + 0.5;

		FT_Outline_Transform(&face->ft->glyph->outline, &rotation);
		error = paint_glyph(face, canvas, x + 0.5 + along * cosine + below * sine,
				    y + 0.5 - along * sine + below * cosine);
	}
	return error;
}
#endif
