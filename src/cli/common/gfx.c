#include "cli/common/gfx.h"

#include "cli/common/report.h"

#define SMALLEST_SMOOTH_TEXT 12

static bool has_failed;

void gfx_check(int result)
{
	has_failed = has_failed || !succeeded(result);
}

bool gfx_succeeded(void)
{
	const bool had_failed = has_failed;

	has_failed = false;
	return !had_failed;
}

/* These pictures count on dark colours being unlit, also on a panel whose pen starts mono. */
void gfx_fill(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width, int32_t height,
	      uint32_t color)
{
	fbl_set_mono(canvas, false);
	fbl_set_color(canvas, color);
	if (width > 0 && height > 0)
		gfx_check(fbl_fill_rect(canvas, x, y, width, height));
}

void gfx_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	      struct fbl_text_style style, uint32_t color)
{
	const bool is_large = style.size >= SMALLEST_SMOOTH_TEXT;

	fbl_reset_pen(canvas);
	fbl_set_mono(canvas, false);
	fbl_set_color(canvas, color);
	fbl_set_antialias(canvas, is_large && gfx_has_shades(canvas));
	if (is_large)
		fbl_set_width(canvas, FBL_ONE / 2 + style.size * FBL_ONE / 14);
	gfx_check(fbl_text(canvas, x, y, text, &style));
	fbl_reset_pen(canvas);
	fbl_set_mono(canvas, false);
}

int32_t gfx_text_width(const char *text, int32_t size)
{
	struct fbl_text_extent extent = { 0 };

	gfx_check(fbl_text_measure(text, size, &extent));
	return extent.width;
}

bool gfx_has_color(const struct fbl_canvas *canvas)
{
	const struct fbl_layout *layout = fbl_canvas_layout(canvas);

	return layout->model == FBL_MODEL_RGB ||
	       (layout->model == FBL_MODEL_PALETTE && layout->bits_per_pixel >= 4);
}

bool gfx_has_shades(const struct fbl_canvas *canvas)
{
	const struct fbl_layout *layout = fbl_canvas_layout(canvas);

	return layout->model != FBL_MODEL_PALETTE && layout->red.length >= 4;
}
