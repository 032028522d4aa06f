#include "support/board.h"

#include <stdlib.h>
#include <string.h>

#include "lib/internal.h"
#include "support/formula.h"

#define GUARD 0xa5
#define MARGIN 67

const uint32_t board_formats[] = { FBL_FORMAT_XRGB8888, FBL_FORMAT_RGB888, FBL_FORMAT_RGB565,
				   FBL_FORMAT_RGB332, FBL_FORMAT_R1 };

static uint32_t pixel_of(uint32_t bits, uint32_t argb)
{
	const uint32_t r = argb >> 16 & 255, g = argb >> 8 & 255, b = argb & 255;

	if (bits == 16)
		return r >> 3 << 11 | g >> 2 << 5 | b >> 3;
	if (bits == 8)
		return r >> 5 << 5 | g >> 5 << 2 | b >> 6;
	return bits == 1 ? (77 * r + 150 * g + 29 * b + 128) >> 15 : argb;
}

struct board board_open(int32_t width, int32_t height, uint32_t format, int32_t rotation)
{
	return board_open_padded(width, height, format, rotation, 5);
}

struct board board_open_padded(int32_t width, int32_t height, uint32_t format, int32_t rotation,
			       size_t padding)
{
	struct board board = { .width = width,
			       .height = height,
			       .rotation = rotation,
			       .bits = fbl_format_layout(format)->bits_per_pixel };

	board.stride = (width * board.bits + 7) / 8 + padding;
	board.size = 2 * MARGIN + board.stride * height;
	board.memory = malloc(board.size);
	board.expected = calloc((size_t)width * height, sizeof(uint32_t));
	memset(board.memory, GUARD, board.size);
	assert_int_equal(fbl_canvas_wrap(&board.canvas, board.memory + MARGIN, width, height,
					 board.stride, format),
			 0);
	assert_int_equal(fbl_set_rotation(board.canvas, rotation), 0);
	board.clip = (struct fbl_rect){ 0, 0, fbl_canvas_width(board.canvas),
					fbl_canvas_height(board.canvas) };
	return board;
}

void board_close(struct board *board)
{
	fbl_canvas_destroy(board->canvas);
	free(board->memory);
	free(board->expected);
}

void board_set_ties(struct board *board, enum fbl_ties ties)
{
	board->ties = ties;
	assert_int_equal(fbl_set_ties(board->canvas, ties), 0);
}

void expect_line(struct board *board, struct fbl_segment line, uint32_t color)
{
	formula_line(board->expected, fbl_canvas_width(board->canvas), board->clip, line,
		     board->ties, color);
}

void board_check(struct board *board)
{
	const int32_t across = fbl_canvas_width(board->canvas);
	const int32_t right = board->width - 1, bottom = board->height - 1;
	uint8_t *wanted = malloc(board->size);

	memset(wanted, GUARD, board->size);
	for (int32_t i = 0; i < board->width * board->height; i++) {
		if (!board->expected[i])
			continue;

		const int32_t x = i % across, y = i / across;
		const struct fbl_point turned[] = {
			{ x, y }, { right - y, x }, { right - x, bottom - y }, { y, bottom - x }
		};
		const struct fbl_point at = turned[board->rotation / 90];
		const uint32_t pixel = pixel_of(board->bits, board->expected[i]);
		uint8_t *byte = wanted + MARGIN + at.y * board->stride + at.x * board->bits / 8;

		if (board->bits == 1)
			*byte = (*byte & ~(0x80 >> at.x % 8)) | pixel << (7 - at.x % 8);
		for (uint32_t k = 0; k < board->bits / 8; k++)
			byte[k] = pixel >> 8 * k;
		board->expected[i] = 0;
	}
	assert_int_equal(memcmp(board->memory, wanted, board->size), 0);
	memset(board->memory, GUARD, board->size);
	free(wanted);
}

