/* Single lines against the closed formula, in every pixel size and rotation. */
#include <errno.h>
#include <stdlib.h>

#include "lib/internal.h"
#include "support/board.h"

static void check_line(struct board *board, struct fbl_segment line)
{
	assert_int_equal(fbl_line(board->canvas, line.x0, line.y0, line.x1, line.y1), 0);
	expect_line(board, line, 0xffffffff);
	board_check(board);
}

static void every_short_line_follows_the_formula(void **state)
{
	struct board board = board_open(35, 35, FBL_FORMAT_XRGB8888, 0);

	for (int pass = 0; pass < 8; pass++) {
		if (pass == 4)
			fbl_use_reference(board.canvas);
		board_set_ties(&board, pass % 4);
		for (int32_t y = -2; y < 37; y++)
			for (int32_t x = -2; x < 37; x++)
				check_line(&board, (struct fbl_segment){ 17, 17, x, y });
	}
	board_close(&board);
}

static void clipping_only_removes_pixels(void **state)
{
	uint64_t seed = 1;

	for (size_t i = 0; i < 8 * BOARD_FORMATS; i++) {
		struct board board = board_open(43, 29, board_formats[i / 8], i % 4 * 90);

		if (i & 4)
			fbl_use_reference(board.canvas);
		for (int round = 0; round < 500; round++) {
			random_pen(&seed, &board);
			check_line(&board, random_line(&seed, &board));
		}
		board_close(&board);
	}
}

static void check_dashes(struct board *board, struct fbl_segment line, const uint32_t *lengths,
			 uint32_t phase)
{
	const int32_t width = fbl_canvas_width(board->canvas);
	const uint32_t period = lengths[0] + lengths[1] + lengths[2] + lengths[3];

	assert_int_equal(fbl_set_dash(board->canvas, lengths, 4, phase), 0);
	assert_int_equal(fbl_line(board->canvas, line.x0, line.y0, line.x1, line.y1), 0);
	expect_line(board, line, 0xffffffff);
	for (int32_t i = 0; i < board->width * board->height; i++) {
		if (!board->expected[i])
			continue;

		const uint32_t across = abs(i % width - line.x0), down = abs(i / width - line.y0);
		uint32_t place = ((across > down ? across : down) + phase) % period;
		size_t dash = 0;

		while (place >= lengths[dash])
			place -= lengths[dash++];
		if (dash % 2)
			board->expected[i] = 0;
	}
	board_check(board);
}

static void dashes_count_steps_from_the_first_point(void **state)
{
	uint64_t seed = 8;

	for (size_t i = 0; i < 4 * BOARD_FORMATS; i++) {
		struct board board = board_open(150, 30, board_formats[i / 4], i % 4 * 90);
		const int32_t right = fbl_canvas_width(board.canvas) - 1,
			      bottom = fbl_canvas_height(board.canvas) - 1;

		for (size_t kernel = 0; use_tuning(&board, 4 * kernel); kernel++) {
			for (int round = 0; round < 90; round++) {
				struct fbl_segment line = { random_between(&seed, 0, right),
							    random_between(&seed, 0, bottom),
							    random_between(&seed, 0, right),
							    random_between(&seed, 0, bottom) };
				uint32_t lengths[4];

				for (size_t k = 0; k < 4; k++)
					lengths[k] = random_between(&seed, 1, round % 2 ? 5 : 16);
				line.x1 = round % 3 == 0 ? line.x0 : line.x1;
				line.y1 = round % 3 == 1 ? line.y0 : line.y1;
				check_dashes(&board, line, lengths, random_between(&seed, 0, 99));
			}
		}
		board_close(&board);
	}
}

/* Every byte of a fresh board is 0xa5, whose colour bits this pen turns into those of white. */
static void xor_flips_each_pixel_once(void **state)
{
	static const uint32_t pens[] = { 0xff5a5a5a, 0xff5848d0, 0xff40c080 };
	uint64_t seed = 9;

	for (size_t i = 0; i < 4 * COUNT(pens); i++) {
		struct board board = board_open(150, 70, board_formats[1 + i / 4], i % 4 * 90);

		fbl_set_color(board.canvas, pens[i / 4]);
		assert_int_equal(fbl_set_mode(board.canvas, FBL_MODE_XOR), 0);
		for (int round = 0; round < 300; round++)
			check_line(&board, random_line(&seed, &board));
		board_close(&board);
	}
}

