/* Threads and scratch memory change no pixel, and nor does failing to get them. */
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/board.h"

/* The linker sends the library's calls here. */
static size_t threads_started;
static _Atomic size_t bytes_asked; /* workers allocate too */
static int grants = -1;		   /* so many more calls succeed; -1 for all */

static bool is_granted(void)
{
	return grants < 0 || (grants > 0 && grants--);
}

void *__real_calloc(size_t count, size_t size);
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

void *__wrap_calloc(size_t count, size_t size)
{
	bytes_asked += count * size;
	return is_granted() ? __real_calloc(count, size) : NULL;
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
			  void *(*start)(void *), void *context)
{
	threads_started++;
	return is_granted() ? __real_pthread_create(thread, attributes, start, context) : EAGAIN;
}

static void any_number_of_threads_draws_the_same(void **state)
{
	static const unsigned counts[] = { 0, 2, 3, 9 };
	uint64_t seed = 3;

	for (size_t i = 0; i < COUNT(counts); i++) {
		struct board board = board_open(640, 400, board_formats[i + 1], i * 90);

		assert_int_equal(fbl_set_threads(board.canvas, counts[i]), 0);
		for (size_t strategy = 0; strategy < 4; strategy++) {
			assert_true(use_tuning(&board, strategy));
			check_batch(&board, &seed, 4000, false);
			check_batch(&board, &seed, 4000, true);
		}
		board_close(&board);
	}
}

static uint32_t draw_styled(int style, unsigned threads, size_t count)
{
	static struct fbl_segment lines[3000];
	static uint32_t colors[COUNT(lines)];
	struct fbl_canvas *canvas;
	uint64_t seed = 7;
	uint32_t checksum;

	for (size_t i = 0; i < count; i++) {
		lines[i].x0 = random_between(&seed, -30, 230);
		lines[i].y0 = random_between(&seed, -30, 230);
		lines[i].x1 = random_between(&seed, -30, 230);
		lines[i].y1 = random_between(&seed, -30, 230);
		colors[i] = (uint32_t)random_next(&seed);
	}
	assert_int_equal(fbl_canvas_create(&canvas, 201, 190, board_formats[style]), 0);
	fbl_set_rotation(canvas, style % 4 * 90);
	fbl_set_threads(canvas, threads);
	fbl_set_mode(canvas, style == 0 ? FBL_MODE_XOR : FBL_MODE_BLEND);
	fbl_set_antialias(canvas, style % 2);
	fbl_set_width(canvas, style < 2 ? FBL_ONE : FBL_FIXED(5));
	fbl_set_cap(canvas, FBL_CAP_SQUARE);
	assert_int_equal(fbl_segments(canvas, lines, colors, count), 0);
	assert_int_equal(fbl_checksum(canvas, &checksum), 0);
	fbl_canvas_destroy(canvas);
	return checksum;
}

static void styled_batches_use_the_threads_when_large(void **state)
{
	for (int style = 0; style < 4; style++) {
		const size_t count = style < 2 ? 3000 : 400;

		threads_started = 0;
		draw_styled(style, 3, 20);
		assert_int_equal(threads_started, 0);
		assert_int_equal(draw_styled(style, 3, count), draw_styled(style, 1, count));
		assert_int_equal(threads_started, 2);
	}
}

/* The corner of a slanting square cap lies up to 0.71 of the width past the line's end. */
static uint32_t draw_wide(int style, unsigned threads)
{
	static struct fbl_segment lines[600];
	static uint32_t colors[COUNT(lines)];
	struct fbl_canvas *canvas;
	uint64_t seed = 8;
	uint32_t checksum;

	for (size_t i = 0; i < COUNT(lines); i++) {
		lines[i].x0 = random_between(&seed, -20, 170);
		lines[i].y0 = random_between(&seed, -20, 170);
		lines[i].x1 = lines[i].x0 + random_between(&seed, -12, 12);
		lines[i].y1 = lines[i].y0 + random_between(&seed, -12, 12);
		colors[i] = (uint32_t)random_next(&seed);
	}
	assert_int_equal(fbl_canvas_create(&canvas, 150, 150, FBL_FORMAT_XRGB8888), 0);
	fbl_set_rotation(canvas, style / 2 * 90);
	fbl_set_threads(canvas, threads);
	fbl_set_mode(canvas, FBL_MODE_XOR); /* no line hides a fault in another */
	fbl_set_cap(canvas, style % 2 ? FBL_CAP_ROUND : FBL_CAP_SQUARE);
	fbl_set_width(canvas, FBL_FIXED(30));
	assert_int_equal(fbl_segments(canvas, lines, colors, COUNT(lines)), 0);
	assert_int_equal(fbl_checksum(canvas, &checksum), 0);
	fbl_canvas_destroy(canvas);
	return checksum;
}

