/* A rotation changes no pixel of what is drawn. */
#include <fbline/fbline.h>
#include <string.h>

#include "lib/canvas/canvas.h"
#include "support/figure.h"
#include "support/unit.h"

#define WIDTH 61
#define HEIGHT 37
#define STRIDE 256
#define FIGURES 40

static const uint32_t formats[] = { FBL_FORMAT_XRGB8888, FBL_FORMAT_RGB888, FBL_FORMAT_RGB565,
				    FBL_FORMAT_R8,	 FBL_FORMAT_R4,	    FBL_FORMAT_D1_LSB };

#define FORMAT_COUNT (sizeof(formats) / sizeof(*formats))

static struct fbl_canvas *wrap(void *pixels, int32_t width, int32_t height, uint32_t format)
{
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_wrap(&canvas, pixels, width, height, STRIDE, format), 0);
	return canvas;
}

static void assert_rotated(const struct fbl_canvas *rotated, const struct fbl_canvas *upright,
			   int degrees)
{
	const int w = WIDTH, h = HEIGHT;

	for (int y = 0; y < upright->state.surface.height; y++) {
		for (int x = 0; x < upright->state.surface.width; x++) {
			const int to[][2] = { { x, y },
					      { w - 1 - y, x },
					      { w - 1 - x, h - 1 - y },
					      { y, h - 1 - x } };
			const int *at = to[degrees / 90];

			if (fbl_surface_get(&rotated->state.surface, at[0], at[1]) !=
			    fbl_surface_get(&upright->state.surface, x, y))
				fail_msg("(%d, %d) differs at %d degrees", x, y, degrees);
		}
	}
}

static void rotation_is_the_upright_picture_rotated(void **state)
{
	(void)state;
	for (size_t i = 0; i < 3 * FORMAT_COUNT; i++) {
		const int degrees = 90 * (1 + i % 3);
		uint8_t pixels[2][WIDTH][STRIDE] = { { { 0 } } };
		struct fbl_canvas *rotated = wrap(pixels[0], WIDTH, HEIGHT, formats[i / 3]);

		assert_int_equal(fbl_set_rotation(rotated, degrees), 0);
		assert_int_equal(fbl_canvas_width(rotated), degrees == 180 ? WIDTH : HEIGHT);

		struct fbl_canvas *upright = wrap(pixels[1], fbl_canvas_width(rotated),
						  fbl_canvas_height(rotated), formats[i / 3]);

		for (size_t figure = i * FIGURES; figure < (i + 1) * FIGURES; figure++) {
			draw_figure(rotated, figure, 20);
			draw_figure(upright, figure, 20);
			assert_rotated(rotated, upright, degrees);
		}
		fbl_canvas_destroy(rotated);
		fbl_canvas_destroy(upright);
	}
}

static void quarter_turn_is_clockwise_and_clips_far_lines(void **state)
{
	(void)state;

	uint8_t pixels[4][STRIDE] = { { 0 } };
	struct fbl_canvas *canvas = wrap(pixels, 8, 4, FBL_FORMAT_R8);

	assert_int_equal(fbl_set_rotation(canvas, 90), 0);
	fbl_line(canvas, 0, INT32_MIN, 0, INT32_MAX);
	fbl_line(canvas, 3, 7, 3, 7);
	fbl_line(canvas, 4, 0, 4, 0);
	for (int y = 0; y < 4; y++)
		for (int x = 0; x < STRIDE; x++)
			assert_int_equal(pixels[y][x],
					 (y == 0 && x < 8) || (y == 3 && !x) ? 255 : 0);
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(rotation_is_the_upright_picture_rotated),
		cmocka_unit_test(quarter_turn_is_clockwise_and_clips_far_lines),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