/* Wu's line from (0, 1) to (256, 2) covers (255, 1) by 0 and (255, 2) by 255. */
static void a_smooth_line_leaves_uncovered_pixels_alone(void **state)
{
	static uint32_t pixels[4][512];
	struct fbl_canvas *canvas;

	assert_int_equal(
		fbl_canvas_wrap(&canvas, pixels, 512, 4, sizeof(pixels[0]), FBL_FORMAT_XRGB8888),
		0);
	fbl_set_antialias(canvas, true);
	assert_int_equal(fbl_line(canvas, 0, 1, 256, 2), 0);
	assert_int_equal(pixels[1][255], 0);
	assert_int_equal(pixels[2][255], 0xffffffff);
	fbl_canvas_destroy(canvas);
}

static void clear_and_rect_keep_to_their_bounds(void **state)
{
	uint64_t seed = 6;

	for (size_t i = 0; i < 40 * BOARD_FORMATS; i++) {
		struct board board = board_open(53, 21, board_formats[i / 40], i % 4 * 90);

		random_pen(&seed, &board);
		assert_int_equal(fbl_clear(board.canvas, 0xff123456), 0);
		for (int32_t y = 0; y < 53; y++)
			expect_line(&board, (struct fbl_segment){ 0, y, 53, y }, 0xff123456);
		assert_int_equal(fbl_stroke_rect(board.canvas, 3, 4, 10, 6), 0);
		expect_line(&board, (struct fbl_segment){ 3, 4, 12, 4 }, 0xffffffff);
		expect_line(&board, (struct fbl_segment){ 3, 9, 12, 9 }, 0xffffffff);
		expect_line(&board, (struct fbl_segment){ 3, 4, 3, 9 }, 0xffffffff);
		expect_line(&board, (struct fbl_segment){ 12, 4, 12, 9 }, 0xffffffff);
		board_check(&board);
		board_close(&board);
	}
}

static void nothing_is_drawn_in_an_empty_clip_or_on_an_error(void **state)
{
	static const struct fbl_rect clips[] = { { 5, 5, 0, 9 },
						 { 99, 0, 9, 9 },
						 { INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX },
						 { INT32_MIN, INT32_MIN, 1, 1 } };
	struct board board = board_open(20, 20, FBL_FORMAT_XRGB8888, 180);
	uint64_t seed = 7;

	assert_int_equal(fbl_stroke_rect(board.canvas, 1, 1, 0, 5), 0);
	assert_int_equal(fbl_stroke_rect(board.canvas, 1, 1, -1, 5), -EINVAL);
	assert_int_equal(fbl_stroke_rect(board.canvas, 2, 1, INT32_MAX, 5), -ERANGE);
	assert_int_equal(fbl_segments(board.canvas, NULL, NULL, 0), 0);
	assert_int_equal(fbl_segments(board.canvas, NULL, NULL, 1), -EINVAL);
	assert_int_equal(fbl_polyline(board.canvas, NULL, 1), -EINVAL);
	assert_int_equal(
		fbl_polyline(board.canvas, &(struct fbl_point){ 0 }, FBL_MAX_PATH_POINTS + 1),
		-E2BIG);
	board.clip.width = board.clip.height = 0;
	for (size_t i = 0; i < 2 * COUNT(clips); i++) {
		assert_int_equal(fbl_set_clip(board.canvas, &clips[i / 2]), 0);
		assert_int_equal(fbl_clear(board.canvas, 0), 0);
		check_batch(&board, &seed, i % 2 ? 200 : 20, false);
	}
	board_close(&board);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_short_line_follows_the_formula),
		cmocka_unit_test(clipping_only_removes_pixels),
		cmocka_unit_test(dashes_count_steps_from_the_first_point),
		cmocka_unit_test(xor_flips_each_pixel_once),
		cmocka_unit_test(a_smooth_line_leaves_uncovered_pixels_alone),
		cmocka_unit_test(clear_and_rect_keep_to_their_bounds),
		cmocka_unit_test(nothing_is_drawn_in_an_empty_clip_or_on_an_error),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
