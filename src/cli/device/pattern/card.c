#include "cli/device/pattern/card.h"

#include <stdio.h>

#include "cli/common/gfx.h"

#define BLACK 0xff000000
#define WHITE 0xffffffff
#define RED 0xffff0000
#define GREEN 0xff00ff00
#define BLUE 0xff0000ff
#define GRID_GREY 0xff555555

struct card {
	struct gfx gfx;
	int32_t width, height;
	int32_t size; /* of text */
	int32_t pad;
	bool is_small; /* there is room for short labels only */
	bool is_strip; /* it is small and wide, so the circle and the panel sit side by side */
	bool has_color;
};

enum row {
	ROW_TITLE,
	ROW_RED,
	ROW_GREEN,
	ROW_BLUE,
	ROW_GREY,
	ROW_FORMAT,
	ROW_STRIPES,
};

static int32_t min_of(int32_t a, int32_t b)
{
	return a < b ? a : b;
}

/* White text on a black patch, so that no line runs through it. */
static void label(struct card *card, int32_t x, int32_t y, const char *text, enum fbl_align align)
{
	const int32_t width = gfx_text_width(&card->gfx, text, card->size);
	const int32_t left = x - (width - 1) * (int32_t)align / 2, pad = card->pad;

	gfx_fill(&card->gfx, left - pad, y - pad, width + 2 * pad, card->size + 2 * pad, BLACK);
	gfx_text(&card->gfx, left, y, text,
		 (struct fbl_text_style){ .size = card->size, .baseline = FBL_BASELINE_TOP },
		 WHITE);
}

/* The squares' side is a power of two, so that a fault's place can be read off. */
static int32_t grid_step(const struct card *card)
{
	int32_t step = 16;

	while (min_of(card->width, card->height) > 20 * step)
		step *= 2;
	return step;
}

static void draw_grid_and_diagonals(struct card *card)
{
	static const uint32_t dots[] = { 1, 3 };
	struct gfx *gfx = &card->gfx;
	struct fbl_canvas *canvas = gfx->canvas;
	const int32_t right = card->width - 1, bottom = card->height - 1, step = grid_step(card);
	const bool has_grey = fbl_canvas_layout(canvas)->bits_per_pixel > 1;

	fbl_set_color(canvas, has_grey ? GRID_GREY : WHITE);
	gfx_check(gfx, fbl_set_dash(canvas, dots, has_grey ? 0 : 2, 0));
	for (int32_t x = step; x < right; x += step)
		gfx_check(gfx, fbl_line(canvas, x, 0, x, bottom));
	for (int32_t y = step; y < bottom; y += step)
		gfx_check(gfx, fbl_line(canvas, 0, y, right, y));
	fbl_reset_pen(canvas);
	gfx_check(gfx, fbl_line(canvas, 0, 0, right, bottom));
	gfx_check(gfx, fbl_line(canvas, right, 0, 0, bottom));
}

static void draw_circle(struct card *card)
{
	const int32_t x = card->is_strip ? card->width / 4 : (card->width - 1) / 2;
	const int32_t radius =
		card->is_strip ? card->height / 3 : min_of(card->width, card->height) * 15 / 32;

	fbl_set_color(card->gfx.canvas, WHITE);
	gfx_check(&card->gfx, fbl_circle(card->gfx.canvas, x, (card->height - 1) / 2, radius));
}

/* A staircase in each edge, one pixel further in with each step: count those that are missing. */
static void draw_crop_gauges(struct card *card)
{
	const int32_t step_width = card->size / 2 + 1, steps = 8;

	for (int32_t i = 1; i <= steps && !card->is_small; i++) {
		const int32_t x = card->width / 2 + (2 * i - steps - 2) * step_width;
		const int32_t y = card->height / 2 + (2 * i - steps - 2) * step_width;

		gfx_fill(&card->gfx, x, 1, step_width, i, WHITE);
		gfx_fill(&card->gfx, x, card->height - 1 - i, step_width, i, WHITE);
		gfx_fill(&card->gfx, 1, y, i, step_width, WHITE);
		gfx_fill(&card->gfx, card->width - 1 - i, y, i, step_width, WHITE);
	}
}

/* A square, a disc, a triangle and a ring tell the corners apart even without colour. */
static void draw_mark(struct card *card, size_t corner, int32_t x, int32_t y, int32_t radius)
{
	static const uint32_t colors[] = { RED, GREEN, BLUE, WHITE };
	struct fbl_canvas *canvas = card->gfx.canvas;
	const int32_t side = 2 * radius + 1, pad = card->pad;
	const struct fbl_point triangle[] = { { x - radius, y - radius },
					      { x + radius, y + radius },
					      { x - radius, y + radius } };

	gfx_fill(&card->gfx, x - radius - pad, y - radius - pad, side + 2 * pad, side + 2 * pad,
		 BLACK);
	fbl_set_color(canvas, card->has_color ? colors[corner] : WHITE);
	gfx_check(&card->gfx, corner == 0
				      ? fbl_fill_rect(canvas, x - radius, y - radius, side, side)
			      : corner == 1 ? fbl_fill_circle(canvas, x, y, radius)
			      : corner == 2 ? fbl_fill_polygon(canvas, triangle, 3)
					    : fbl_circle(canvas, x, y, radius));
}

