/* Text in a stroke font, drawn with the pen. Strings are UTF-8. */
#ifndef FBLINE_TEXT_H
#define FBLINE_TEXT_H

#include <fbline/shape.h>

FBL_BEGIN_DECLS

#define FBL_MAX_TEXT_SIZE 4096
#define FBL_MAX_TEXT_BYTES 65536

enum fbl_align {
	FBL_ALIGN_LEFT,
	FBL_ALIGN_CENTER,
	FBL_ALIGN_RIGHT,
};

enum fbl_baseline {
	FBL_BASELINE_BOTTOM, /* the lowest row of a capital */
	FBL_BASELINE_MIDDLE,
	FBL_BASELINE_TOP,
};

struct fbl_text_style {
	int32_t size;	 /* the height of a capital, in pixels */
	fbl_fixed angle; /* in 1/256 of a degree, anticlockwise */
	enum fbl_align align;
	enum fbl_baseline baseline;
};

/* In pixels, for a thin pen and before rotation. */
struct fbl_text_extent {
	int32_t width;
	int32_t ascent;	 /* rows from a capital's top to its lowest row, inclusive */
	int32_t descent; /* rows that descenders reach below that */
};

/*
 * Draws one line of text as one primitive, rotated about the pixel (x, y). Caps and joins are
 * round. A character that the font lacks, or malformed UTF-8, shows as a box.
 */
FBL_API int fbl_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
		     const struct fbl_text_style *style);
FBL_API int fbl_text_measure(const char *text, int32_t size, struct fbl_text_extent *out);

/* A glyph's strokes, for callers that lay out text themselves. */
#define FBL_GLYPH_MAX_POINTS 256
#define FBL_GLYPH_MAX_STROKES 16
#define FBL_GLYPH_UNIT 4096

/*
 * An H spans 0 to FBL_GLYPH_UNIT in x and y. Here y grows upwards from the baseline. Narrower
 * characters are centred in that width, and wider ones are squeezed into it.
 */
struct fbl_glyph {
	size_t stroke_count;
	uint16_t stroke_ends[FBL_GLYPH_MAX_STROKES]; /* one past each stroke's last point */
	struct fbl_point points[FBL_GLYPH_MAX_POINTS];
};

/* Returns false, and gives a box, for a character that the font lacks. `out` may be NULL. */
FBL_API bool fbl_get_glyph(uint32_t code_point, struct fbl_glyph *out);

FBL_END_DECLS

#endif
