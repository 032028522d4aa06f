#include "cli/common/font.h"

#include <inttypes.h>

#include "cli/common/claim.h"
#include "cli/common/face.h"
#include "cli/common/report.h"
#include "util/utf8.h"

/* The compiler drops what depends on HAS_FREETYPE, so a build without it needs no stand-ins. */
#ifdef WITH_FREETYPE
#define HAS_FREETYPE true
#else
#define HAS_FREETYPE false
#endif

bool font_open(struct font *font, const char *path)
{
	font->path = path;
	if (!path || !claim_input(path))
		return !path;
	if (!HAS_FREETYPE)
		return report("--font needs FreeType, which this fbline was built without");
	return face_open(&font->face, path);
}

void font_close(struct font *font)
{
	if (HAS_FREETYPE && font->face)
		face_close(font->face);
}

static bool has(const struct font *font, uint32_t code)
{
	if (HAS_FREETYPE && font->face)
		return face_has(font->face, code);
	return (code >= ' ' && code <= '~') || fbl_get_glyph(code, NULL);
}

static void warn_of_missing(struct font *font, const char *text)
{
	for (struct utf8_char next; *text && !font->has_warned; text += next.length) {
		next = utf8_decode_string(text);
		if (next.code == UTF8_INVALID || next.code < ' ' || has(font, next.code))
			continue;
		report("warning: %s lacks '%.*s' (U+%04" PRIX32 "): give one that has it with "
		       "--font FILE",
		       font->path ? font->path : "the built-in font", (int)next.length, text,
		       next.code);
		font->has_warned = true;
	}
}

int font_measure(struct font *font, const struct fbl_canvas *canvas, const char *text, int32_t size,
		 struct fbl_text_extent *out)
{
	const int error = fbl_text_measure(text, size, out);

	if (HAS_FREETYPE && !error && font && font->face)
		*out = face_measure(font->face, canvas, text, size);
	return error;
}

int font_draw(struct font *font, struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	      const struct fbl_text_style *style)
{
	if (font)
		warn_of_missing(font, text);
	if (HAS_FREETYPE && font && font->face) {
		struct fbl_text_extent unused;
		const int error = fbl_text_measure(text, style->size, &unused);

		return error ? error : face_draw(font->face, canvas, x, y, text, style);
	}
	return fbl_text(canvas, x, y, text, style);
}
