/* Every kernel's vector scan converter paints the same bytes as the plain one, on numbered random
 * shapes.
 */
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/internal.h"
#include "support/sheet.h"

#define MOST_POINTS 120

/* Set SHAPES to try more than these. */
static int shapes = 720;

struct trial {
	int32_t width, height;
	int32_t widest; /* pen, in pixels */
	int32_t spread; /* how far off the canvas points may lie */
};

static void choose_pen(struct fbl_canvas *canvas, const struct trial *trial, uint64_t *seed)
{
	const int32_t width = random_between(seed, 1, trial->widest * FBL_ONE);
	const uint32_t dashes[] = { random_between(seed, 1, 9), random_between(seed, 1, 9) };
	const uint32_t color = (uint32_t)random_next(seed);

	fbl_set_width(canvas, random_between(seed, 0, 1) ? width : width & -FBL_ONE);
	fbl_set_dash(canvas, dashes, random_between(seed, 0, 3) ? 0 : 2, 0);
	fbl_set_antialias_mode(canvas, random_between(seed, FBL_ANTIALIAS_OFF, FBL_ANTIALIAS_AREA));
	fbl_set_cap(canvas, random_between(seed, FBL_CAP_BUTT, FBL_CAP_FLUSH));
	fbl_set_join(canvas, random_between(seed, FBL_JOIN_MITRE, FBL_JOIN_BEVEL));
	fbl_set_mode(canvas, random_between(seed, FBL_MODE_COPY, FBL_MODE_BLEND));
	fbl_set_color(canvas, random_between(seed, 0, 1) ? color : color | 0xff000000);
	fbl_set_mono(canvas, !random_between(seed, 0, 7));
	fbl_set_dither(canvas, !random_between(seed, 0, 7));
}

/* Points on whole and half pixels make ties, short steps make gentle bends, and points that crowd
 * into a column make segments that add nothing. */
static void choose_points(struct fbl_canvas *canvas, const struct trial *trial, uint64_t *seed,
			  struct fbl_fixed_point *points)
{
	const int32_t grids[] = { 1, FBL_ONE / 32, FBL_ONE / 2, FBL_ONE };
	const int32_t keep = -grids[random_between(seed, 0, 3)], far = trial->spread * FBL_ONE;
	const bool walks = !random_between(seed, 0, 2), crowds = !random_between(seed, 0, 3);

	for (size_t i = 0; i < MOST_POINTS; i++) {
		int32_t x = random_between(seed, -far, fbl_canvas_width(canvas) * FBL_ONE + far);
		int32_t y = random_between(seed, -far, fbl_canvas_height(canvas) * FBL_ONE + far);

		if (crowds && i > 0) {
			x = points[i - 1].x + random_between(seed, -1, 6);
			y = points[0].y + random_between(seed, -900, 900);
		} else if (walks && i > 0) {
			x = points[i - 1].x + random_between(seed, -200, 700);
			y = points[i - 1].y + random_between(seed, -300, 500);
		}
		points[i] = (struct fbl_fixed_point){ x & keep, y & keep };
	}
}

static int draw_shape(struct fbl_canvas *canvas, const struct trial *trial, uint64_t *seed)
{
	struct fbl_fixed_point points[MOST_POINTS];

	choose_pen(canvas, trial, seed);
	choose_points(canvas, trial, seed, points);

	const size_t count = random_between(seed, 1, random_between(seed, 0, 3) ? 6 : MOST_POINTS);
	const struct fbl_contour contour = { points, count, random_between(seed, 0, 1) };
	const int32_t x = points[0].x / FBL_ONE, y = points[0].y / FBL_ONE;
	const int32_t a = random_between(seed, 0, trial->spread + 40);
	const int32_t b = random_between(seed, 0, 1) ? a : random_between(seed, 0, 60);
	const int32_t start = random_between(seed, 0, 360 * FBL_ONE);
	const struct fbl_text_style style = { .size = 6 + b % 40, .angle = a % 5 * FBL_FIXED(45) };

	switch (random_between(seed, 0, 7)) {
	case 0:
		return fbl_cubic(canvas, points);
	case 1:
		return fbl_arc(canvas, x, y, a, b, start, points[1].x * 5);
	case 2:
		return fbl_ellipse(canvas, x, y, a, b);
	case 3:
		return fbl_fill_ellipse(canvas, x, y, a, b);
	case 4:
		return fbl_fill_path(canvas, &contour, 1, start % 2);
	case 5:
		return fbl_text(canvas, x, y, start % 2 ? "Ag 11.5 °C" : "_W_fj|", &style);
	default:
		return fbl_path(canvas, &contour, 1);
	}
}

