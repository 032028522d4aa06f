/* Plain lines against the closed formula, through every call, kernel, strategy and pixel size. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "canvas/internal.h"
#include "raster/ray.h"
#include "support/formula.h"
#include "support/unit.h"

#define GUARD 0xa5
#define MARGIN 67
#define COUNT(array) (sizeof(array) / sizeof(*(array)))

/* A canvas on padded, misaligned rows between guard bytes, and the colours that it should hold. */
struct sheet {
	struct fbl_canvas *canvas;
	uint8_t *memory;
	uint32_t *expected; /* in drawing coordinates; 0 where nothing is drawn */
	int32_t width, height, rotation;
	size_t stride, size;
	uint32_t bits;
	struct fbl_rect clip;
	enum fbl_ties ties;
};

/* One format of each pixel size, in which a colour's pixel is easy to state. */
static const uint32_t formats[] = { FBL_FORMAT_XRGB8888, FBL_FORMAT_RGB888, FBL_FORMAT_RGB565,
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

static struct sheet sheet_open(int32_t width, int32_t height, uint32_t format, int32_t rotation)
{
	struct sheet sheet = { .width = width,
			       .height = height,
			       .rotation = rotation,
			       .bits = fbl_format_layout(format)->bits_per_pixel };

	sheet.stride = (width * sheet.bits + 7) / 8 + 5;
	sheet.size = 2 * MARGIN + sheet.stride * height;
	sheet.memory = malloc(sheet.size);
	sheet.expected = calloc((size_t)width * height, sizeof(uint32_t));
	memset(sheet.memory, GUARD, sheet.size);
	assert_int_equal(fbl_canvas_wrap(&sheet.canvas, sheet.memory + MARGIN, width, height,
					 sheet.stride, format),
			 0);
	assert_int_equal(fbl_set_rotation(sheet.canvas, rotation), 0);
	sheet.clip = (struct fbl_rect){ 0, 0, fbl_canvas_width(sheet.canvas),
					fbl_canvas_height(sheet.canvas) };
	return sheet;
}

static void sheet_close(struct sheet *sheet)
{
	fbl_canvas_destroy(sheet->canvas);
	free(sheet->memory);
	free(sheet->expected);
}

static void set_ties(struct sheet *sheet, enum fbl_ties ties)
{
	sheet->ties = ties;
	assert_int_equal(fbl_set_ties(sheet->canvas, ties), 0);
}

static void expect_line(struct sheet *sheet, struct fbl_segment line, uint32_t color)
{
	formula_line(sheet->expected, fbl_canvas_width(sheet->canvas), sheet->clip, line,
		     sheet->ties, color);
}

/* Compares every byte, guards included, and wipes the sheet. */
static void sheet_check(struct sheet *sheet)
{
	const int32_t across = fbl_canvas_width(sheet->canvas);
	const int32_t right = sheet->width - 1, bottom = sheet->height - 1;
	uint8_t *wanted = malloc(sheet->size);

	memset(wanted, GUARD, sheet->size);
	for (int32_t i = 0; i < sheet->width * sheet->height; i++) {
		if (!sheet->expected[i])
			continue;

		const int32_t x = i % across, y = i / across;
		const struct fbl_point turned[] = {
			{ x, y }, { right - y, x }, { right - x, bottom - y }, { y, bottom - x }
		};
		const struct fbl_point at = turned[sheet->rotation / 90];
		const uint32_t pixel = pixel_of(sheet->bits, sheet->expected[i]);
		uint8_t *byte = wanted + MARGIN + at.y * sheet->stride + at.x * sheet->bits / 8;

		if (sheet->bits == 1)
			*byte = (*byte & ~(0x80 >> at.x % 8)) | pixel << (7 - at.x % 8);
		for (uint32_t k = 0; k < sheet->bits / 8; k++)
			byte[k] = pixel >> 8 * k;
		sheet->expected[i] = 0;
	}
	assert_int_equal(memcmp(sheet->memory, wanted, sheet->size), 0);
	memset(sheet->memory, GUARD, sheet->size);
	free(wanted);
}

static void check_line(struct sheet *sheet, struct fbl_segment line)
{
	assert_int_equal(fbl_line(sheet->canvas, line.x0, line.y0, line.x1, line.y1), 0);
	expect_line(sheet, line, 0xffffffff);
	sheet_check(sheet);
}

/* A line of any length up to all of int32_t, most often through the sheet. */
static struct fbl_segment random_line(uint64_t *seed, const struct sheet *sheet)
{
	static const int32_t reaches[] = { 3, 20, 20, 100, 300, 4096, 70000, INT32_MAX - 40000 };
	static const int32_t edges[] = { INT32_MIN, INT32_MIN + 1, -1,	     0,
					 5,	    INT32_MAX - 1, INT32_MAX };
	const int32_t reach = reaches[random_next(seed) % COUNT(reaches)];
	const int32_t x = random_between(seed, -9, fbl_canvas_width(sheet->canvas) + 9);
	const int32_t y = random_between(seed, -9, fbl_canvas_height(sheet->canvas) + 9);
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

static void random_pen(uint64_t *seed, struct sheet *sheet)
{
	const int32_t width = fbl_canvas_width(sheet->canvas),
		      height = fbl_canvas_height(sheet->canvas);
	const int32_t inset = random_between(seed, 0, 1) * (width < height ? width : height) / 3;

	sheet->clip.x = random_between(seed, 0, inset);
	sheet->clip.y = random_between(seed, 0, inset);
	sheet->clip.width = width - sheet->clip.x - random_between(seed, 0, inset);
	sheet->clip.height = height - sheet->clip.y - random_between(seed, 0, inset);
	assert_int_equal(fbl_set_clip(sheet->canvas, &sheet->clip), 0);
	set_ties(sheet, random_between(seed, 0, 3));
}

static void every_short_line_follows_the_formula(void **state)
{
	struct sheet sheet = sheet_open(35, 35, FBL_FORMAT_XRGB8888, 0);

	for (int pass = 0; pass < 8; pass++) {
		if (pass == 4)
			fbl_use_reference(sheet.canvas);
		set_ties(&sheet, pass % 4);
		for (int32_t y = -2; y < 37; y++)
			for (int32_t x = -2; x < 37; x++)
				check_line(&sheet, (struct fbl_segment){ 17, 17, x, y });
	}
	sheet_close(&sheet);
}

static void clipping_only_removes_pixels(void **state)
{
	uint64_t seed = 1;

	for (size_t i = 0; i < 8 * COUNT(formats); i++) {
		struct sheet sheet = sheet_open(43, 29, formats[i / 8], i % 4 * 90);

		if (i & 4)
			fbl_use_reference(sheet.canvas);
		for (int round = 0; round < 500; round++) {
			random_pen(&seed, &sheet);
			check_line(&sheet, random_line(&seed, &sheet));
		}
		sheet_close(&sheet);
	}
}

static void check_batch(struct sheet *sheet, uint64_t *seed, size_t count, bool colored)
{
	struct fbl_segment *lines = malloc(count * sizeof(*lines));
	uint32_t *colors = malloc(count * sizeof(*colors));
	const uint32_t pen = random_next(seed) | 0xff000000;

	fbl_set_color(sheet->canvas, pen);
	for (size_t i = 0; i < count; i++) {
		lines[i] = random_line(seed, sheet);
		colors[i] = colored ? random_next(seed) | 0xff000000 : pen;
		expect_line(sheet, lines[i], colors[i]);
	}
	assert_int_equal(fbl_segments(sheet->canvas, lines, colored ? colors : NULL, count), 0);

	/* The pen has kept its colour. */
	assert_int_equal(fbl_line(sheet->canvas, 0, 0, 99, 99), 0);
	expect_line(sheet, (struct fbl_segment){ 0, 0, 99, 99 }, pen);
	sheet_check(sheet);
	free(lines);
	free(colors);
}

/* Steps through every kernel and strategy. Returns false after the last pair. */
static bool use_tuning(struct sheet *sheet, size_t index)
{
	const char *kernel = fbl_kernel_name_at(index / 4);

	assert_null(fbl_strategy_name_at(4));
	if (!kernel)
		return false;
	assert_int_equal(fbl_use_kernel(sheet->canvas, kernel), 0);
	assert_int_equal(fbl_use_strategy(sheet->canvas, fbl_strategy_name_at(index % 4)), 0);
	return true;
}

static void batches_equal_their_lines_in_order(void **state)
{
	static const size_t counts[] = { 1, 17, 130, 900 };
	uint64_t seed = 2;

	for (size_t i = 0; i < 4 * COUNT(formats); i++) {
		struct sheet sheet = sheet_open(i % 3 ? 301 : 771, 171, formats[i / 4], i % 4 * 90);

		for (size_t tuning = 0; use_tuning(&sheet, tuning); tuning++) {
			for (size_t round = 0; round < 2 * COUNT(counts); round++) {
				random_pen(&seed, &sheet);
				assert_int_equal(
					fbl_set_threads(sheet.canvas, random_between(&seed, 1, 3)),
					0);
				check_batch(&sheet, &seed, counts[round / 2], round % 2);
			}
		}
		sheet_close(&sheet);
	}
}

static void a_full_screen_is_the_same_on_any_number_of_threads(void **state)
{
	struct sheet sheet = sheet_open(800, 600, FBL_FORMAT_XRGB8888, 0);
	uint64_t seed = 3;

	for (unsigned round = 0; round < 8; round++) {
		assert_int_equal(fbl_set_threads(sheet.canvas, round / 2), 0);
		check_batch(&sheet, &seed, 6000, round % 2);
	}
	sheet_close(&sheet);
}

/* Rounding errors are largest, against the margin, in the longest rays. */
static void the_longest_rays_are_exact(void **state)
{
	uint64_t seed = 4;

	for (int32_t rotation = 0; rotation < 360; rotation += 270) {
		struct sheet sheet = sheet_open(rotation ? 48 : 8300, rotation ? 8300 : 48,
						FBL_FORMAT_RGB332, rotation);

		for (size_t tuning = 0; use_tuning(&sheet, tuning); tuning++) {
			for (int round = 0; round < 12; round++) {
				const int32_t length = FBL_RAY_MAX + random_between(&seed, -9, 2);
				const int32_t rise =
					round % 3 ? 0 : random_between(&seed, -length, length) / 2;
				const struct fbl_segment line = {
					0, random_between(&seed, 0, 47) - rise, length,
					random_between(&seed, 0, 47) + rise
				};

				set_ties(&sheet, round % 2);
				assert_int_equal(fbl_segments(sheet.canvas, &line, NULL, 1), 0);
				expect_line(&sheet, line, 0xffffffff);
				sheet_check(&sheet);
			}
		}
		sheet_close(&sheet);
	}
}

static void polylines_are_their_segments(void **state)
{
	static const size_t counts[] = { 1, 2, 3, 64, 65, 700 };
	struct sheet sheet = sheet_open(301, 171, FBL_FORMAT_RGB565, 90);
	struct fbl_point points[700];
	uint64_t seed = 5;

	for (size_t round = 0; round < 2 * COUNT(counts); round++) {
		const size_t count = counts[round / 2];
		const bool closed = round % 2;

		random_pen(&seed, &sheet);
		for (size_t i = 0; i < count; i++)
			points[i] = (struct fbl_point){ random_between(&seed, -20, 190),
							random_between(&seed, -20, 320) };
		for (size_t i = 0; i < count; i++) {
			const struct fbl_point to = points[i + 1 < count ? i + 1 : closed ? 0 : i];

			expect_line(&sheet,
				    (struct fbl_segment){ points[i].x, points[i].y, to.x, to.y },
				    0xffffffff);
		}
		assert_int_equal((closed ? fbl_polygon : fbl_polyline)(sheet.canvas, points, count),
				 0);
		sheet_check(&sheet);
	}
	sheet_close(&sheet);
}

static void clear_and_rect_keep_to_their_bounds(void **state)
{
	uint64_t seed = 6;

	for (size_t i = 0; i < 40 * COUNT(formats); i++) {
		struct sheet sheet = sheet_open(53, 21, formats[i / 40], i % 4 * 90);

		random_pen(&seed, &sheet);
		assert_int_equal(fbl_clear(sheet.canvas, 0xff123456), 0);
		for (int32_t y = 0; y < 53; y++)
			expect_line(&sheet, (struct fbl_segment){ 0, y, 53, y }, 0xff123456);
		assert_int_equal(fbl_rect(sheet.canvas, 3, 4, 10, 6), 0);
		expect_line(&sheet, (struct fbl_segment){ 3, 4, 12, 4 }, 0xffffffff);
		expect_line(&sheet, (struct fbl_segment){ 3, 9, 12, 9 }, 0xffffffff);
		expect_line(&sheet, (struct fbl_segment){ 3, 4, 3, 9 }, 0xffffffff);
		expect_line(&sheet, (struct fbl_segment){ 12, 4, 12, 9 }, 0xffffffff);
		sheet_check(&sheet);
		sheet_close(&sheet);
	}
}

static void nothing_is_drawn_in_an_empty_clip_or_on_an_error(void **state)
{
	static const struct fbl_rect clips[] = { { 5, 5, 0, 9 },
						 { 99, 0, 9, 9 },
						 { INT32_MAX, INT32_MAX, INT32_MAX, INT32_MAX },
						 { INT32_MIN, INT32_MIN, 1, 1 } };
	struct sheet sheet = sheet_open(20, 20, FBL_FORMAT_XRGB8888, 180);
	uint64_t seed = 7;

	assert_int_equal(fbl_rect(sheet.canvas, 1, 1, 0, 5), 0);
	assert_int_equal(fbl_rect(sheet.canvas, 1, 1, -1, 5), -EINVAL);
	assert_int_equal(fbl_rect(sheet.canvas, 2, 1, INT32_MAX, 5), -ERANGE);
	assert_int_equal(fbl_segments(sheet.canvas, NULL, NULL, 0), 0);
	assert_int_equal(fbl_segments(sheet.canvas, NULL, NULL, 1), -EINVAL);
	assert_int_equal(fbl_polyline(sheet.canvas, NULL, 1), -EINVAL);
	sheet.clip.width = sheet.clip.height = 0;
	for (size_t i = 0; i < 2 * COUNT(clips); i++) {
		assert_int_equal(fbl_set_clip(sheet.canvas, &clips[i / 2]), 0);
		assert_int_equal(fbl_clear(sheet.canvas, 0), 0);
		check_batch(&sheet, &seed, i % 2 ? 200 : 20, false);
	}
	sheet_close(&sheet);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_short_line_follows_the_formula),
		cmocka_unit_test(clipping_only_removes_pixels),
		cmocka_unit_test(batches_equal_their_lines_in_order),
		cmocka_unit_test(a_full_screen_is_the_same_on_any_number_of_threads),
		cmocka_unit_test(the_longest_rays_are_exact),
		cmocka_unit_test(polylines_are_their_segments),
		cmocka_unit_test(clear_and_rect_keep_to_their_bounds),
		cmocka_unit_test(nothing_is_drawn_in_an_empty_clip_or_on_an_error),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
