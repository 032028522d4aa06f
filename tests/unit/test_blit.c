/* Blits and masks beside a model that works a pixel at a time, by the manual's formulas. */
#include <errno.h>
#include <fbline/fbline.h>
#include <stdlib.h>
#include <string.h>

#include "lib/canvas/canvas.h"
#include "lib/internal.h"
#include "support/unit.h"

#define OPAQUE 0xff000000U

/* A canvas on random pixels, with padded rows. `before` is a copy of them. */
struct picture {
	struct fbl_canvas *canvas;
	const struct fbl_layout *layout;
	struct fbl_surface now, before;
	int32_t rotation;
	struct fbl_rect clip;
};

static size_t size_of(const struct fbl_surface *surface)
{
	return surface->stride * (size_t)(surface->height - 1) +
	       fbl_row_bytes(surface->width, surface->bits);
}

static struct fbl_surface copy_of(struct fbl_surface surface)
{
	surface.pixels = memcpy(malloc(size_of(&surface)), surface.pixels, size_of(&surface));
	return surface;
}

static uint32_t padding_of(const struct fbl_layout *layout)
{
	return fbl_pack(layout, OPAQUE) & ~fbl_used_bits(layout);
}

/* Rows are wholly empty, opaque or mixed, as in a logo. Some colours exceed their alpha. */
static void scatter(const struct picture *picture, uint64_t *seed)
{
	const struct fbl_layout *layout = picture->layout;

	for (int32_t y = 0; y < picture->now.height; y++) {
		const uint32_t kind = random_next(seed) % 4;

		for (int32_t x = 0; x < picture->now.width; x++) {
			const uint32_t noise = random_next(seed);
			const uint32_t choices[] = { fbl_pack(layout, 0),
						     fbl_pack(layout, noise | OPAQUE),
						     fbl_pack(layout, noise),
						     noise >> (32 - layout->bits_per_pixel) };

			fbl_surface_put(&picture->now, x, y, choices[kind] | padding_of(layout));
		}
	}
}

static struct picture open_picture(uint32_t format, int32_t width, uint64_t *seed)
{
	struct picture picture = { .layout = fbl_format_layout(format) };
	const int32_t height = random_between(seed, 1, 9);
	const uint32_t bits = picture.layout->bits_per_pixel;
	const size_t stride = fbl_row_bytes(width, bits) + random_next(seed) % 4;

	picture.now =
		(struct fbl_surface){ NULL, stride, width, height, bits, format & FBL_FORMAT_LSB };
	picture.now.pixels = memset(malloc(size_of(&picture.now)), 0xa5, size_of(&picture.now));
	scatter(&picture, seed);
	picture.before = copy_of(picture.now);
	assert_int_equal(
		fbl_canvas_wrap(&picture.canvas, picture.now.pixels, width, height, stride, format),
		0);
	picture.clip = (struct fbl_rect){ 0, 0, FBL_MAX_SIDE, FBL_MAX_SIDE };
	return picture;
}

static void close_picture(struct picture *picture)
{
	fbl_canvas_destroy(picture->canvas);
	free(picture->now.pixels);
	free(picture->before.pixels);
}

static void rotate(struct picture *picture, int32_t degrees)
{
	picture->rotation = degrees;
	assert_int_equal(fbl_set_rotation(picture->canvas, degrees), 0);
}

static struct fbl_rect random_rect(const struct picture *picture, uint64_t *seed)
{
	const int32_t width = fbl_canvas_width(picture->canvas);
	const int32_t height = fbl_canvas_height(picture->canvas);

	return (struct fbl_rect){ random_between(seed, -2, width / 3),
				  random_between(seed, -2, height / 3),
				  random_between(seed, width / 2, width + 2),
				  random_between(seed, height / 2, height + 2) };
}

static enum fbl_mode choose_pen(struct picture *picture, uint64_t *seed)
{
	const enum fbl_mode mode = random_between(seed, FBL_MODE_COPY, FBL_MODE_BLEND);
	const char *kernel = fbl_kernel_name_at(random_next(seed) % 3);