/* The kernel is NULL for the plain scan converter. The buffer ends with its last pixel. */
static uint8_t *draw(const struct trial *trial, uint64_t seed, const char *kernel, size_t *size)
{
	const uint32_t common[] = { FBL_FORMAT_XRGB8888, FBL_FORMAT_RGB565, FBL_FORMAT_RGB565_BE,
				    FBL_FORMAT_RGB888, fbl_format_at(seed % 24) };
	const uint32_t format = common[random_between(&seed, 0, 4)];
	const int32_t width = trial->width - random_between(&seed, 0, 9);
	const size_t stride = ((size_t)width * fbl_format_layout(format)->bits_per_pixel + 7) / 8;
	const struct fbl_rect clip = { 3, 2, width - 9, trial->height - 5 };
	uint8_t *pixels = malloc(*size = stride * trial->height);
	struct fbl_canvas *canvas;

	for (size_t i = 0; i < *size; i++)
		pixels[i] = (uint8_t)(i * 37 + i / 251);
	assert_int_equal(fbl_canvas_wrap(&canvas, pixels, width, trial->height, stride, format), 0);
	if (kernel)
		assert_int_equal(fbl_use_kernel(canvas, kernel), 0);
	else
		fbl_use_reference(canvas);
	fbl_set_rotation(canvas, random_between(&seed, 0, 1) * random_between(&seed, 0, 3) * 90);
	fbl_set_clip(canvas, random_between(&seed, 0, 3) ? NULL : &clip);

	/* The second finds whatever the first left in the accumulator's memory. */
	for (int i = 0; i < 2; i++)
		assert_int_equal(draw_shape(canvas, trial, &seed), 0);
	fbl_canvas_destroy(canvas);
	return pixels;
}

static void compare(struct trial trial, int count)
{
	for (int number = 0; number < count; number++) {
		size_t size;
		uint8_t *expected = draw(&trial, number, NULL, &size);

		for (size_t k = 0; fbl_kernel_name_at(k); k++) {
			uint8_t *found = draw(&trial, number, fbl_kernel_name_at(k), &size);

			if (memcmp(found, expected, size) != 0)
				fail_msg("shape %d differs with %s", number, fbl_kernel_name_at(k));
			free(found);
		}
		free(expected);
	}
}

static void ordinary_shapes(void **state)
{
	compare((struct trial){ 90, 70, 5, 8 }, shapes);
}

static void broad_pens(void **state)
{
	compare((struct trial){ 70, 40, 150, 60 }, shapes / 12);
}

/* A hundred upright dashes put more spans in a row than are listed. */
static void crowded_rows(void **state)
{
	const struct fbl_point path[] = { { -5, 10 }, { 230, 290 }, { 220, 9 }, { 3, 280 } };
	uint32_t expected, found;

	for (size_t k = 0; k == 0 || fbl_kernel_name_at(k - 1); k++) {
		struct fbl_canvas *canvas;

		assert_int_equal(fbl_canvas_create(&canvas, 213, 300, FBL_FORMAT_R8), 0);
		if (k == 0)
			fbl_use_reference(canvas);
		else
			assert_int_equal(fbl_use_kernel(canvas, fbl_kernel_name_at(k - 1)), 0);
		fbl_set_antialias(canvas, true);
		fbl_set_width(canvas, FBL_FIXED(150));
		fbl_set_dash(canvas, (uint32_t[]){ 1, 2 }, 2, 0);
		assert_int_equal(fbl_polyline(canvas, path, COUNT(path)), 0);
		assert_int_equal(fbl_checksum(canvas, k == 0 ? &expected : &found), 0);
		assert_true(k == 0 || found == expected);
		fbl_canvas_destroy(canvas);
	}
}

/* Both scan converters share the accumulator, so this counts the samples of upright bars itself. */
static void a_pixel_has_the_union_of_its_samples(void **state)
{
	enum {
		WIDTH = 120,
		HEIGHT = 6,
		MOST_BARS = 150,
		PITCH = FBL_ONE / 16
	};
	static bool inside[16 * HEIGHT][16 * WIDTH];
	struct fbl_fixed_point ends[MOST_BARS][2];
	struct fbl_contour bars[MOST_BARS];
	uint64_t seed = 1;

	for (int count = 1; count <= MOST_BARS; count += 1 + count / 8) {
		const int half = random_between(&seed, 9, count % 4 ? 12 : 300);

		memset(inside, 0, sizeof(inside));
		for (int i = 0; i < count; i++) {
			const int x = random_between(&seed, half, 16 * WIDTH - half);
			const int top = random_between(&seed, 0, 40),
				  bottom = top + random_between(&seed, 1, 56);

			ends[i][0] = (struct fbl_fixed_point){ (x - 8) * PITCH, (top - 8) * PITCH };
			ends[i][1] =
				(struct fbl_fixed_point){ (x - 8) * PITCH, (bottom - 8) * PITCH };
			bars[i] = (struct fbl_contour){ ends[i], 2, false };
			for (int y = top; y < bottom; y++)
				memset(&inside[y][x - half], true, 2 * (size_t)half);
		}
		for (size_t k = 0; fbl_kernel_name_at(k); k++) {
			uint8_t pixels[HEIGHT][WIDTH] = { 0 };
			struct fbl_canvas *canvas;

			assert_int_equal(fbl_canvas_wrap(&canvas, pixels, WIDTH, HEIGHT, WIDTH,
							 FBL_FORMAT_R8),
					 0);
			assert_int_equal(fbl_use_kernel(canvas, fbl_kernel_name_at(k)), 0);
			fbl_set_antialias(canvas, true);
			fbl_set_cap(canvas, FBL_CAP_FLUSH);
			fbl_set_width(canvas, 2 * half * PITCH);
			assert_int_equal(fbl_path(canvas, bars, count), 0);
			fbl_canvas_destroy(canvas);
			for (int at = 0; at < WIDTH * HEIGHT; at++) {
				const int x = at % WIDTH, y = at / WIDTH;
				int samples = 0;

				for (int i = 0; i < 256; i++)
					samples += inside[16 * y + i / 16][16 * x + i % 16];
				assert_int_equal(pixels[y][x], (samples * 255 + 128) / 256);
			}
		}
	}
}

