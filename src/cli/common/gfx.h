/*
 * For pictures of many small calls. As in OpenGL, the first failure is remembered, so that the
 * caller checks once, at the end.
 */
#ifndef FBL_CLI_COMMON_GFX_H
#define FBL_CLI_COMMON_GFX_H

#include <fbline/fbline.h>

/* Takes the result of a library call, and reports the first failure. */
void gfx_check(int result);

/* Whether there was none since the previous call. */
bool gfx_succeeded(void);

void gfx_fill(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width, int32_t height,
	      uint32_t color);

/* Text whose weight suits its size. It is anti-aliased if it is large and the format has shades. */
void gfx_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	      struct fbl_text_style style, uint32_t color);

int32_t gfx_text_width(const char *text, int32_t size);

/* What the canvas's format can show. */
bool gfx_has_color(const struct fbl_canvas *canvas);
bool gfx_has_shades(const struct fbl_canvas *canvas);

#endif