	assert_int_equal(fbl_use_kernel(picture->canvas, kernel ? kernel : "portable"), 0);
	fbl_set_mode(picture->canvas, mode);
	if (random_next(seed) % 3 == 0) {
		picture->clip = random_rect(picture, seed);
		fbl_set_clip(picture->canvas, &picture->clip);
	}
	return mode;
}

static bool holds(struct fbl_rect rect, int32_t x, int32_t y)
{
	return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

/* Clockwise. Returns false off the canvas or outside the clip. */
static bool locate(const struct picture *picture, int32_t x, int32_t y, struct fbl_point *out)
{
	const int32_t right = picture->now.width - 1, bottom = picture->now.height - 1;
	const struct fbl_point points[] = {
		{ x, y }, { right - y, x }, { right - x, bottom - y }, { y, bottom - x }
	};

	*out = points[picture->rotation / 90];
	return holds((struct fbl_rect){ 0, 0, right + 1, bottom + 1 }, out->x, out->y) &&
	       holds(picture->clip, x, y);
}

static uint32_t over(uint32_t below, uint32_t above)
{
	uint32_t result = 0;

	for (int shift = 0; shift < 32; shift += 8) {
		const uint32_t sum = (above >> shift & 0xff) +
				     ((below >> shift & 0xff) * (255 - (above >> 24)) + 127) / 255;

		result |= (sum > 255 ? 255 : sum) << shift;
	}
	return result;
}

static uint32_t blitted(const struct fbl_layout *to, uint32_t old, const struct fbl_layout *from,
			uint32_t pixel, enum fbl_mode mode)
{
	const uint32_t color = fbl_unpack(from, pixel);

	if (mode == FBL_MODE_XOR)
		return old ^ fbl_pack(to, color | FBL_OPAQUE) ^ fbl_pack(to, FBL_OPAQUE);
	if (mode == FBL_MODE_BLEND && from->alpha.length)
		return color ? fbl_pack_premultiplied(to, over(fbl_unpack(to, old), color)) : old;
	return fbl_layouts_equal(to, from) ? pixel : fbl_pack_premultiplied(to, color);
}

static void check_blit(struct picture *to, const struct picture *from, uint64_t *seed)
{
	struct picture unclipped = *from;
	const enum fbl_mode mode = choose_pen(to, seed);
	const bool is_whole = random_next(seed) % 2;
	const struct fbl_rect part = is_whole ? unclipped.clip : random_rect(from, seed);
	const struct fbl_rect at = random_rect(to, seed);
	const struct fbl_surface expected = copy_of(to->before);

	for (int32_t y = 0; y < fbl_canvas_height(from->canvas); y++) {
		for (int32_t x = 0; x < fbl_canvas_width(from->canvas); x++) {
			struct fbl_point s, d;

			if (holds(part, x, y) && locate(&unclipped, x, y, &s) &&
			    locate(to, at.x + x - part.x, at.y + y - part.y, &d))
				fbl_surface_put(
					&expected, d.x, d.y,
					blitted(to->layout, fbl_surface_get(&to->before, d.x, d.y),
						from->layout,
						fbl_surface_get(&from->before, s.x, s.y), mode));
		}
	}
	assert_int_equal(fbl_blit(to->canvas, at.x, at.y, from->canvas, is_whole ? NULL : &part),
			 0);
	assert_memory_equal(to->now.pixels, expected.pixels, size_of(&expected));
	free(expected.pixels);
}

static void check_pair(uint32_t to_format, uint32_t from_format, int32_t width, int32_t rotations,
		       uint64_t *seed)
{
	struct picture to = open_picture(to_format, random_between(seed, width / 2, width), seed);
	struct picture from = open_picture(from_format, random_between(seed, 1, width), seed);

	rotate(&to, rotations % 4 * 90);
	rotate(&from, rotations / 4 * 90);
	check_blit(&to, &from, seed);
	close_picture(&to);
	close_picture(&from);
}

static void between_every_two_formats_and_rotations(void **state)
{
	uint64_t seed = 1;

	for (size_t i = 0; fbl_format_at(i); i++)
		for (size_t k = 0; fbl_format_at(k); k++)
			for (int32_t rotations = 0; rotations < 16; rotations++)
				check_pair(fbl_format_at(i), fbl_format_at(k), 12, rotations,
					   &seed);
}

static void long_rows_through_the_vector_loops(void **state)
{
	static const uint32_t formats[] = { FBL_FORMAT_ARGB8888, FBL_FORMAT_XRGB8888,
					    FBL_FORMAT_RGB565,	 FBL_FORMAT_RGB565_BE,
					    FBL_FORMAT_XRGB1555, FBL_FORMAT_R1 };
	uint64_t seed = 2;

	for (int32_t i = 0; i < 36 * 60; i++)
		check_pair(formats[i % 6], formats[i / 6 % 6], i < 36 * 4 ? 1300 : 90,
			   i / 36 % 4 * 5, &seed);
}

/* Large enough for several strips and tiles, with narrow ones at the ends. */
static void large_pictures_between_rotations(void **state)
{
	static const uint32_t formats[] = { FBL_FORMAT_ARGB8888, FBL_FORMAT_RGB565,
					    FBL_FORMAT_RGB888, FBL_FORMAT_R1 };
	const int32_t side = 270;
	uint64_t seed = 7;

	for (int32_t i = 0; i < 4 * 4 * 3; i++) {
		const uint32_t format = formats[i % 4];
		struct fbl_canvas *from, *to, *upright;
		uint32_t pixel, expected;

		assert_int_equal(fbl_canvas_create(&from, side, side, formats[i / 4 % 4]), 0);
		assert_int_equal(fbl_canvas_create(&to, side, side, format), 0);
		assert_int_equal(fbl_canvas_create(&upright, side, side, format), 0);
		fbl_set_rotation(to, 90 * (1 + i / 16));
		assert_int_equal(fbl_use_kernel(to, fbl_kernel_name_at((i + i / 16) % 3)), 0);
		for (int32_t k = 0; k < side * side; k++)
			fbl_set_pixel(from, k % side, k / side, (uint32_t)random_next(&seed));
		assert_int_equal(fbl_blit(to, 3, -2, from, NULL), 0);
		assert_int_equal(fbl_blit(upright, 3, -2, from, NULL), 0);
		for (int32_t k = 0; k < side * side; k++) {
			fbl_get_pixel(to, k % side, k / side, &pixel);
			fbl_get_pixel(upright, k % side, k / side, &expected);
			assert_int_equal(pixel, expected);
		}
		fbl_canvas_destroy(from);
		fbl_canvas_destroy(to);
		fbl_canvas_destroy(upright);
	}
}

static void within_one_canvas(void **state)
{
	uint64_t seed = 3;

	for (size_t i = 0; fbl_format_at(i); i++) {
		for (int32_t round = 0; round < 120; round++) {
			struct picture picture =
				open_picture(fbl_format_at(i), random_between(&seed, 1, 50), &seed);

			rotate(&picture, round % 4 * 90);
			check_blit(&picture, &picture, &seed);
			close_picture(&picture);
		}
	}
}

static void between_two_canvases_on_one_memory(void **state)
{
	uint64_t seed = 4;

	for (size_t i = 0; fbl_format_at(i); i++) {
		for (int32_t rotations = 0; rotations < 64; rotations++) {
			struct picture to = open_picture(fbl_format_at(i), 9, &seed), from = to;

			assert_int_equal(fbl_canvas_wrap(&from.canvas, to.now.pixels, 9,
							 to.now.height, to.now.stride,
							 fbl_format_at(i)),
					 0);
			rotate(&to, rotations % 4 * 90);
			rotate(&from, rotations / 4 % 4 * 90);
			check_blit(&to, &from, &seed);
			fbl_canvas_destroy(from.canvas);
			close_picture(&to);
		}
	}
}

static uint32_t painted(const struct fbl_layout *layout, uint32_t old, uint32_t color,
			uint32_t coverage, enum fbl_mode mode)
{
	if (mode == FBL_MODE_XOR)
		return coverage >= 128 ? old ^ fbl_pack(layout, color | FBL_OPAQUE) ^
						 fbl_pack(layout, FBL_OPAQUE)
				       : old;
	if (!coverage)
		return old;
	if (mode == FBL_MODE_BLEND)
		return fbl_mix(layout, old, color | FBL_OPAQUE,
			       ((color >> 24) * coverage + 127) / 255);
	return fbl_mix(layout, old, color, coverage);
}

static void check_mask(struct picture *picture, uint64_t *seed)
{
	const enum fbl_mode mode = choose_pen(picture, seed);
	const uint32_t color = random_next(seed) | (*seed % 2 ? OPAQUE : 0x10000000);
	const struct fbl_rect at = random_rect(picture, seed);
	uint8_t coverage[48][48];
	struct fbl_point d;

	for (int32_t y = 0; y < at.height; y++) {
		for (int32_t x = 0; x < at.width; x++) {
			const uint32_t noise = random_next(seed);

			coverage[y][x] = noise % 4 == 0 ? 0 : noise % 4 == 1 ? 255 : noise >> 24;
			if (locate(picture, at.x + x, at.y + y, &d))
				fbl_surface_put(&picture->before, d.x, d.y,
						painted(picture->layout,
							fbl_surface_get(&picture->before, d.x, d.y),
							color, coverage[y][x], mode));
		}
	}
	fbl_set_color(picture->canvas, color);
	assert_int_equal(
		fbl_paint_mask(picture->canvas, at.x, at.y, *coverage, at.width, at.height, 48), 0);
	assert_memory_equal(picture->now.pixels, picture->before.pixels, size_of(&picture->now));
}

static void masks_in_every_format_and_rotation(void **state)
{
	uint64_t seed = 5;

	for (size_t i = 0; fbl_format_at(i); i++) {
		for (int32_t round = 0; round < 48; round++) {
			struct picture picture =
				open_picture(fbl_format_at(i), random_between(&seed, 1, 45), &seed);

			rotate(&picture, round % 4 * 90);
			check_mask(&picture, &seed);
			close_picture(&picture);
		}
	}
}

static void single_pixels_follow_rotation_and_clip(void **state)
{
	uint64_t seed = 6;

	for (size_t i = 0; fbl_format_at(i / 4); i++) {
		struct picture picture = open_picture(fbl_format_at(i / 4), 9, &seed);
		struct fbl_point d;

		rotate(&picture, i % 4 * 90);
		choose_pen(&picture, &seed);
		for (int32_t k = 0; k < 121; k++) {
			const int32_t x = k % 11 - 1, y = k / 11 - 1;
			const uint32_t color = random_next(&seed);
			const uint32_t pixel = fbl_pack(picture.layout, color);
			uint32_t read;

			assert_int_equal(fbl_set_pixel(picture.canvas, x, y, color), 0);
			if (!locate(&picture, x, y, &d))
				continue;
			fbl_surface_put(&picture.before, d.x, d.y, pixel);
			assert_int_equal(fbl_get_pixel(picture.canvas, x, y, &read), 0);
			assert_int_equal(read, fbl_unpack(picture.layout, pixel));
		}
		assert_memory_equal(picture.now.pixels, picture.before.pixels,
				    size_of(&picture.now));
		close_picture(&picture);
	}
}

static void padding_is_never_taken_for_alpha(void **state)
{
	uint32_t source[20] = { 0 }, target[20], color;
	struct fbl_canvas *from, *to;

	fbl_canvas_wrap(&from, source, 20, 1, sizeof(source), FBL_FORMAT_XRGB8888);
	for (int i = 0; i < 4; i++) {
		fbl_canvas_wrap(&to, target, 20, 1, sizeof(target),
				i % 2 ? FBL_FORMAT_ARGB8888 : FBL_FORMAT_XRGB8888);
		fbl_clear(to, 0x80ffffff);
		fbl_set_mode(to, i / 2 ? FBL_MODE_BLEND : FBL_MODE_COPY);
		assert_int_equal(fbl_blit(to, 0, 0, from, NULL), 0);
		for (int32_t x = 0; x < 20; x++)
			assert_memory_equal(&target[x], "\0\0\0\xff", 4);
		assert_int_equal(fbl_get_pixel(to, 20, 0, &color), -EINVAL);
		fbl_canvas_destroy(to);
	}
	fbl_canvas_destroy(from);
}

static void far_and_wrong_arguments_change_nothing(void **state)
{
	static const int32_t far[] = { INT32_MIN, -FBL_MAX_SIDE, FBL_MAX_SIDE, INT32_MAX };
	static const uint8_t full[4] = { 255, 255, 255, 255 };
	uint64_t seed = 7;
	struct picture picture = open_picture(FBL_FORMAT_RGB565, 9, &seed);
	struct fbl_canvas *canvas = picture.canvas;

	for (int i = 0; i < 16; i++) {
		const struct fbl_rect part = { far[i / 4], far[i / 4], 9, 9 };
		const struct fbl_rect endless = { -1, -1, INT32_MAX, INT32_MAX };

		assert_int_equal(fbl_blit(canvas, far[i % 4], far[i % 4], canvas, &part), 0);
		assert_int_equal(fbl_blit(canvas, far[i % 4], far[i / 4], canvas, &endless), 0);
		assert_int_equal(fbl_paint_mask(canvas, far[i % 4], far[i / 4], full, 2, 2, 2), 0);
	}
	assert_int_equal(fbl_blit(canvas, 0, 0, NULL, NULL), -EINVAL);
	assert_int_equal(fbl_blit(canvas, 0, 0, canvas, &(struct fbl_rect){ 0, 0, -1, 1 }),
			 -EINVAL);
	assert_int_equal(fbl_paint_mask(canvas, 0, 0, NULL, 2, 2, 2), -EINVAL);
	assert_int_equal(fbl_paint_mask(canvas, 0, 0, full, 2, 2, 1), -EINVAL);
	assert_int_equal(fbl_paint_mask(canvas, 0, 0, full, 2, -2, 2), -EINVAL);
	assert_memory_equal(picture.now.pixels, picture.before.pixels, size_of(&picture.now));
	close_picture(&picture);
}

static void memory_of_a_created_canvas_is_offered(void **state)
{
	struct fbl_canvas *logo;
	uint32_t color;
	size_t stride;
	void *pixels;

	fbl_canvas_create(&logo, 21, 3, FBL_FORMAT_ARGB8888);
	assert_int_equal(fbl_canvas_pixels(logo, &pixels, &stride), 0);
	memcpy((uint8_t *)pixels + 2 * stride + 4, "\x01\x02\x03\x04", 4);
	fbl_get_pixel(logo, 1, 2, &color);
	assert_int_equal(color, 0x04030201);
	fbl_canvas_destroy(logo);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(between_every_two_formats_and_rotations),
		cmocka_unit_test(long_rows_through_the_vector_loops),
		cmocka_unit_test(large_pictures_between_rotations),
		cmocka_unit_test(within_one_canvas),
		cmocka_unit_test(between_two_canvases_on_one_memory),
		cmocka_unit_test(masks_in_every_format_and_rotation),
		cmocka_unit_test(single_pixels_follow_rotation_and_clip),
		cmocka_unit_test(padding_is_never_taken_for_alpha),
		cmocka_unit_test(far_and_wrong_arguments_change_nothing),
		cmocka_unit_test(memory_of_a_created_canvas_is_offered),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
