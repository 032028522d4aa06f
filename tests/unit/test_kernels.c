/* Batches against the closed formula, through every kernel, strategy and pixel size. */
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/internal.h"
#include "lib/raster/line/dda.h"
#include "support/board.h"

static void batches_equal_their_lines_in_order(void **state)
{
	static const size_t counts[] = { 1, 17, 130, 900 };
	uint64_t seed = 2;

	for (size_t i = 0; i < 4 * BOARD_FORMATS; i++) {
		struct board board =
			board_open(i % 3 ? 301 : 771, 171, board_formats[i / 4], i % 4 * 90);

		for (size_t tuning = 0; use_tuning(&board, tuning); tuning++) {
			for (size_t round = 0; round < 2 * COUNT(counts); round++) {
				random_pen(&seed, &board);
				assert_int_equal(
					fbl_set_threads(board.canvas, random_between(&seed, 1, 3)),
					0);
				check_batch(&board, &seed, counts[round / 2], round % 2);
			}
		}
		board_close(&board);
	}
}

static void check_every_short_line(struct board *board, uint64_t *seed, bool colored, bool singly)
{
	static struct fbl_segment lines[35 * 35];
	static uint32_t colors[COUNT(lines)];

	for (int32_t k = 0; k < (int32_t)COUNT(lines); k++) {
		const int32_t x = k % 35 * 9 + 15, y = k / 35 * 9 + 15;

		lines[k] = (struct fbl_segment){ x, y, x + k % 35 - 17, y + k / 35 - 17 };
		colors[k] = colored ? random_next(seed) | 0xff000000 : 0xffffffff;
		expect_line(board, lines[k], colors[k]);
	}
	for (size_t done = 0, count = singly ? 1 : COUNT(lines); done < COUNT(lines); done += count)
		assert_int_equal(fbl_segments(board->canvas, lines + done,
					      colored ? colors + done : NULL, count),
				 0);
	board_check(board);
}

/* The table follows the tie rule. Its offsets need rows of whole pixels. */
static void every_short_line_is_exact_from_the_table(void **state)
{
	static const char *const strategies[] = { "direct", "mask", "auto" };
	uint64_t seed = 8;

	for (size_t i = 0; i < 4 * BOARD_FORMATS; i++) {
		struct board board =
			board_open_padded(336, 336, board_formats[i / 4], i % 4 * 90, 12);

		for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
			const char *kernel = fbl_kernel_name_at((ties + i) % 4);

			board_set_ties(&board, ties);
			assert_int_equal(fbl_use_kernel(board.canvas, kernel), 0);
			for (size_t way = 0; way < COUNT(strategies); way++) {
				assert_int_equal(fbl_use_strategy(board.canvas, strategies[way]),
						 0);
				check_every_short_line(&board, &seed, way != 1, way == 2);
			}
		}
		board_close(&board);
	}
}

static void dashed_rows_are_exact_at_every_length(void **state)
{
	for (size_t i = 0; i < 3 * BOARD_FORMATS; i++) {
		struct board board = board_open(140, 140, board_formats[i / 3], 0);
		const uint32_t dashes[] = { 1 + i, 3 };

		assert_int_equal(fbl_use_kernel(board.canvas, fbl_kernel_name_at(i % 3)), 0);
		assert_int_equal(fbl_set_dash(board.canvas, dashes, COUNT(dashes), 0), 0);
		for (int32_t y = 0; y < 140; y++) {
			const int32_t x = y % 2 * 139, step = y % 2 ? -1 : 1;

			assert_int_equal(fbl_line(board.canvas, x, y, x + step * y, y), 0);
			for (int32_t k = 0; k <= y; k++)
				if (k % (dashes[0] + dashes[1]) < dashes[0])
					expect_line(&board,
						    (struct fbl_segment){ x + step * k, y,
									  x + step * k, y },
						    0xffffffff);
		}
		board_check(&board);
		board_close(&board);
	}
}

/* Masks and dashes load pixels and store them back. Here the pages beside the clip would fault. */
static void no_byte_outside_the_clip_is_touched(void **state)
{
	const int32_t page = (int32_t)sysconf(_SC_PAGESIZE), margin = 5;
	uint8_t *memory = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	assert_int_equal(mprotect(memory + page, page, PROT_READ | PROT_WRITE), 0);
	for (size_t i = 0; i < 4 * 3 * 2; i++) {
		const int32_t bytes = 4 - (int32_t)(i % 4), width = 1000, rows = 300;
		const int32_t visible = i / 12 ? 20 : 900;
		const struct fbl_segment line = { 0, 0, width - 1, 0 };
		struct fbl_canvas *canvas;

		/* The clip's first pixel starts the page, and then its last ends it. */
		for (int32_t start = 0; start + visible * bytes <= page;
		     start += page - visible * bytes) {
			uint8_t *const first = memory + page + start;

			assert_int_equal(fbl_canvas_wrap(&canvas, first - margin * bytes, width,
							 rows, width * bytes, board_formats[i % 4]),
					 0);
			assert_int_equal(fbl_use_kernel(canvas, fbl_kernel_name_at(i / 4 % 3)), 0);
			assert_int_equal(fbl_use_strategy(canvas, "mask"), 0);
			assert_int_equal(
				fbl_set_clip(canvas, &(struct fbl_rect){ margin, 0, visible, 1 }),
				0);
			memset(memory + page, 0, page);
			assert_int_equal(fbl_segments(canvas, &line, NULL, 1), 0);
			assert_string_equal(fbl_last_strategy(canvas), "mask");
			assert_int_equal(first[0] & first[visible * bytes - 1], 0xff);
			assert_int_equal(fbl_set_dash(canvas, (uint32_t[]){ 2, 1 }, 2, 0), 0);
			assert_int_equal(fbl_segments(canvas, &line, NULL, 1), 0);
			fbl_canvas_destroy(canvas);
		}
	}
	munmap(memory, 3 * page);
}

