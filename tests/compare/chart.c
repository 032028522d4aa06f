#include "chart.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/common/image.h"

#define WIDTH 880
#define LEFT 170
#define RIGHT (WIDTH - 60)
#define TOP 84
#define BAR 11
#define ROW (CHART_BARS * BAR + 11)
#define BOTTOM (TOP + CHART_ROWS * ROW)

#define INK 0xff202428
#define GRID 0xffdcdfe3

static const struct {
	const char *name;
	uint32_t color;
} bars[CHART_BARS] = { { "fbl_line", 0xff9aa5b1 },
		       { "fbl_segments", 0xff1f77b4 },
		       { "fbl_segments, two threads", 0xffff7f0e } };

static void label(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text, int32_t size,
		  enum fbl_align align)
{
	fbl_set_color(canvas, INK);
	must(fbl_text(canvas, x, y, text,
		      &(struct fbl_text_style){ size, 0, align, FBL_BASELINE_MIDDLE }));
}

static void draw_legend(struct fbl_canvas *canvas)
{
	label(canvas, LEFT, 24, "Speed, as a ratio to the fastest other contender", 14,
	      FBL_ALIGN_LEFT);
	for (int32_t i = 0; i < CHART_BARS; i++) {
		fbl_set_color(canvas, bars[i].color);
		must(fbl_fill_rect(canvas, LEFT + 160 * i, 51, BAR, BAR));
		label(canvas, LEFT + 160 * i + 18, 56, bars[i].name, 11, FBL_ALIGN_LEFT);
	}
}

static void draw_grid(struct fbl_canvas *canvas, int32_t most, int32_t unit)
{
	for (int32_t ratio = 0; ratio <= most; ratio++) {
		char text[16];

		fbl_set_color(canvas, ratio == 1 ? INK : GRID);
		must(fbl_line(canvas, LEFT + ratio * unit, TOP - 6, LEFT + ratio * unit, BOTTOM));
		snprintf(text, sizeof(text), "%d", ratio);
		label(canvas, LEFT + ratio * unit, BOTTOM + 14, text, 11, FBL_ALIGN_CENTER);
	}
}

static void draw_row(struct fbl_canvas *canvas, int32_t row, const double *ratios, int32_t unit)
{
	char text[32];

	snprintf(text, sizeof(text), "%s, %s", shapes[row % SHAPE_COUNT].name,
		 row < SHAPE_COUNT ? "one colour" : "colour each");
	label(canvas, LEFT - 10, TOP + row * ROW + CHART_BARS * BAR / 2, text, 11, FBL_ALIGN_RIGHT);
	for (int32_t i = 0; i < CHART_BARS; i++) {
		const int32_t y = TOP + row * ROW + i * BAR;
		const int32_t length = (int32_t)lround(ratios[i] * unit);

		fbl_set_color(canvas, bars[i].color);
		must(fbl_fill_rect(canvas, LEFT, y, length, BAR - 1));
		snprintf(text, sizeof(text), "%.1f", ratios[i]);
		label(canvas, LEFT + length + 6, y + BAR / 2, text, 7, FBL_ALIGN_LEFT);
	}
}

void save_chart(const char *path, double (*ratios)[CHART_BARS])
{
	struct fbl_canvas *canvas = NULL;
	int32_t most = 1;

	for (size_t row = 0; row < CHART_ROWS; row++)
		for (size_t i = 0; i < CHART_BARS; i++)
			most = (int32_t)fmax(most, ceil(ratios[row][i]));
	must(fbl_canvas_create(&canvas, WIDTH, BOTTOM + 32, FBL_FORMAT_XRGB8888));
	must(fbl_clear(canvas, WHITE));
	draw_legend(canvas);
	draw_grid(canvas, most, (RIGHT - LEFT) / most);
	for (int32_t row = 0; row < CHART_ROWS; row++)
		draw_row(canvas, row, ratios[row], (RIGHT - LEFT) / most);
	if (!image_save(canvas, path))
		exit(EXIT_FAILURE);
	fbl_canvas_destroy(canvas);
}