static void draw_corners(struct card *card)
{
	static const char *const names[] = { "TOP LEFT", "TOP RIGHT", "BOTTOM LEFT",
					     "BOTTOM RIGHT" };
	static const char *const initials[] = { "TL", "TR", "BL", "BR" };
	const int32_t radius = card->is_small ? card->size / 2 : card->size;
	const int32_t inset = 1 + card->pad + radius, text_inset = inset + radius + 2 + card->pad;

	for (size_t corner = 0; corner < 4; corner++) {
		const bool is_right = corner % 2;
		const int32_t y = corner < 2 ? inset : card->height - 1 - inset;

		draw_mark(card, corner, is_right ? card->width - 1 - inset : inset, y, radius);
		label(card, is_right ? card->width - 1 - text_inset : text_inset,
		      y - card->size / 2, (card->is_small ? initials : names)[corner],
		      is_right ? FBL_ALIGN_RIGHT : FBL_ALIGN_LEFT);
	}
}

static void draw_ramp(struct card *card, struct fbl_rect at, const char *name, uint32_t color)
{
	const char initial[] = { name[0], '\0' };
	const int32_t indent =
		2 * card->pad +
		gfx_text_width(&card->gfx, card->is_small ? "W" : "GREEN", card->size);
	const int32_t length = at.width - indent;

	label(card, at.x, at.y + (at.height - card->size) / 2, card->is_small ? initial : name,
	      FBL_ALIGN_LEFT);
	for (int32_t i = 0; i < length; i++) {
		const uint32_t intensity = (uint32_t)(i == length - 1 ? 255 : 256 * i / length);

		gfx_fill(&card->gfx, at.x + indent + i, at.y, 1, at.height,
			 color & (BLACK | intensity * 0x010101));
	}
}

/* Single pixels on and off, across and down. A scaler turns them into grey or into bands. */
static void draw_stripes(struct card *card, struct fbl_rect at)
{
	const int32_t half = at.width / 2;

	for (int32_t x = 0; x < half - card->pad; x += 2)
		gfx_fill(&card->gfx, at.x + x, at.y, 1, at.height, WHITE);
	for (int32_t y = 0; y < at.height; y += 2)
		gfx_fill(&card->gfx, at.x + half, at.y + y, at.width - half, 1, WHITE);
}

static void draw_row(struct card *card, enum row row, struct fbl_rect at)
{
	static const char *const names[] = { [ROW_RED] = "RED", "GREEN", "BLUE", "WHITE" };
	static const uint32_t colors[] = { [ROW_RED] = RED, GREEN, BLUE, WHITE };
	const char *format = fbl_format_name(fbl_canvas_format(card->gfx.canvas));
	const int32_t middle = at.x + (at.width - 1) / 2, top = at.y + (at.height - card->size) / 2;
	char text[64];

	switch (row) {
	case ROW_TITLE:
		snprintf(text, sizeof(text), "%dx%d", card->width, card->height);
		label(card, middle, top, text, FBL_ALIGN_CENTER);
		break;
	case ROW_FORMAT:
		snprintf(text, sizeof(text), "%u bits",
			 fbl_canvas_layout(card->gfx.canvas)->bits_per_pixel);
		label(card, middle, top, format ? format : text, FBL_ALIGN_CENTER);
		break;
	case ROW_STRIPES:
		draw_stripes(card, at);
		break;
	default:
		draw_ramp(card, at, names[row], colors[row]);
	}
}

/* As many rows as fit between the corners' labels. */
static void draw_panel(struct card *card)
{
	static const enum row in_color[] = { ROW_TITLE, ROW_RED,     ROW_GREEN, ROW_BLUE,
					     ROW_GREY,	ROW_STRIPES, ROW_FORMAT };
	static const enum row in_grey[] = { ROW_TITLE, ROW_GREY, ROW_STRIPES, ROW_FORMAT };
	const enum row *rows = card->has_color ? in_color : in_grey;
	const int32_t row_count = card->has_color ? sizeof(in_color) / sizeof(*rows)
						  : sizeof(in_grey) / sizeof(*rows);
	const int32_t pad = card->pad, row_height = card->is_small ? card->size : 2 * card->size;
	const int32_t pitch = row_height + pad + 1;
	const int32_t room = card->height - (card->is_small ? 2 * pitch : 3 * pitch) - 2 * pad;
	const int32_t count = room < pitch ? 1 : min_of(row_count, room / pitch);
	const int32_t width =
		card->is_strip ? card->width * 3 / 8 : min_of(card->width, card->height) * 19 / 32;
	const int32_t height = count * pitch - pad - 1;
	const int32_t x = card->is_strip ? card->width * 9 / 16 : (card->width - width) / 2;
	const int32_t y = (card->height - height) / 2;

	gfx_fill(&card->gfx, x - 2 * pad, y - 2 * pad, width + 4 * pad, height + 4 * pad, BLACK);
	for (int32_t i = 0; i < count; i++)
		draw_row(card, rows[i], (struct fbl_rect){ x, y + i * pitch, width, row_height });
}

bool draw_card(struct fbl_canvas *canvas)
{
	struct card card = { { canvas, false },
			     fbl_canvas_width(canvas),
			     .height = fbl_canvas_height(canvas) };
	const int32_t side = min_of(card.width, card.height);

	card.has_color = gfx_has_color(&card.gfx);
	card.is_small = side < 200;
	card.is_strip = card.height < 96 && card.width >= 3 * card.height / 2;
	card.size = side >= 7 * 36 ? side / 36 : side >= (card.has_color ? 96 : 48) ? 7 : 5;
	card.pad = card.is_small ? 1 : card.size / 3;

	gfx_check(&card.gfx, fbl_clear(canvas, BLACK));
	draw_grid_and_diagonals(&card);
	draw_crop_gauges(&card);
	draw_panel(&card);
	draw_circle(&card);
	draw_corners(&card);
	fbl_set_color(canvas, WHITE);
	gfx_check(&card.gfx, fbl_stroke_rect(canvas, 0, 0, card.width, card.height));
	return !card.gfx.failed;
}
