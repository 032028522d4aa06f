/* Saving and restoring the pen, and the pens for shallow formats: mono and dither. */
#include <errno.h>
#include <fbline/fbline.h>
#include <math.h>

#include "support/unit.h"

#define SIDE 32
#define BLACK 0xff000000U
#define WHITE 0xffffffffU

static struct fbl_canvas *create(uint32_t format)
{
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_create(&canvas, SIDE, SIDE - 3, format), 0);
	return canvas;
}

static uint32_t pixel_at(const struct fbl_canvas *canvas, int32_t x, int32_t y)
{
	uint32_t argb;

	assert_int_equal(fbl_get_pixel(canvas, x, y, &argb), 0);
	return argb;
}

/* Within the square that every rotation has. Destroys both. */
static void assert_same_picture(struct fbl_canvas *a, struct fbl_canvas *b)
{
	for (int32_t y = 0; y < SIDE - 3; y++)
		for (int32_t x = 0; x < SIDE - 3; x++)
			assert_int_equal(pixel_at(a, x, y), pixel_at(b, x, y));
	fbl_canvas_destroy(a);
	fbl_canvas_destroy(b);
}

static void draw_outlines(struct fbl_canvas *canvas, uint32_t color)
{
	static const struct fbl_point points[] = { { 2, 3 }, { 25, 9 }, { 7, 26 } };

	fbl_set_color(canvas, color);
	fbl_line(canvas, 0, 1, 28, 1);
	fbl_segments(canvas, &(struct fbl_segment){ 0, 27, 28, 20 }, &color, 1);
	fbl_polygon(canvas, points, 3);
	fbl_circle(canvas, 15, 15, 6);
	fbl_text(canvas, 18, 26, "g", &(struct fbl_text_style){ .size = 7 });
}

static void restore_brings_back_pen_and_clip(void **state)
{
	struct fbl_canvas *canvases[] = { create(FBL_FORMAT_RGB565), create(FBL_FORMAT_RGB565) };
	struct fbl_canvas *canvas = canvases[0];

	for (int i = 0; i < 2; i++) {
		fbl_set_color(canvases[i], 0x80ff8000);
		fbl_set_mode(canvases[i], FBL_MODE_BLEND);
		fbl_set_width(canvases[i], 3 * FBL_ONE);
		fbl_set_dash(canvases[i], (const uint32_t[]){ 5, 2 }, 2, 1);
		fbl_set_clip(canvases[i], &(struct fbl_rect){ 3, 4, 20, 11 });
	}
	for (int i = 0; i < FBL_MAX_SAVES; i++) {
		assert_int_equal(fbl_save(canvas), 0);
		fbl_reset_pen(canvas);
		fbl_set_clip(canvas, &(struct fbl_rect){ i, 0, 1, 1 });
	}
	assert_int_equal(fbl_save(canvas), -ENOSPC);
	for (int i = 0; i < FBL_MAX_SAVES; i++)
		assert_int_equal(fbl_restore(canvas), 0);
	assert_int_equal(fbl_restore(canvas), -EINVAL);
	for (int i = 0; i < 2; i++)
		fbl_line(canvases[i], 0, 0, 30, 20);
	assert_same_picture(canvases[0], canvases[1]);
}

static void a_restored_clip_keeps_its_pixels_through_a_rotation(void **state)
{
	struct fbl_canvas *canvas = create(FBL_FORMAT_R8), *model = create(FBL_FORMAT_R8);

	fbl_set_clip(canvas, &(struct fbl_rect){ 20, 1, 12, 5 });
	fbl_save(canvas);
	fbl_set_rotation(canvas, 90);
	fbl_restore(canvas);
	fbl_clear(canvas, WHITE);
	fbl_set_rotation(canvas, 0);
	fbl_fill_rect(model, 20, 1, 12, 5);
	assert_same_picture(canvas, model);
}

static void mono_lights_what_white_would_half_cover(void **state)
{
	static const uint32_t formats[] = { FBL_FORMAT_R1, FBL_FORMAT_D1_LSB, FBL_FORMAT_R2,
					    FBL_FORMAT_C4 };

	for (int i = 0; i < 32; i++) {
		struct fbl_canvas *mono = create(formats[i % 4]), *grey = create(FBL_FORMAT_R8);

		for (int k = 0; k < 2; k++) {
			fbl_set_antialias(k ? mono : grey, i / 4 % 2);
			fbl_set_width(k ? mono : grey, i / 8 % 2 ? 5 * FBL_ONE / 2 : FBL_ONE);
		}
		fbl_set_mode(mono, i / 16 ? FBL_MODE_BLEND : FBL_MODE_COPY);
		fbl_set_mono(mono, true);
		fbl_set_color(mono, 0x80000001);
		fbl_line(mono, 1, 2, 27, 13);
		fbl_segments(mono, &(struct fbl_segment){ 3, 25, 20, 20 },
			     &(uint32_t){ 0xff200000 }, 1);
		fbl_line(grey, 1, 2, 27, 13);
		fbl_line(grey, 3, 25, 20, 20);
		for (int32_t y = 0; y < SIDE - 3; y++)
			for (int32_t x = 0; x < SIDE; x++)
				fbl_set_pixel(grey, x, y,
					      pixel_at(grey, x, y) & 0x80 ? WHITE : BLACK);
		assert_same_picture(mono, grey);
	}
}

