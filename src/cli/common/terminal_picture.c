#include "cli/common/terminal_picture.h"

#ifdef WITH_CHAFA
#include <chafa.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#define UPPER_HALF 0x2580
#define BRAILLE 0x2800
#define BRIGHTEST_PAPER 32

/* The pixels of one character cell. */
struct cell {
	int width, height;
};

static const struct cell half_blocks = { 1, 2 }, dots = { 2, 4 };

static ChafaTermInfo *info;
static ChafaPixelMode pixel_mode;

static bool has(ChafaTermSeq sequence)
{
	return chafa_term_info_have_seq(info, sequence);
}

static bool fits(struct winsize window, struct cell cell, int width, int height)
{
	return width <= window.ws_col * cell.width && height <= window.ws_row * cell.height;
}

/* Half blocks give each pixel its own colour, so dots are only for a picture that needs them. */
static struct cell cell_for(struct winsize window, int width, int height)
{
	if (pixel_mode == CHAFA_PIXEL_MODE_SYMBOLS)
		return fits(window, dots, width, height) &&
				       !fits(window, half_blocks, width, height)
			       ? dots
			       : half_blocks;

	const struct cell cell = { window.ws_xpixel / window.ws_col,
				   window.ws_ypixel / window.ws_row };

	return cell.width && cell.height ? cell : (struct cell){ 8, 16 };
}

/* Graphics in the last row would scroll the screen. */
static int usable_rows(struct winsize window)
{
	return MAX(window.ws_row - (pixel_mode != CHAFA_PIXEL_MODE_SYMBOLS), 1);
}

static struct fbl_video_mode size_for(struct winsize window)
{
	const struct cell cell = cell_for(window, 128, 64);

	return (struct fbl_video_mode){ MIN(window.ws_col * cell.width, 800),
					MIN(usable_rows(window) * cell.height, 600), 0 };
}

static int distance(struct bitmap_pixel pixel, const int sum[3], int count)
{
	return abs(pixel.red * count - sum[0]) + abs(pixel.green * count - sum[1]) +
	       abs(pixel.blue * count - sum[2]);
}

/*
 * A mean would fade a thin line away. So a box of pixels becomes the one that is least like
 * samples of the 5x5 boxes around it, among which a line is the minority.
 */
static struct bitmap_pixel most_distinct(const struct bitmap *picture, struct fbl_rect box)
{
	const struct bitmap_pixel *first = &picture->pixels[box.y * picture->width + box.x],
				  *best = first;
	int sum[3] = { 0 }, count = 0, most = 0;

	if (box.width == 1 && box.height == 1)
		return *best;
	for (int y = box.y - 2 * box.height; y <= box.y + 2 * box.height; y += box.height) {
		for (int x = box.x - 2 * box.width; x <= box.x + 2 * box.width; x += box.width) {
			if (x < 0 || y < 0 || x >= picture->width || y >= picture->height)
				continue;
			sum[0] += picture->pixels[y * picture->width + x].red;
			sum[1] += picture->pixels[y * picture->width + x].green;
			sum[2] += picture->pixels[y * picture->width + x].blue;
			count++;
		}
	}
	for (int y = 0; y < box.height; y++, first += picture->width) {
		for (int x = 0; x < box.width; x++) {
			if (distance(first[x], sum, count) > most) {
				most = distance(first[x], sum, count);
				best = &first[x];
			}
		}
	}
	return *best;
}

static void resample(const struct bitmap *picture, struct bitmap_pixel *to, int stride, int width,
		     int height)
{
	for (int y = 0; y < height; y++, to += stride) {
		struct fbl_rect box = { .y = y * picture->height / height };

		box.height = MAX((y + 1) * picture->height / height - box.y, 1);
		for (int x = 0, end; x < width; x++, box.x = end) {
			end = (x + 1) * picture->width / width;
			box.width = MAX(end - box.x, 1);
			to[x] = most_distinct(picture, box);
			to[x].alpha = 0xff;
		}
	}
}

static int brightness(struct bitmap_pixel pixel)
{
	return MAX(pixel.red, MAX(pixel.green, pixel.blue));
}

static int rgb(struct bitmap_pixel pixel)
{
	return pixel.red << 16 | pixel.green << 8 | pixel.blue;
}

/* A cell has two colours: its brightest for the dots, and behind them its darkest or black. */
static void set_dots(ChafaCanvas *canvas, int column, int row, const struct bitmap_pixel *at,
		     ptrdiff_t stride)
{
	const struct bitmap_pixel by_bit[] = { at[0],	       at[stride],
					       at[2 * stride], at[1],
					       at[stride + 1], at[2 * stride + 1],
					       at[3 * stride], at[3 * stride + 1] };
	struct bitmap_pixel ink = *at, paper = *at;
	gunichar lit = 0;

	for (int bit = 0; bit < 8; bit++) {
		ink = brightness(by_bit[bit]) > brightness(ink) ? by_bit[bit] : ink;
		paper = brightness(by_bit[bit]) < brightness(paper) ? by_bit[bit] : paper;
	}
	if (brightness(paper) > BRIGHTEST_PAPER)
		paper = (struct bitmap_pixel){ 0 };
	for (int bit = 0; bit < 8; bit++)
		if (4 * brightness(by_bit[bit]) > 3 * brightness(paper) + brightness(ink))
			lit |= 1U << bit;
	chafa_canvas_set_char_at(canvas, column, row, lit ? BRAILLE + lit : ' ');
	chafa_canvas_set_colors_at(canvas, column, row, rgb(ink), rgb(paper));
}

