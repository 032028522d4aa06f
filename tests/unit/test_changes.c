/* The changed rectangles of a canvas. */
#include <errno.h>
#include <fbline/fbline.h>
#include <stdlib.h>
#include <string.h>

#include "support/unit.h"

#define WIDTH 203
#define HEIGHT 70
#define STRIDE (4 * WIDTH + 3)
#define BLACK 0xff000000
#define WHITE 0xffffffff

static uint8_t memory[HEIGHT][STRIDE];
static struct fbl_rect rects[64];

static size_t changes(struct fbl_canvas *canvas, size_t capacity)
{
	size_t count;

	assert_int_equal(fbl_canvas_changes(canvas, rects, capacity, &count), 0);
	assert_in_range(count, 0, capacity);
	return count;
}

static struct fbl_canvas *start(uint32_t format)
{
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_wrap(&canvas, memory, WIDTH, HEIGHT, STRIDE, format), 0);
	assert_int_equal(fbl_clear(canvas, BLACK), 0);
	assert_int_equal(changes(canvas, 4), 1);
	assert_memory_equal(rects, (&(struct fbl_rect){ 0, 0, WIDTH, HEIGHT }), sizeof(*rects));
	fbl_set_color(canvas, WHITE);
	return canvas;
}

static void send_changes(struct fbl_canvas *canvas, size_t capacity, uint32_t panel[HEIGHT][WIDTH])
{
	uint32_t row[WIDTH];

	for (size_t i = changes(canvas, capacity); i--;) {
		const struct fbl_rect rect = rects[i];

		assert_in_range(rect.x, 0, WIDTH - 1);
		assert_in_range(rect.width, 1, WIDTH - rect.x);
		for (int32_t y = rect.y; y < rect.y + rect.height; y++) {
			assert_int_equal(fbl_read_row(canvas, y, row), 0);
			memcpy(&panel[y][rect.x], &row[rect.x], rect.width * sizeof(*row));
		}
	}
}

static void panel_that_gets_only_the_changes_stays_equal(void **state)
{
	(void)state;

	static uint32_t panel[HEIGHT][WIDTH];
	uint32_t row[WIDTH];

	for (size_t i = 0; fbl_format_at(i); i++) {
		struct fbl_canvas *canvas = start(fbl_format_at(i));

		for (int32_t y = 0; y < HEIGHT; y++)
			fbl_read_row(canvas, y, panel[y]);
		for (int frame = 0; frame < 8; frame++) {
			fbl_set_rotation(canvas, frame % 4 * 90);
			fbl_clear(canvas, BLACK);
			for (int j = rand() % 30; j; j--) {
				const int32_t x = rand() % WIDTH, y = rand() % WIDTH;

				fbl_line(canvas, x, y, x + rand() % 9, y + rand() % 40);
			}
			send_changes(canvas, (size_t)1 << frame % 7, panel);
			for (int32_t y = 0; y < HEIGHT; y++) {
				fbl_read_row(canvas, y, row);
				assert_memory_equal(panel[y], row, sizeof(row));
			}
		}
		fbl_canvas_destroy(canvas);
	}
}

static void redrawn_picture_has_no_changes_and_corners_stay_apart(void **state)
{
	(void)state;

	struct fbl_canvas *canvas = start(FBL_FORMAT_RGB888);
	const struct fbl_rect corners[] = { { 0, 0, 3, 2 }, { WIDTH - 1, HEIGHT - 1, 1, 1 } };
	size_t count;

	for (int frame = 0; frame < 2; frame++) {
		fbl_clear(canvas, BLACK);
		fbl_fill_rect(canvas, 0, 0, 3, 2);
		memory[HEIGHT - 1][3 * WIDTH - 1] = 1; /* the caller's own store counts too */
		assert_int_equal(changes(canvas, 8), frame ? 0 : 2);
		assert_memory_equal(rects, corners, sizeof(corners));
	}
	assert_int_equal(fbl_canvas_changes(canvas, rects, 0, &count), -EINVAL);
	fbl_canvas_destroy(canvas);
}

static void diagonal_is_not_sent_as_a_square(void **state)
{
	(void)state;

	struct fbl_canvas *canvas = start(FBL_FORMAT_RGB565);
	int32_t area = 0;

	fbl_line(canvas, 0, 0, 63, 63);
	for (size_t i = changes(canvas, 8); i--;)
		area += rects[i].width * rects[i].height;
	assert_in_range(area, 64, 64 * 64 / 4);
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(panel_that_gets_only_the_changes_stays_equal),
		cmocka_unit_test(redrawn_picture_has_no_changes_and_corners_stay_apart),
		cmocka_unit_test(diagonal_is_not_sent_as_a_square),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