struct fbl_segment random_line(uint64_t *seed, const struct board *board)
{
	static const int32_t reaches[] = { 3, 20, 20, 100, 300, 4096, 70000, INT32_MAX - 40000 };
	static const int32_t edges[] = { INT32_MIN, INT32_MIN + 1, -1,	     0,
					 5,	    INT32_MAX - 1, INT32_MAX };
	const int32_t reach = reaches[random_next(seed) % COUNT(reaches)];
	const int32_t x = random_between(seed, -9, fbl_canvas_width(board->canvas) + 9);
	const int32_t y = random_between(seed, -9, fbl_canvas_height(board->canvas) + 9);
	const int32_t kind = random_between(seed, 0, 15);
	const int32_t dx = kind == 1 ? 0 : random_between(seed, -reach, reach);
	const int32_t dy = kind == 2 ? 0 : kind == 3 ? dx / 2 : random_between(seed, -reach, reach);

	if (kind == 0)
		return (struct fbl_segment){ edges[random_next(seed) % COUNT(edges)],
					     edges[random_next(seed) % COUNT(edges)],
					     edges[random_next(seed) % COUNT(edges)],
					     edges[random_next(seed) % COUNT(edges)] };
	if (kind % 2)
		return (struct fbl_segment){ x, y, x + dx, y + dy };
	return (struct fbl_segment){ x - dx, y - dy, x + dx + (kind & 4) / 4, y + dy };
}

/* Runs of these are stamped. */
static struct fbl_segment short_line(uint64_t *seed, const struct board *board)
{
	const int32_t x = random_between(seed, 0, fbl_canvas_width(board->canvas));
	const int32_t y = random_between(seed, 0, fbl_canvas_height(board->canvas));

	return (struct fbl_segment){ x, y, x + random_between(seed, -16, 16),
				     y + random_between(seed, -16, 16) };
}

void random_pen(uint64_t *seed, struct board *board)
{
	const int32_t width = fbl_canvas_width(board->canvas),
		      height = fbl_canvas_height(board->canvas);
	const int32_t inset = random_between(seed, 0, 1) * (width < height ? width : height) / 3;

	board->clip.x = random_between(seed, 0, inset);
	board->clip.y = random_between(seed, 0, inset);
	board->clip.width = width - board->clip.x - random_between(seed, 0, inset);
	board->clip.height = height - board->clip.y - random_between(seed, 0, inset);
	if (random_between(seed, 0, 9) == 0)
		*(random_between(seed, 0, 1) ? &board->clip.width : &board->clip.height) = 1;
	assert_int_equal(fbl_set_clip(board->canvas, &board->clip), 0);
	board_set_ties(board, random_between(seed, 0, 3));
}

void check_batch(struct board *board, uint64_t *seed, size_t count, bool colored)
{
	struct fbl_segment *lines = malloc(count * sizeof(*lines));
	uint32_t *colors = malloc(count * sizeof(*colors));
	const uint32_t pen = random_next(seed) | 0xff000000;

	fbl_set_color(board->canvas, pen);
	for (size_t i = 0; i < count; i++) {
		lines[i] = i / 100 % 3 == 1 ? short_line(seed, board) : random_line(seed, board);
		colors[i] = colored ? random_next(seed) | 0xff000000 : pen;
		expect_line(board, lines[i], colors[i]);
	}
	assert_int_equal(fbl_segments(board->canvas, lines, colored ? colors : NULL, count), 0);

	/* The pen has kept its colour. */
	assert_int_equal(fbl_line(board->canvas, 0, 0, 99, 99), 0);
	expect_line(board, (struct fbl_segment){ 0, 0, 99, 99 }, pen);
	board_check(board);
	free(lines);
	free(colors);
}

bool use_tuning(struct board *board, size_t index)
{
	const char *kernel = fbl_kernel_name_at(index / 4);

	assert_null(fbl_strategy_name_at(4));
	if (!kernel)
		return false;
	assert_int_equal(fbl_use_kernel(board->canvas, kernel), 0);
	assert_int_equal(fbl_use_strategy(board->canvas, fbl_strategy_name_at(index % 4)), 0);
	return true;
}
