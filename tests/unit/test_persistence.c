/* Fading, and the mode that adds, in every format. */
#include <fbline/fbline.h>
#include <math.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/internal.h"
#include "support/unit.h"

#define WIDTH 700 /* more than the widest vector, at a bit a pixel */
#define HEIGHT 3
#define BLACK 0xff000000

static struct fbl_canvas *open_canvas(int32_t width, int32_t height, uint32_t format)
{
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_create(&canvas, width, height, format), 0);
	return canvas;
}

static uint32_t word_at(const struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	return fbl_order_bytes(&canvas->layout, fbl_surface_get(&canvas->state.surface, x, y));
}

static uint32_t color_at(const struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	uint32_t color;

	assert_int_equal(fbl_get_pixel(canvas, x, y, &color), 0);
	return color;
}

static uint32_t faded(const struct fbl_layout *layout, uint32_t word, uint32_t target, double share)
{
	const struct fbl_channel channels[] = { layout->red, layout->green, layout->blue,
						layout->alpha };

	for (size_t i = 0; i < 4; i++) {
		const uint32_t mask = (1U << channels[i].length) - 1, shift = channels[i].offset;
		const int distance = (int)(target >> shift & mask) - (int)(word >> shift & mask);
		const int step = (int)ceil(abs(distance) * fmax(share, 1 / 256.0));

		word += (uint32_t)(distance < 0 ? -step : step) << shift;
	}
	return word;
}

static void a_fade_moves_each_channel_by_its_share(void **state)
{
	uint64_t seed = 1;

	for (size_t round = 0; fbl_format_at(round / 6); round++) {
		struct fbl_canvas *canvas = open_canvas(WIDTH, HEIGHT, fbl_format_at(round / 6));
		const struct fbl_rect clip = { random_between(&seed, 0, 9), 1,
					       random_between(&seed, 0, 170) +
						       (round % 2 ? 520 : 0),
					       2 };
		const double share = round % 6 == 5 ? (double)(round / 6 % 2)
						    : random_between(&seed, 0, 256) / 256.0;
		const uint32_t color = (uint32_t)random_next(&seed);
		uint32_t words[HEIGHT][WIDTH];

		fbl_use_kernel(canvas, fbl_kernel_name_at(round % 3) ?: "portable");
		for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
			fbl_set_pixel(canvas, i % WIDTH, i / WIDTH,
				      i ? (uint32_t)random_next(&seed) : color);
			words[i / WIDTH][i % WIDTH] = word_at(canvas, i % WIDTH, i / WIDTH);
		}
		fbl_set_clip(canvas, &clip);
		assert_int_equal(fbl_fade(canvas, color, share), 0);
		for (int32_t y = 0; y < HEIGHT; y++)
			for (int32_t x = 0; x < WIDTH; x++)
				assert_int_equal(word_at(canvas, x, y),
						 y >= 1 && x >= clip.x && x < clip.x + clip.width
							 ? faded(&canvas->layout, words[y][x],
								 words[0][0], share)
							 : words[y][x]);
		fbl_canvas_destroy(canvas);
	}
}

static void a_fade_arrives_through_a_palette(void **state)
{
	static const uint32_t palette[] = { 0x00ff00, 0xff0000, 0x000000, 0x00a000, 0x004000 };
	const struct fbl_layout layout = { .bits_per_pixel = 8,
					   .model = FBL_MODEL_PALETTE,
					   .palette = palette,
					   .palette_size = 5 };
	struct fbl_canvas *canvas;
	uint8_t pixel = 0;

	assert_int_equal(fbl_canvas_wrap_layout(&canvas, &pixel, 1, 1, 1, &layout), 0);
	for (size_t i = 0; i < 4; i++) {
		fbl_fade(canvas, BLACK, 0.01);
		assert_int_equal(pixel, "\3\4\2\2"[i]);
	}
	fbl_canvas_destroy(canvas);
}

static uint32_t sum_of(uint32_t old, uint32_t color, uint32_t weight)
{
	uint32_t sum = 0;

	for (int shift = 0; shift < 32; shift += 8)
		sum |= (uint32_t)fmin(255, (old >> shift & 255) +
						   round((color >> shift & 255) * weight / 255.0))
		       << shift;
	return sum;
}

static void draw_kind(struct fbl_canvas *canvas, struct fbl_canvas *image, int kind)
{
	const struct fbl_segment lines[] = { { 2, 1, 40, 9 },
					     { 0, 12, 47, 12 },
					     { 9, 14, 11, 23 } };

	fbl_set_antialias(canvas, kind & 1);
	fbl_set_line_width(canvas, kind / 2 == 1 ? 3.5 : 1);
	if (kind < 2)
		fbl_segments(canvas, lines, NULL, 3);
	else if (kind < 4)
		fbl_polyline(canvas, (const struct fbl_point *)lines, 6);
	else if (kind < 6)
		fbl_text(canvas, 2, 20, "Ag8", &(struct fbl_text_style){ .size = 14 });
	else if (kind < 8)
		fbl_fill_ellipse(canvas, 24, 12, 22, 9);
	else if (kind == 8)
		fbl_paint_mask(canvas, 3, 3,
			       (const uint8_t *)"\x01\x20\x7f\x80\xc0\xff\x33\x99\xee", 9, 1, 9);
	else
		fbl_blit(canvas, 5, 5, image, NULL);
}

/* White on black in R8 shows the coverage that the colour is added by. */
static void adding_saturates_on_every_path(void **state)
{
	struct fbl_canvas *cover = open_canvas(48, 24, FBL_FORMAT_R8);
	struct fbl_canvas *image = open_canvas(40, 2, FBL_FORMAT_ARGB8888);
	uint64_t seed = 2;

	for (size_t round = 0; fbl_format_at(round / 10); round++) {
		struct fbl_canvas *canvas = open_canvas(48, 24, fbl_format_at(round / 10));
		const struct fbl_layout *layout = &canvas->layout;
		const uint32_t color = (uint32_t)random_next(&seed) | (seed & 4 ? BLACK : 0);
		const uint32_t rgb =
			layout->model == FBL_MODEL_RGB ? color : fbl_grey_of(color) * 0x010101;
		const int kind = (int)(round % 10);
		const uint32_t alpha = kind == 9 ? 255 : color >> 24;

		fbl_clear(cover, BLACK);
		fbl_clear(image, 0xffffffff);
		draw_kind(cover, image, kind);
		fbl_clear(canvas, (uint32_t)random_next(&seed));

		const uint32_t old = color_at(canvas, 0, 0);

		fbl_clear(image, color | BLACK);
		fbl_set_color(canvas, color);
		assert_int_equal(fbl_set_mode(canvas, FBL_MODE_ADD), 0);
		draw_kind(canvas, image, kind);
		for (int32_t i = 0; i < 48 * 24; i++) {
			const uint32_t weight =
				((color_at(cover, i % 48, i / 48) & 255) * alpha + 127) / 255;

			assert_int_equal(color_at(canvas, i % 48, i / 48),
					 fbl_unpack(layout, fbl_pack_premultiplied(
								    layout, sum_of(old, rgb | BLACK,
										   weight))));
		}
		fbl_canvas_destroy(canvas);
	}
	fbl_canvas_destroy(cover);
	fbl_canvas_destroy(image);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_fade_moves_each_channel_by_its_share),
		cmocka_unit_test(a_fade_arrives_through_a_palette),
		cmocka_unit_test(adding_saturates_on_every_path),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