static void wide_caps_reach_into_another_threads_rows(void **state)
{
	for (int style = 0; style < 4; style++) {
		threads_started = 0;
		assert_int_equal(draw_wide(style, 4), draw_wide(style, 1));
		assert_int_equal(threads_started, 3);
	}
}

static void threads_start_only_when_asked_and_of_use(void **state)
{
	struct board board = board_open(800, 600, FBL_FORMAT_XRGB8888, 0);
	uint64_t seed = 4;

	threads_started = 0;
	check_batch(&board, &seed, 8000, true);
	assert_int_equal(fbl_set_threads(board.canvas, 3), 0);
	check_batch(&board, &seed, 100, true);
	assert_int_equal(threads_started, 0);
	check_batch(&board, &seed, 8000, true);
	check_batch(&board, &seed, 8000, false);
	assert_int_equal(threads_started, 2);
	board_close(&board);
}

static void scratch_stays_under_half_a_frame(void **state)
{
	static const struct fbl_point sizes[] = {
		{ 128, 64 }, { 320, 240 }, { 800, 480 }, { 3000, 9 }
	};
	uint64_t seed = 5;

	for (size_t i = 0; i < COUNT(sizes); i++) {
		struct board board = board_open(sizes[i].x, sizes[i].y, FBL_FORMAT_RGB565, 0);

		assert_int_equal(fbl_set_threads(board.canvas, 8), 0);
		bytes_asked = 0;
		for (size_t strategy = 3; strategy > 0; strategy--) {
			assert_true(use_tuning(&board, strategy));
			check_batch(&board, &seed, 300, false);
		}
		assert_in_range(bytes_asked, 1, 2 * sizes[i].x * sizes[i].y - 1);
		board_close(&board);
	}
}

static void failing_to_get_memory_or_threads_changes_no_pixel(void **state)
{
	uint64_t seed = 6;

	for (int i = 0; i < 3 * 7; i++) {
		struct board board = board_open(400, 200, FBL_FORMAT_XRGB8888, 0);

		assert_int_equal(fbl_set_threads(board.canvas, 3), 0);
		assert_true(use_tuning(&board, 1 + i / 7));
		grants = i % 7;
		check_batch(&board, &seed, 300, false);
		grants = -1;
		check_batch(&board, &seed, 300, false);
		board_close(&board);
	}
}

static void a_forked_child_draws_without_the_threads(void **state)
{
	struct board board = board_open(400, 200, FBL_FORMAT_XRGB8888, 0);
	uint64_t seed = 7;
	int status = -1;

	assert_int_equal(fbl_set_threads(board.canvas, 2), 0);
	assert_true(use_tuning(&board, 3));
	check_batch(&board, &seed, 300, false);
	if (fork() == 0) {
		setenv("CMOCKA_TEST_ABORT", "1", 1);
		check_batch(&board, &seed, 300, false);
		board_close(&board);
		_exit(0);
	}
	assert_true(wait(&status) > 0);
	assert_int_equal(status, 0);
	board_close(&board);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(any_number_of_threads_draws_the_same),
		cmocka_unit_test(styled_batches_use_the_threads_when_large),
		cmocka_unit_test(wide_caps_reach_into_another_threads_rows),
		cmocka_unit_test(threads_start_only_when_asked_and_of_use),
		cmocka_unit_test(scratch_stays_under_half_a_frame),
		cmocka_unit_test(failing_to_get_memory_or_threads_changes_no_pixel),
		cmocka_unit_test(a_forked_child_draws_without_the_threads),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