/* Chafa's search for the likeliest symbol would lose dots, and take most of a frame's time. */
static void set_cell(ChafaCanvas *canvas, int column, int row, struct cell cell,
		     const struct bitmap_pixel *pixels, ptrdiff_t stride)
{
	const struct bitmap_pixel *at =
		pixels + stride * row * cell.height + (ptrdiff_t)column * cell.width;

	if (cell.width == dots.width) {
		set_dots(canvas, column, row, at, stride);
		return;
	}
	chafa_canvas_set_char_at(canvas, column, row,
				 rgb(*at) == rgb(at[stride]) ? ' ' : UPPER_HALF);
	chafa_canvas_set_colors_at(canvas, column, row, rgb(*at), rgb(at[stride]));
}

/* It is kept, since cells can be set only after a slow first drawing. */
static ChafaCanvas *canvas_for(int columns, int rows, struct cell cell)
{
	static ChafaCanvas *canvas;
	static int former[4];
	const int shape[4] = { columns, rows, cell.width, cell.height };

	if (!memcmp(shape, former, sizeof(shape)))
		return canvas;
	memcpy(former, shape, sizeof(shape));
	g_clear_pointer(&canvas, chafa_canvas_unref);

	ChafaCanvasConfig *config = chafa_canvas_config_new();

	chafa_canvas_config_set_geometry(config, columns, rows);
	chafa_canvas_config_set_pixel_mode(config, pixel_mode);
	if (pixel_mode != CHAFA_PIXEL_MODE_SYMBOLS)
		chafa_canvas_config_set_cell_geometry(config, cell.width, cell.height);
	else if (!has(CHAFA_TERM_SEQ_SET_COLOR_FGBG_DIRECT))
		chafa_canvas_config_set_canvas_mode(config, has(CHAFA_TERM_SEQ_SET_COLOR_FGBG_256)
								    ? CHAFA_CANVAS_MODE_INDEXED_240
								    : CHAFA_CANVAS_MODE_INDEXED_16);
	chafa_canvas_config_set_work_factor(config, 0);
	chafa_canvas_config_set_optimizations(config, CHAFA_OPTIMIZATION_REUSE_ATTRIBUTES);
	canvas = chafa_canvas_new(config);
	chafa_canvas_draw_all_pixels(canvas, CHAFA_PIXEL_RGB8, (guint8[3]){ 0 }, 1, 1, 3);
	chafa_canvas_config_unref(config);
	return canvas;
}

static char *text_of(const struct bitmap *picture, struct winsize window)
{
	const struct cell cell = cell_for(window, picture->width, picture->height);
	const double most = fmin((double)window.ws_col * cell.width / picture->width,
				 (double)usable_rows(window) * cell.height / picture->height);
	const double scale = most < 1 ? most : floor(most);
	const int width = MAX((int)lround(picture->width * scale), 1);
	const int height = MAX((int)lround(picture->height * scale), 1);
	const int columns = (width - 1) / cell.width + 1, rows = (height - 1) / cell.height + 1;
	const int stride = columns * cell.width;
	struct bitmap_pixel *pixels =
		g_new0(struct bitmap_pixel, (size_t)(stride * rows * cell.height));
	ChafaCanvas *canvas = canvas_for(columns, rows, cell);

	resample(picture, pixels, stride, width, height);
	if (pixel_mode == CHAFA_PIXEL_MODE_SYMBOLS)
		for (int index = 0; index < columns * rows; index++)
			set_cell(canvas, index % columns, index / columns, cell, pixels, stride);
	else
		chafa_canvas_draw_all_pixels(canvas, CHAFA_PIXEL_BGRA8_UNASSOCIATED,
					     (const guint8 *)pixels, stride, rows * cell.height,
					     4 * stride);
	g_free(pixels);
	return g_string_free(chafa_canvas_print(canvas, info), false);
}

const struct terminal_encoder *terminal_encoder(void)
{
	static struct terminal_encoder encoder = { size_for, text_of, "" };

	chafa_set_n_threads(1);
	info = chafa_term_db_detect(chafa_term_db_get_default(), environ);
	pixel_mode = has(CHAFA_TERM_SEQ_BEGIN_KITTY_IMMEDIATE_IMAGE_V1) ? CHAFA_PIXEL_MODE_KITTY
		     : has(CHAFA_TERM_SEQ_BEGIN_ITERM2_IMAGE)		? CHAFA_PIXEL_MODE_ITERM2
		     : has(CHAFA_TERM_SEQ_BEGIN_SIXELS)			? CHAFA_PIXEL_MODE_SIXELS
									: CHAFA_PIXEL_MODE_SYMBOLS;
	if (pixel_mode == CHAFA_PIXEL_MODE_KITTY)
		encoder.eraser = "\033_Ga=d,d=A,q=2\033\\";
	return &encoder;
}
#else
const struct terminal_encoder *terminal_encoder(void)
{
	return NULL;
}
#endif