/* Most lie outside, and some of those reach in only with a cap or a mitre. */
static void a_path_leaves_out_only_unseen_contours(void **state)
{
	struct fbl_fixed_point points[40][3];
	struct fbl_contour contours[COUNT(points)];

	for (uint64_t number = 0; number < 100; number++) {
		uint8_t pixels[2][100][100] = { 0 };
		uint64_t seed = number;

		for (size_t i = 0; i < COUNT(points); i++) {
			const int32_t x = random_between(&seed, 0, 80 * FBL_ONE),
				      y = random_between(&seed, 0, 80 * FBL_ONE);

			for (size_t n = 0; n < 3; n++)
				points[i][n] = (struct fbl_fixed_point){
					x + random_between(&seed, 0, 20 * FBL_ONE),
					y + random_between(&seed, 0, 20 * FBL_ONE)
				};
			contours[i] = (struct fbl_contour){ points[i], 1 + i % 3, i % 2 };
		}
		for (int clipped = 0; clipped < 2; clipped++) {
			struct fbl_canvas *canvas;

			assert_int_equal(fbl_canvas_wrap(&canvas, pixels[clipped], 100, 100, 100,
							 FBL_FORMAT_R8),
					 0);
			seed = number;
			choose_pen(canvas, &(struct trial){ .widest = 6 }, &seed);
			fbl_set_clip(canvas, clipped ? &(struct fbl_rect){ 40, 40, 20, 20 } : NULL);
			assert_int_equal(fbl_path(canvas, contours, COUNT(contours)), 0);
			fbl_canvas_destroy(canvas);
		}
		for (int y = 40; y < 60; y++)
			assert_memory_equal(&pixels[0][y][40], &pixels[1][y][40], 20);
	}
}

static void points_beyond_the_vectors_reach(void **state)
{
	compare((struct trial){ 60, 30, 600, 12000 }, shapes / 12);
}

static void canvases_of_several_tiles(void **state)
{
	compare((struct trial){ 4200, 12, 4, 2 }, shapes / 40);
	compare((struct trial){ 20, 1100, 4, 2 }, shapes / 40);
}

/* One canvas keeps its cache through every pen and size, which fills it several times over. */
static void cached_glyphs_have_the_pixels_of_their_path(void **state)
{
	static const char *const texts[] = { "-0.25 µs", "Ågj (Ç)", "", "Wi@#_ 1,5", "Ω中\xff" };
	const struct trial trial = { 150, 130, 6, 0 };
	struct fbl_canvas *canvases[2];
	uint32_t sums[2];
	size_t emptied = 0;

	for (int i = 0; i < 2; i++)
		assert_int_equal(fbl_canvas_create(&canvases[i], 150, 130, FBL_FORMAT_RGB565), 0);
	fbl_use_reference(canvases[1]);
	for (int number = 0; number < shapes / 2; number++) {
		const size_t held = canvases[0]->glyphs.count;

		for (int i = 0; i < 2; i++) {
			uint64_t seed = number;
			struct fbl_text_style style = { .angle = (number % 7 - 3) * FBL_FIXED(90),
							.align = number % 3,
							.baseline = number / 3 % 3 };

			choose_pen(canvases[i], &trial, &seed);
			style.size = random_between(&seed, 1, number % 20 ? 30 : 128);
			for (int x = 10; x < 100; x += 60)
				fbl_text(canvases[i], x, 65, texts[number % COUNT(texts)], &style);
			assert_int_equal(fbl_checksum(canvases[i], &sums[i]), 0);
		}
		assert_int_equal(sums[0], sums[1]);
		assert_true(canvases[0]->glyphs.bytes < FBL_CACHE_BYTES + 65536);
		emptied += canvases[0]->glyphs.count < held;
	}
	assert_true(emptied > 0);
	for (int i = 0; i < 2; i++)
		fbl_canvas_destroy(canvases[i]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(ordinary_shapes),
		cmocka_unit_test(broad_pens),
		cmocka_unit_test(crowded_rows),
		cmocka_unit_test(a_pixel_has_the_union_of_its_samples),
		cmocka_unit_test(a_path_leaves_out_only_unseen_contours),
		cmocka_unit_test(points_beyond_the_vectors_reach),
		cmocka_unit_test(canvases_of_several_tiles),
		cmocka_unit_test(cached_glyphs_have_the_pixels_of_their_path),
	};

	if (getenv("SHAPES"))
		shapes = (int)strtol(getenv("SHAPES"), NULL, 10);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
