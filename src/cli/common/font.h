/* Text in the built-in font or, for --font, in a file's. */
#ifndef FBL_CLI_COMMON_FONT_H
#define FBL_CLI_COMMON_FONT_H

#include <fbline/text.h>

/* All zeros is the built-in font. */
struct font {
	struct face *face;
	const char *path;
	bool has_warned;
};

/* Fills a zeroed font. A NULL path leaves it the built-in one. Reports a failure. */
bool font_open(struct font *font, const char *path);
void font_close(struct font *font); /* after a failure too */

/*
 * As fbl_text_measure() and fbl_text(), with the same results and errors. A file's glyphs take the
 * pen's colour and mode only. They are smooth if the canvas has shades, and hinted to suit.
 * The first character drawn that the font lacks gets a warning. A NULL font is the built-in one,
 * without that warning.
 */
int font_measure(struct font *font, const struct fbl_canvas *canvas, const char *text, int32_t size,
		 struct fbl_text_extent *out);
int font_draw(struct font *font, struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	      const struct fbl_text_style *style);

#endif
