#include "cli/common/gfx.h"

#include "cli/common/report.h"

#define SMALLEST_SMOOTH_TEXT 12

void gfx_check(struct gfx *gfx, int result)
{
	if (result < 0 && !gfx->failed) {
		report_library();
		gfx->failed = true;
	}
}

/* These pictures count on dark colours being unlit, also on a panel whose pen starts mono. */
void gfx_fill(struct gfx *gfx, int32_t x, int32_t y, int32_t width, int32_t height, uint32_t color)
{
	fbl_set_mono(gfx->canvas, false);
	fbl_set_color(gfx->canvas, color);
	if (width > 0 && height > 0)
		gfx_check(gfx, fbl_fill_rect(gfx->canvas, x, y, width, height));
}

void gfx_text(struct gfx *gfx, int32_t x, int32_t y, const char *text, struct fbl_text_style style,
	      uint32_t color)
{
	const bool is_large = style.size >= SMALLEST_SMOOTH_TEXT;

	fbl_reset_pen(gfx->canvas);
	fbl_set_mono(gfx->canvas, false);
	fbl_set_color(gfx->canvas, color);
	fbl_set_antialias(gfx->canvas, is_large && gfx_has_shades(gfx));
	if (is_large)
		gfx_check(gfx, fbl_set_width(gfx->canvas, FBL_ONE / 2 + style.size * FBL_ONE / 14));
	gfx_check(gfx, fbl_text(gfx->canvas, x, y, text, &style));
	fbl_reset_pen(gfx->canvas);
	fbl_set_mono(gfx->canvas, false);
}

int32_t gfx_text_width(struct gfx *gfx, const char *text, int32_t size)
{
	struct fbl_text_extent extent = { 0 };

	gfx_check(gfx, fbl_text_measure(text, size, &extent));
	return extent.width;
}

bool gfx_has_color(const struct gfx *gfx)
{
	const struct fbl_layout *layout = fbl_canvas_layout(gfx->canvas);

	return layout->model == FBL_MODEL_RGB ||
	       (layout->model == FBL_MODEL_PALETTE && layout->bits_per_pixel >= 4);
}

bool gfx_has_shades(const struct gfx *gfx)
{
	return layout_has_shades(fbl_canvas_layout(gfx->canvas));
}

bool layout_has_shades(const struct fbl_layout *layout)
{
	return layout->model != FBL_MODEL_PALETTE && layout->red.length >= 4;
}
