/*
 * For pictures of many small calls: the first failure is reported and remembered, so that the
 * caller checks once, at the end.
 */
#ifndef FBL_CLI_COMMON_GFX_H
#define FBL_CLI_COMMON_GFX_H

#include <fbline/fbline.h>

struct gfx {
	struct fbl_canvas *canvas;
	bool failed;
};

/* Takes the result of a library call. */
void gfx_check(struct gfx *gfx, int result);

void gfx_fill(struct gfx *gfx, int32_t x, int32_t y, int32_t width, int32_t height, uint32_t color);

/* Text whose weight suits its size. It is anti-aliased if it is large and the format has shades. */
void gfx_text(struct gfx *gfx, int32_t x, int32_t y, const char *text, struct fbl_text_style style,
	      uint32_t color);

int32_t gfx_text_width(struct gfx *gfx, const char *text, int32_t size);

/* What the canvas's format can show. */
bool gfx_has_color(const struct gfx *gfx);
bool gfx_has_shades(const struct gfx *gfx);
bool layout_has_shades(const struct fbl_layout *layout);

#endif