/* Rounding errors are largest, against the margin, in the longest lines. */
static void the_longest_fixed_point_lines_are_exact(void **state)
{
	uint64_t seed = 4;

	for (int32_t rotation = 0; rotation < 360; rotation += 270) {
		struct board board = board_open(rotation ? 48 : 8300, rotation ? 8300 : 48,
						FBL_FORMAT_RGB332, rotation);

		for (size_t tuning = 0; use_tuning(&board, tuning); tuning++) {
			for (int round = 0; round < 12; round++) {
				const int32_t length = FBL_DDA_MAX + random_between(&seed, -9, 2);
				const int32_t rise =
					round % 3 ? 0 : random_between(&seed, -length, length) / 2;
				const struct fbl_segment line = {
					0, random_between(&seed, 0, 47) - rise, length,
					random_between(&seed, 0, 47) + rise
				};

				board_set_ties(&board, round % 2);
				assert_int_equal(fbl_segments(board.canvas, &line, NULL, 1), 0);
				expect_line(&board, line, 0xffffffff);
				board_check(&board);
			}
		}
		board_close(&board);
	}
}

static void the_widest_and_tallest_canvases_are_exact(void **state)
{
	uint64_t seed = 10;

	for (int i = 0; i < 2; i++) {
		struct board board = board_open(i ? 3 : FBL_MAX_SIDE, i ? FBL_MAX_SIDE : 3,
						FBL_FORMAT_RGB565, i * 90);

		for (size_t tuning = 0; use_tuning(&board, tuning); tuning++)
			check_batch(&board, &seed, 40, tuning % 4 != 3);
		board_close(&board);
	}
}

static void polylines_are_their_segments(void **state)
{
	static const size_t counts[] = { 1, 2, 3, 64, 65, 700 };
	struct board board = board_open(301, 171, FBL_FORMAT_RGB565, 90);
	struct fbl_point points[700];
	uint64_t seed = 5;

	for (size_t round = 0; round < 2 * COUNT(counts); round++) {
		const size_t count = counts[round / 2];
		const bool closed = round % 2;

		random_pen(&seed, &board);
		for (size_t i = 0; i < count; i++)
			points[i] = (struct fbl_point){ random_between(&seed, -20, 190),
							random_between(&seed, -20, 320) };
		for (size_t i = 0; i < count; i++) {
			const struct fbl_point to = points[i + 1 < count ? i + 1 : closed ? 0 : i];

			expect_line(&board,
				    (struct fbl_segment){ points[i].x, points[i].y, to.x, to.y },
				    0xffffffff);
		}
		assert_int_equal((closed ? fbl_polygon : fbl_polyline)(board.canvas, points, count),
				 0);
		board_check(&board);
	}
	board_close(&board);
}

/* With the largest error that any kernel adds, at full length and every kind of slope. */
static void fixed_point_keeps_its_margin(void **state)
{
	const uint32_t spent = 1 << 16;
	uint64_t seed = 11;

	for (int round = 0; round < 200; round++) {
		const struct fbl_dda_setup setup = fbl_dda_setup_for(round % 2);
		const int32_t major = FBL_DDA_MAX - round % 7;
		const int32_t minor =
			round < 14 ? major - round / 7 : random_between(&seed, 0, major);
		const struct fbl_dda dda =
			fbl_dda_of(&setup, (struct fbl_segment){ 0, 0, major, minor });

		for (int64_t i = 0; i <= major; i++) {
			const int64_t steps = (2 * minor * i + major - 1 + round % 2) / (2 * major);

			assert_int_equal((dda.fraction + i * dda.slope - spent) >> 32, steps);
			assert_int_equal((dda.fraction + i * dda.slope + spent) >> 32, steps);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(batches_equal_their_lines_in_order),
		cmocka_unit_test(every_short_line_is_exact_from_the_table),
		cmocka_unit_test(dashed_rows_are_exact_at_every_length),
		cmocka_unit_test(no_byte_outside_the_clip_is_touched),
		cmocka_unit_test(the_longest_fixed_point_lines_are_exact),
		cmocka_unit_test(the_widest_and_tallest_canvases_are_exact),
		cmocka_unit_test(fixed_point_keeps_its_margin),
		cmocka_unit_test(polylines_are_their_segments),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
