#include "cli/plot/chart/painter.h"

#include "cli/common/font.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof(*(array))))

static const uint32_t on_black[] = { 0xff4db8ff, 0xffffa62b, 0xff5ddc7a, 0xffff6670, 0xffc792ff,
				     0xfff5e663, 0xff45e0d8, 0xffff8fd0, 0xffd9dee6, 0xffb59a6b };
static const uint32_t on_white[] = { 0xff0b66c3, 0xffe06c00, 0xff1a8f3c, 0xffd0202f, 0xff7d3fc4,
				     0xff9a8400, 0xff008c8c, 0xffd0409a, 0xff444a52, 0xff7a5230 };
static const uint32_t white[] = { 0xffffffff }, black[] = { 0xff000000 };

/* By whether the background is light, then whether there is colour. */
static const struct theme themes[2][2] = {
	{ { 0xff000000, 0xff000000, 0xffffffff, 0xffffffff, 0xffffffff, 0xffffffff, 0xffffffff,
	    white, 1 },
	  { 0xff000000, 0xff101418, 0xff282e36, 0xff505a66, 0xffb0b8c4, 0xfff0f2f5, 0xffffc040,
	    on_black, COUNT(on_black) } },
	{ { 0xffffffff, 0xffffffff, 0xff000000, 0xff000000, 0xff000000, 0xff000000, 0xff000000,
	    black, 1 },
	  { 0xffffffff, 0xfff8f9fb, 0xffdde1e6, 0xff9aa3ad, 0xff444a52, 0xff101418, 0xffb03000,
	    on_white, COUNT(on_white) } },
};

void painter_init(struct painter *painter, struct fbl_canvas *canvas, struct chart *chart)
{
	int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	double scale = fmin(fmax(width, height) / 80.0, fmin(width, height) / 48.0);
	int32_t text = scale < 2.5 ? 5 : (int32_t)(4.5 + scale * 0.65);

	*painter = (struct painter){
		.canvas = canvas,
		.theme = &themes[chart->settings.light][gfx_has_color(canvas)],
		.chart = chart,
		.width = width,
		.height = height,
		.text_size = text,
		.title_size = text < 7 ? text : text + text / 3,
		.edge = text < 7 ? 0 : text * 3 / 5 + 1,
		.gap = text < 7 ? 2 : text * 3 / 5,
		.hairline = 1 + text / 24,
		.has_shades =
			gfx_has_color(canvas) && fbl_canvas_layout(canvas)->bits_per_pixel >= 16,
		.entry_gap = text < 7 ? 4 : text * 3 / 2,
		.is_compact = text < 7,
	};
	painter->row_height = text + painter->gap + (text > 5);
	painter->key_width = text * (painter->theme->series_count > 1 ? 3 : 4) / 2;
	painter->line_width =
		painter->has_shades && text > 12 ? text * FBL_ONE / 9 : (1 + text / 16) * FBL_ONE;
}

static void use_pen(struct painter *painter, uint32_t color, int32_t width, bool smooth)
{
	fbl_set_color(painter->canvas, color);
	fbl_set_antialias(painter->canvas, smooth);
	fbl_set_width(painter->canvas, width);
	fbl_set_dash(painter->canvas, NULL, 0, 0);
}

void paint_grid_line(struct painter *painter, struct fbl_segment line)
{
	const int32_t width = painter->hairline;
	const uint32_t dots[] = { (uint32_t)width, (uint32_t)(7 * width) };

	if (painter->has_shades) {
		gfx_fill(painter->canvas, line.x0, line.y0,
			 line.x1 == line.x0 ? width : line.x1 - line.x0 + 1,
			 line.y1 == line.y0 ? width : line.y1 - line.y0 + 1, painter->theme->grid);
		return;
	}
	use_pen(painter, painter->theme->frame, width * FBL_ONE, false);
	fbl_set_dash(painter->canvas, dots, 2, 0);
	gfx_check(fbl_line(painter->canvas, line.x0, line.y0, line.x1, line.y1));
}

void paint_text(struct painter *painter, int32_t x, int32_t y, const char *text, uint32_t color)
{
	const struct fbl_text_style style = { painter->text_size, 0, FBL_ALIGN_LEFT,
					      FBL_BASELINE_TOP };
	/* Small letters are sharpest as plain lines. */
	const bool smooth = painter->has_shades && painter->text_size > 12;

	use_pen(painter, color, smooth ? painter->text_size * FBL_ONE / 10 : painter->line_width,
		smooth);
	gfx_check(font_draw(painter->chart->settings.font, painter->canvas, x, y, text, &style));
}

int32_t text_width(const struct painter *painter, const char *text)
{
	struct fbl_text_extent extent;

	return font_measure(painter->chart->settings.font, painter->canvas, text,
			    painter->text_size, &extent)
		       ? 0
		       : extent.width;
}

uint32_t series_color(const struct painter *painter, const struct series *series)
{
	return painter->theme->series[series->style % painter->theme->series_count];
}

bool use_series_pen(struct painter *painter, const struct series *series)
{
	static const struct {
		size_t count;
		uint32_t lengths[6];
	} patterns[] = {
		{ 0, { 0 } },	 { 2, { 4, 2 } }, { 2, { 1, 1 } }, { 4, { 5, 2, 1, 2 } },
		{ 2, { 2, 2 } }, { 2, { 8, 2 } }, { 2, { 1, 3 } }, { 6, { 4, 1, 1, 1, 1, 1 } },
	};
	const uint32_t color = series_color(painter, series);
	uint32_t scale = 1 + (uint32_t)painter->text_size / 10, lengths[6];
	int pattern = 0;

	/* Smoothing a thin line doubles the cost of a frame, and makes it shimmer as it scrolls. */
	bool smooth = painter->has_shades &&
		      (!painter->chart->settings.live || painter->line_width > FBL_ONE);

	/* Dashes only tell apart series that share both a panel and a colour. */
	FOR_PANEL (other, painter->chart, series->panel)
		if (other->style < series->style && series_color(painter, other) == color)
			pattern = (pattern + 1) % COUNT(patterns);
	for (size_t i = 0; i < patterns[pattern].count; i++)
		lengths[i] = patterns[pattern].lengths[i] * scale;
	use_pen(painter, color, painter->line_width, smooth);
	fbl_set_dash(painter->canvas, lengths, patterns[pattern].count, 0);
	return pattern;
}
