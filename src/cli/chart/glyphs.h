/* A cache of small glyphs as spans, so that each is rasterised once rather than in every frame. */
#ifndef FBL_CLI_CHART_GLYPHS_H
#define FBL_CLI_CHART_GLYPHS_H

#include <fbline/fbline.h>

#define GLYPH_COUNT 256 /* Latin-1, which has the degree and micro signs */
#define GLYPH_MAX_SPANS 80
#define LAYOUT_MAX_GLYPHS 48

struct glyph {
	uint8_t width; /* 0 until it is cached */
	uint8_t count;
	struct glyph_span {
		uint8_t left, right, y;
	} spans[GLYPH_MAX_SPANS];
	uint8_t advances[GLYPH_COUNT]; /* to each character that may follow; 0 until measured */
};

/* Starts as zeros. */
struct glyph_cache {
	int32_t size;
	struct glyph at[GLYPH_COUNT];
};

struct glyph_layout {
	int32_t width;
	size_t count;
	struct {
		const struct glyph *glyph;
		int32_t x;
	} letters[LAYOUT_MAX_GLYPHS];
};

/* Sets the height of a capital. A new size empties the cache. */
void glyphs_resize(struct glyph_cache *cache, int32_t size);

/* Returns false if the text is too long, too large or not Latin-1, or if memory is short. */
bool glyphs_lay_out(struct glyph_cache *cache, const char *text, struct glyph_layout *out);

/* Draws with the canvas's pen, which must be thin. `y` is the top of the capitals. */
int glyphs_draw(const struct glyph_layout *text, struct fbl_canvas *canvas, int32_t x, int32_t y);

#endif
