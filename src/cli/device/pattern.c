/* fbline pattern: a test card, solid colours or a moving bar, for bringing up a panel. */
#include <stdio.h>
#include <sys/param.h>

#include "cli/common/clock.h"
#include "cli/common/gfx.h"
#include "cli/common/screen.h"

#define BLACK 0xff000000
#define WHITE 0xffffffff
#define RED 0xffff0000
#define GREEN 0xff00ff00
#define BLUE 0xff0000ff
#define GREY 0xff808080
#define GRID_GREY 0xff555555
#define COLOR_MS 2000
#define BAR_FRAMES 120 /* to cross the screen */

struct card {
	struct fbl_canvas *canvas;
	int32_t width, height;
	int32_t size; /* of text */
	int32_t pad;
	bool is_small; /* there is room for short labels only */
	bool is_strip; /* it is small and wide, so the circle and the panel sit side by side */
	bool has_color;
};

static const uint32_t primaries[] = { RED, GREEN, BLUE, WHITE };

static bool shows_colors, shows_bar;

/* White text on a black patch, so that no line runs through it. */
static void label(struct card *card, int32_t x, int32_t y, const char *text, enum fbl_align align)
{
	const int32_t width = gfx_text_width(text, card->size);
	const int32_t left = x - (width - 1) * (int32_t)align / 2, pad = card->pad;

	gfx_fill(card->canvas, left - pad, y - pad, width + 2 * pad, card->size + 2 * pad, BLACK);
	gfx_text(card->canvas, left, y, text,
		 (struct fbl_text_style){ .size = card->size, .baseline = FBL_BASELINE_TOP },
		 WHITE);
}

/* The squares' side is a power of two, so that a fault's place can be read off. */
static int32_t grid_step(const struct card *card)
{
	int32_t step = 16;

	while (MIN(card->width, card->height) > 20 * step)
		step *= 2;
	return step;
}

static void draw_grid_and_diagonals(struct card *card)
{
	static const uint32_t dots[] = { 1, 3 };
	struct fbl_canvas *canvas = card->canvas;
	const int32_t right = card->width - 1, bottom = card->height - 1, step = grid_step(card);
	const bool has_grey = fbl_canvas_layout(canvas)->bits_per_pixel > 1;

	fbl_set_color(canvas, has_grey ? GRID_GREY : WHITE);
	fbl_set_dash(canvas, dots, has_grey ? 0 : 2, 0);
	for (int32_t x = step; x < right; x += step)
		gfx_check(fbl_line(canvas, x, 0, x, bottom));
	for (int32_t y = step; y < bottom; y += step)
		gfx_check(fbl_line(canvas, 0, y, right, y));
	fbl_reset_pen(canvas);
	gfx_check(fbl_line(canvas, 0, 0, right, bottom));
	gfx_check(fbl_line(canvas, right, 0, 0, bottom));
}

static void draw_circle(struct card *card)
{
	const int32_t x = card->is_strip ? card->width / 4 : (card->width - 1) / 2;
	const int32_t radius =
		card->is_strip ? card->height / 3 : MIN(card->width, card->height) * 15 / 32;

	fbl_set_color(card->canvas, WHITE);
	gfx_check(fbl_circle(card->canvas, x, (card->height - 1) / 2, radius));
}

/* A staircase in each edge, one pixel further in with each step: count those that are missing. */
static void draw_crop_gauges(struct card *card)
{
	const int32_t step_width = card->size / 2 + 1, steps = 8;

	for (int32_t i = 1; i <= steps && !card->is_small; i++) {
		const int32_t x = card->width / 2 + (2 * i - steps - 2) * step_width;
		const int32_t y = card->height / 2 + (2 * i - steps - 2) * step_width;

		gfx_fill(card->canvas, x, 1, step_width, i, WHITE);
		gfx_fill(card->canvas, x, card->height - 1 - i, step_width, i, WHITE);
		gfx_fill(card->canvas, 1, y, i, step_width, WHITE);
		gfx_fill(card->canvas, card->width - 1 - i, y, i, step_width, WHITE);
	}
}

