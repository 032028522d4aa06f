#include "cli/common/brush.h"

#include "cli/common/report.h"

#define SMALLEST_SMOOTH_TEXT 12

void brush_check(struct brush *brush, int result)
{
	if (result < 0 && !brush->failed) {
		report_library();
		brush->failed = true;
	}
}

void brush_fill(struct brush *brush, int32_t x, int32_t y, int32_t width, int32_t height,
		uint32_t color)
{
	fbl_set_color(brush->canvas, color);
	if (width > 0 && height > 0)
		brush_check(brush, fbl_fill_rect(brush->canvas, x, y, width, height));
}

void brush_text(struct brush *brush, int32_t x, int32_t y, const char *text,
		struct fbl_text_style style, uint32_t color)
{
	const bool is_large = style.size >= SMALLEST_SMOOTH_TEXT;

	fbl_reset_pen(brush->canvas);
	fbl_set_color(brush->canvas, color);
	fbl_set_antialias(brush->canvas, is_large && brush_has_shades(brush));
	if (is_large)
		brush_check(brush,
			    fbl_set_width(brush->canvas, FBL_ONE / 2 + style.size * FBL_ONE / 14));
	brush_check(brush, fbl_text(brush->canvas, x, y, text, &style));
	fbl_reset_pen(brush->canvas);
}

int32_t brush_text_width(struct brush *brush, const char *text, int32_t size)
{
	struct fbl_text_extent extent = { 0 };

	brush_check(brush, fbl_text_measure(text, size, &extent));
	return extent.width;
}

bool brush_has_color(const struct brush *brush)
{
	const struct fbl_layout *layout = fbl_canvas_layout(brush->canvas);

	return layout->model == FBL_MODEL_RGB ||
	       (layout->model == FBL_MODEL_PALETTE && layout->bits_per_pixel >= 4);
}

bool brush_has_shades(const struct brush *brush)
{
	const struct fbl_layout *layout = fbl_canvas_layout(brush->canvas);

	return layout->model != FBL_MODEL_PALETTE && layout->red.length >= 4;
}
