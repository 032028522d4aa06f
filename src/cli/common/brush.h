/*
 * For pictures of many small calls: the first failure is reported and remembered, so that the
 * caller checks once, at the end.
 */
#ifndef FBL_CLI_COMMON_BRUSH_H
#define FBL_CLI_COMMON_BRUSH_H

#include <fbline/fbline.h>

struct brush {
	struct fbl_canvas *canvas;
	bool failed;
};

/* Takes the result of a library call. */
void brush_check(struct brush *brush, int result);

void brush_fill(struct brush *brush, int32_t x, int32_t y, int32_t width, int32_t height,
		uint32_t color);

/* Text whose weight suits its size. It is anti-aliased if it is large and the format has shades. */
void brush_text(struct brush *brush, int32_t x, int32_t y, const char *text,
		struct fbl_text_style style, uint32_t color);

int32_t brush_text_width(struct brush *brush, const char *text, int32_t size);

/* What the canvas's format can show. */
bool brush_has_color(const struct brush *brush);
bool brush_has_shades(const struct brush *brush);

#endif