/* A square, a disc, a triangle and a ring tell the corners apart even without colour. */
static void draw_mark(struct card *card, size_t corner, int32_t x, int32_t y, int32_t radius)
{
	struct fbl_canvas *canvas = card->canvas;
	const int32_t side = 2 * radius + 1, pad = card->pad;
	const struct fbl_point triangle[] = { { x - radius, y - radius },
					      { x + radius, y + radius },
					      { x - radius, y + radius } };

	gfx_fill(card->canvas, x - radius - pad, y - radius - pad, side + 2 * pad, side + 2 * pad,
		 BLACK);
	fbl_set_color(canvas, card->has_color ? primaries[corner] : WHITE);
	gfx_check(corner == 0	? fbl_fill_rect(canvas, x - radius, y - radius, side, side)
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
		2 * card->pad + gfx_text_width(card->is_small ? "W" : "GREEN", card->size);
	const int32_t length = at.width - indent;

	label(card, at.x, at.y + (at.height - card->size) / 2, card->is_small ? initial : name,
	      FBL_ALIGN_LEFT);
	for (int32_t i = 0; i < length; i++) {
		const uint32_t intensity = (uint32_t)(i == length - 1 ? 255 : 256 * i / length);

		gfx_fill(card->canvas, at.x + indent + i, at.y, 1, at.height,
			 color & (BLACK | intensity * 0x010101));
	}
}

/* Single pixels on and off, across and down. A scaler turns them into grey or into bands. */
static void draw_stripes(struct card *card, struct fbl_rect at)
{
	const int32_t half = at.width / 2;

	for (int32_t x = 0; x < half - card->pad; x += 2)
		gfx_fill(card->canvas, at.x + x, at.y, 1, at.height, WHITE);
	for (int32_t y = 0; y < at.height; y += 2)
		gfx_fill(card->canvas, at.x + half, at.y + y, at.width - half, 1, WHITE);
}

/* The size, the ramps, the stripes and the format: as many as fit between the corners' labels. */
static void draw_panel(struct card *card)
{
	static const char *const names[] = { "RED", "GREEN", "BLUE", "WHITE" };
	const int32_t ramps = card->has_color ? 4 : 1, row_count = ramps + 3;
	const int32_t pad = card->pad, row_height = card->is_small ? card->size : 2 * card->size;
	const int32_t pitch = row_height + pad + 1;
	const int32_t room = card->height - (card->is_small ? 2 * pitch : 3 * pitch) - 2 * pad;
	const int32_t count = room < pitch ? 1 : MIN(row_count, room / pitch);
	const int32_t width =
		card->is_strip ? card->width * 3 / 8 : MIN(card->width, card->height) * 19 / 32;
	const int32_t height = count * pitch - pad - 1;
	const int32_t x = card->is_strip ? card->width * 9 / 16 : (card->width - width) / 2;
	const int32_t y = (card->height - height) / 2;
	const char *format = fbl_format_name(fbl_canvas_format(card->canvas));
	char size[32], depth[32];

	snprintf(size, sizeof(size), "%dx%d", card->width, card->height);
	snprintf(depth, sizeof(depth), "%u bits", fbl_canvas_layout(card->canvas)->bits_per_pixel);
	gfx_fill(card->canvas, x - 2 * pad, y - 2 * pad, width + 4 * pad, height + 4 * pad, BLACK);
	for (int32_t i = 0; i < count; i++) {
		const struct fbl_rect at = { x, y + i * pitch, width, row_height };

		if (i == 0 || i == ramps + 2)
			label(card, x + (width - 1) / 2, at.y + (row_height - card->size) / 2,
			      i == 0   ? size
			      : format ? format
				       : depth,
			      FBL_ALIGN_CENTER);
		else if (i <= ramps)
			draw_ramp(card, at, names[3 - ramps + i], primaries[3 - ramps + i]);
		else
			draw_stripes(card, at);
	}
}

static bool draw_card(void *screen)
{
	struct fbl_canvas *canvas = screen_canvas(screen);
	struct card card = { canvas, fbl_canvas_width(canvas),
			     .height = fbl_canvas_height(canvas) };
	const int32_t side = MIN(card.width, card.height);

	card.has_color = gfx_has_color(canvas);
	card.is_small = side < 200;
	card.is_strip = card.height < 96 && card.width >= 3 * card.height / 2;
	card.size = side >= 7 * 36 ? side / 36 : side >= (card.has_color ? 96 : 48) ? 7 : 5;
	card.pad = card.is_small ? 1 : card.size / 3;

	gfx_check(fbl_clear(canvas, BLACK));
	draw_grid_and_diagonals(&card);
	draw_crop_gauges(&card);
	draw_panel(&card);
	draw_circle(&card);
	draw_corners(&card);
	fbl_set_color(canvas, WHITE);
	gfx_check(fbl_stroke_rect(canvas, 0, 0, card.width, card.height));
	return gfx_succeeded();
}

/* Without colour the cycle starts at white, and with one bit it has no grey either. */
static uint32_t color_of(const struct fbl_canvas *canvas, uint64_t frame)
{
	static const uint32_t colors[] = { RED, GREEN, BLUE, WHITE, GREY, BLACK };

	if (fbl_canvas_layout(canvas)->bits_per_pixel == 1)
		return frame % 2 ? BLACK : WHITE;
	return colors[gfx_has_color(canvas) ? frame % 6 : 3 + frame % 3];
}

/*
 * The bar moves by the same step in each frame, so a tear breaks its edges and a dropped frame
 * makes it stutter. What leaves on the right comes in on the left.
 */
static bool draw_frame(struct fbl_canvas *canvas, uint64_t frame)
{
	const int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	const int32_t step = (width + BAR_FRAMES - 1) / BAR_FRAMES, thickness = width / 16 + 1;
	const int32_t x = (int32_t)(frame * (uint64_t)step % (uint64_t)width);

	gfx_check(fbl_clear(canvas, shows_bar ? BLACK : color_of(canvas, frame)));
	if (shows_bar) {
		gfx_fill(canvas, x, 0, thickness, height, WHITE);
		gfx_fill(canvas, x - width, 0, thickness, height, WHITE);
	}
	return gfx_succeeded();
}

/* What is saved or kept is the first frame. */
static bool play(struct screen *screen, const struct options *options, int64_t length_ms)
{
	const int64_t end = length_ms < 0 ? INT64_MAX : clock_ms() + length_ms;
	const int64_t frame_ms = shows_bar ? 0 : COLOR_MS;
	enum screen_event event;
	uint64_t frame = 0;

	if (!screen_is_live(screen) || options->keep || !length_ms)
		return draw_frame(screen_canvas(screen), 0);
	do {
		if (!screen_is_paused(screen) &&
		    !(draw_frame(screen_canvas(screen), frame++) && screen_flip(screen)))
			return false;

		const int64_t left = MAX(end - clock_ms(), 0);

		event = screen_wait(screen, -1,
				    screen_is_paused(screen) ? left : MIN(left, frame_ms));
	} while (event == SCREEN_TIMEOUT && clock_ms() < end);
	return event != SCREEN_FAILED &&
	       (!(options->output || options->checksum) || draw_frame(screen_canvas(screen), 0));
}

static enum exit_status run_pattern(struct options *options)
{
	if (shows_colors && shows_bar)
		return usage_error("--colors does not go with --bar");

	/* --hold sets how long a pattern moves, so its last frame is not held as well. */
	const bool moves = shows_colors || shows_bar;
	const int64_t length_ms = options->hold_ms;

	options->may_pause = moves;
	if (moves)
		options->hold_ms = 0;

	struct screen *screen = screen_open(options);

	if (!screen)
		return EXIT_FAILED;
	if (options->terminal && !moves)
		screen_follow_size(screen, draw_card, screen);

	const bool done = moves ? play(screen, options, length_ms) : draw_card(screen);

	return screen_close(screen, done ? EXIT_DONE : EXIT_FAILED);
}

static const struct option_spec specs[] = {
	{ "colors", NULL, "cycle solid colours, for dead pixels; Space pauses",
	  .flag = &shows_colors },
	{ "bar", NULL, "move a bar across the screen, for tearing", .flag = &shows_bar },
	{ 0 },
};

const struct command pattern_command = {
	.name = "pattern",
	.summary = "Show a test card, for bringing up a panel.\n"
		   "It reveals a wrong stride, crop, mirror, rotation or channel order.",
	.examples = "fbline pattern\n"
		    "fbline pattern --target fb:/dev/fb1 --rotate 90\n"
		    "fbline pattern --bar --hold 10\n"
		    "fbline pattern --size 128x64 --format R1 -o card.png\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD,
	.specs = specs,
	.run = run_pattern,
};