static void mono_blits_light_what_is_half_opaque_and_not_black(void **state)
{
	static const uint32_t colors[] = { 0xff000001, 0x80ff0000, 0x7fffffff, BLACK };
	struct fbl_canvas *image = create(FBL_FORMAT_ARGB8888), *canvas = create(FBL_FORMAT_R1);

	for (int32_t i = 0; i < 8; i++)
		fbl_set_pixel(image, i % 4, i / 4, colors[i % 4]);
	fbl_line(canvas, 0, 1, 3, 1);
	fbl_set_mono(canvas, true);
	fbl_set_mode(canvas, FBL_MODE_BLEND);
	fbl_blit(canvas, 0, 0, image, NULL);
	for (int32_t i = 0; i < 8; i++)
		assert_int_equal(pixel_at(canvas, i % 4, i / 4),
				 "##..###."[i] == '#' ? WHITE : BLACK);
	fbl_canvas_destroy(image);
	fbl_canvas_destroy(canvas);
}

static void outlines_ignore_dither_and_deep_formats_ignore_mono(void **state)
{
	for (int i = 0; i < 4; i++) {
		struct fbl_canvas *a = create(FBL_FORMAT_RGB332), *b = create(FBL_FORMAT_RGB332);

		fbl_set_mono(a, true);
		fbl_set_dither(a, true);
		for (int k = 0; k < 2; k++) {
			fbl_set_antialias(k ? a : b, i % 2);
			fbl_set_width(k ? a : b, i / 2 ? 3 * FBL_ONE : FBL_ONE);
			draw_outlines(k ? a : b, 0xff907030);
		}
		assert_same_picture(a, b);
	}
}

/* 64 thresholds split the gap between two levels, so the mean is within 1/128 of that gap. */
static void a_dithered_tile_has_the_mean_of_its_colour(void **state)
{
	for (size_t i = 0; fbl_format_at(i); i++) {
		struct fbl_canvas *canvas = create(fbl_format_at(i));
		const int bits = fbl_canvas_layout(canvas)->red.length;
		const double gap = bits < 8 ? ceil(255.0 / ((1 << bits) - 1)) : 0;

		fbl_set_dither(canvas, true);
		for (uint32_t value = 0; value < 256; value++) {
			double sum = 0;

			fbl_set_color(canvas, BLACK | value * 0x010101);
			fbl_fill_rect(canvas, 3, 5, 8, 8);
			for (int32_t k = 0; k < 64; k++)
				sum += pixel_at(canvas, 3 + k % 8, 5 + k / 8) >> 16 & 0xff;
			assert_true(fabs(sum / 64 - value) <= gap / 128);
		}
		fbl_canvas_destroy(canvas);
	}
}

static void every_fill_and_blit_dithers_alike_in_every_rotation(void **state)
{
	static const struct fbl_point triangle[] = { { -99, -9 }, { 200, -9 }, { 9, 200 } };
	const uint32_t color = 0xff6d8347;
	struct fbl_canvas *image = create(FBL_FORMAT_XRGB8888);

	fbl_clear(image, color);
	for (size_t i = 0; fbl_format_at(i / 16); i++) {
		struct fbl_canvas *a = create(fbl_format_at(i / 16)),
				  *b = create(fbl_format_at(i / 16));

		fbl_set_rotation(a, i / 4 % 4 * 90);
		for (int k = 0; k < 2; k++) {
			fbl_set_dither(k ? a : b, true);
			fbl_set_color(k ? a : b, color);
		}
		fbl_set_mono(a, true);
		fbl_set_antialias(a, i / 16 % 2);
		fbl_fill_rect(b, 0, 0, SIDE, SIDE);
		if (i % 4 == 0)
			fbl_blit(a, -1, 0, image, NULL);
		else if (i % 4 == 1)
			fbl_fill_circle(a, 11, 13, 40);
		else if (i % 4 == 2)
			fbl_fill_polygon(a, triangle, 3);
		for (int32_t x = 0; i % 4 == 3 && x < SIDE; x++)
			fbl_fill_rect(a, x, 0, 1, SIDE);
		assert_same_picture(a, b);
	}
	fbl_canvas_destroy(image);
}

static void a_palette_dithers_only_the_colours_that_it_lacks(void **state)
{
	const struct fbl_layout layout = { .bits_per_pixel = 8,
					   .model = FBL_MODEL_PALETTE,
					   .palette_size = 2,
					   .palette = (const uint32_t[]){ 0x000000, 0xffffff } };
	struct fbl_canvas *canvas;
	uint8_t pixels[64];

	fbl_canvas_wrap_layout(&canvas, pixels, 8, 8, 8, &layout);
	fbl_set_dither(canvas, true);
	for (uint32_t value = 0; value < 256; value += 85) {
		int lit = 0;

		fbl_set_color(canvas, value * 0x010101);
		fbl_fill_rect(canvas, 0, 0, 8, 8);
		for (int i = 0; i < 64; i++)
			lit += pixels[i];
		assert_int_equal(lit, lround(value * 64 / 255.0));
	}
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(restore_brings_back_pen_and_clip),
		cmocka_unit_test(a_restored_clip_keeps_its_pixels_through_a_rotation),
		cmocka_unit_test(mono_lights_what_white_would_half_cover),
		cmocka_unit_test(mono_blits_light_what_is_half_opaque_and_not_black),
		cmocka_unit_test(outlines_ignore_dither_and_deep_formats_ignore_mono),
		cmocka_unit_test(a_dithered_tile_has_the_mean_of_its_colour),
		cmocka_unit_test(every_fill_and_blit_dithers_alike_in_every_rotation),
		cmocka_unit_test(a_palette_dithers_only_the_colours_that_it_lacks),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
