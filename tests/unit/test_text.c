/* The font's promises: extents, symmetry, distinct characters, rotation, clipping and bad input. */
#include <errno.h>
#include <fbline/fbline.h>
#include <stdlib.h>
#include <string.h>

#include "lib/raster/box.h"
#include "support/unit.h"

#define SIDE 96
#define MIDDLE (SIDE / 2)
#define REQUIRED "°µΩ±²³"
#define LATIN "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"
#define MISSING "\x01"

struct page {
	uint8_t pixels[SIDE][SIDE];
};

struct setting {
	struct fbl_text_style style;
	int32_t x, y; /* from the middle of the page */
	int32_t width;
	bool antialias;
	enum fbl_mode mode;
	enum fbl_ties ties;
	const struct fbl_rect *clip;
};

static struct page render(const char *text, struct setting setting)
{
	struct page page = { 0 };
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_wrap(&canvas, page.pixels, SIDE, SIDE, SIDE, FBL_FORMAT_R8), 0);
	assert_int_equal(fbl_set_width(canvas, setting.width ? setting.width : FBL_ONE), 0);
	assert_int_equal(fbl_set_mode(canvas, setting.mode), 0);
	assert_int_equal(fbl_set_ties(canvas, setting.ties), 0);
	assert_int_equal(fbl_set_clip(canvas, setting.clip), 0);
	fbl_set_antialias(canvas, setting.antialias);
	assert_int_equal(
		fbl_text(canvas, MIDDLE + setting.x, MIDDLE + setting.y, text, &setting.style), 0);
	fbl_canvas_destroy(canvas);
	return page;
}

static struct page plain(const char *text, int32_t size)
{
	return render(text, (struct setting){ .style.size = size });
}

static bool same(struct page a, struct page b)
{
	return memcmp(&a, &b, sizeof(a)) == 0;
}

/* From the middle of the page. */
static struct fbl_box bounds_of(struct page page)
{
	struct fbl_box bounds = FBL_EMPTY_BOX;

	for (int32_t y = -MIDDLE; y < MIDDLE; y++)
		for (int32_t x = -MIDDLE; x < MIDDLE; x++)
			if (page.pixels[MIDDLE + y][MIDDLE + x])
				bounds = fbl_box_union(bounds, (struct fbl_box){ x, y, x, y });
	return bounds;
}

static struct fbl_text_extent measure(const char *text, int32_t size)
{
	struct fbl_text_extent extent;

	assert_int_equal(fbl_text_measure(text, size, &extent), 0);
	return extent;
}

/* Splits visible ASCII, and `more` of two bytes each, into one string for each character. */
static size_t list_characters(char out[][3], const char *more)
{
	size_t count = 0;

	for (int c = '!'; c <= '~'; c++)
		memcpy(out[count++], (char[]){ c, 0, 0 }, 3);
	for (; *more; more += 2)
		memcpy(out[count++], (char[]){ more[0], more[1], 0 }, 3);
	return count;
}

static void test_characters_differ(void **state)
{
	static struct page pages[200];
	char characters[200][3];

	(void)state;
	for (int32_t size = 5; size <= 16; size++) {
		size_t count = list_characters(characters, size < 7 ? REQUIRED : REQUIRED LATIN);

		strcpy(characters[count++], MISSING);
		strcpy(characters[count++], " ");
		for (size_t i = 0; i < count; i++) {
			pages[i] = plain(characters[i], size);
			for (size_t j = 0; j < i; j++)
				if (memcmp(&pages[i], &pages[j], sizeof(*pages)) == 0)
					fail_msg("%s is like %s at %d", characters[i],
						 characters[j], size);
		}
	}
}

static void test_pixels_stay_within_the_extent(void **state)
{
	char characters[200][3];
	const size_t count = list_characters(characters, REQUIRED);

	(void)state;
	for (int32_t size = 5; size <= 20; size++) {
		for (size_t i = 0; i < count; i++) {
			const char c = characters[i][0];
			const struct fbl_box bounds = bounds_of(plain(characters[i], size));
			const struct fbl_text_extent extent = measure(characters[i], size);

			if (bounds.x0 < 0 || bounds.x1 >= extent.width ||
			    bounds.y1 > extent.descent)
				fail_msg("%s strays at %d", characters[i], size);
			if (((c >= 'A' && c <= 'Z' && c != 'Q') || (c >= '0' && c <= '9')) &&
			    (bounds.y0 != 1 - size || bounds.y1 != 0))
				fail_msg("%s is not %d high", characters[i], size);
			assert_int_equal(extent.ascent, size);
		}
		assert_int_equal(bounds_of(plain("Hp", size)).x1 + 1, measure("Hp", size).width);
		assert_int_equal(bounds_of(plain("Hp", size)).y1, measure("Hp", size).descent);
	}
	assert_int_equal(measure("", 7).width, 0);
}

static void test_seven_pixels_match_a_bitmap_font(void **state)
{
	static const char *const rows[] = {
		"#...#..###..#####", "#...#.#...#...#..", "#...#.#...#...#..", "#####.#...#...#..",
		"#...#.#...#...#..", "#...#.#...#...#..", "#...#..###....#..",
	};
	struct page wanted = { 0 };

	(void)state;
	for (size_t y = 0; y < 7; y++)
		for (size_t x = 0; rows[y][x]; x++)
			wanted.pixels[MIDDLE - 6 + y][MIDDLE + x] = rows[y][x] == '#' ? 255 : 0;
	assert_true(same(plain("HOT", 7), wanted));
}

static void test_symmetrical_characters_stay_so(void **state)
{
	char characters[200][3];
	const size_t count = list_characters(characters, "°Ω±ÄÖÜöÔô");

	(void)state;
	for (int32_t size = 5; size <= 36; size++) {
		for (size_t i = 0; i < count; i++) {
			if (characters[i][1] == 0 &&
			    !strchr("AHIMOTUVWXY8ovwx+=^\"", characters[i][0]))
				continue;

			const struct page page = plain(characters[i], size);
			const int32_t last = measure(characters[i], size).width - 1;
			const bool has_tip = strstr("Ôô", characters[i]);

			/* A circumflex cannot be centred over an even number of columns. */
			for (int32_t y = 0; y < SIDE && !(has_tip && last % 2); y++)
				for (int32_t x = 0; x <= last; x++)
					if (page.pixels[y][MIDDLE + x] !=
					    page.pixels[y][MIDDLE + last - x])
						fail_msg("%s is lopsided at %d", characters[i],
							 size);
		}
	}
}

static void test_digits_have_one_width(void **state)
{
	(void)state;
	for (int32_t size = 1; size <= 200; size++)
		for (int digit = '1'; digit <= '9'; digit++)
			assert_int_equal(
				measure((char[]){ digit, digit, '.', digit, 0 }, size).width,
				measure("00.0", size).width);
}

static void test_a_decimal_point_has_room(void **state)
{
	(void)state;
	for (int32_t size = 9; size <= 30; size++)
		assert_true(measure("0.0", size).width >= 2 * (measure("0", size).width + 2) + 1);
}

static void test_twin_code_points(void **state)
{
	(void)state;
	assert_true(same(plain("\u00b5", 9), plain("\u03bc", 9)));
	assert_true(same(plain("\u03a9", 9), plain("\u2126", 9)));
}

static void test_malformed_text_shows_boxes(void **state)
{
	static const char *const cases[][2] = {
		{ "\x80x", "\1x" },		/* a stray continuation */
		{ "\xc2x", "\1x" },		/* cut short */
		{ "x\xe2\x84", "x\1" },		/* cut short by the end */
		{ "\xc1\x81x", "\1x" },		/* an overlong A */
		{ "\xed\xa0\x80x", "\1x" },	/* a surrogate */
		{ "\xf0\x9f\x98\x80x", "\1x" }, /* valid, but not in the font */
		{ "\xf7\xbf\xbf\xbfx", "\1x" }, /* past U+10FFFF */
		{ "\xf8\x88\x80x", "\1\1\1x" }, /* F8 starts no sequence */
		{ "\xff\xfe", "\1\1" },
	};

	(void)state;
	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++)
		assert_true(same(plain(cases[i][0], 7), plain(cases[i][1], 7)));
	assert_false(same(plain("\1x", 7), plain("x", 7)));
}

static void test_alignment(void **state)
{
	const struct fbl_box right = bounds_of(
		render("HH", (struct setting){ { 7, 0, FBL_ALIGN_RIGHT, FBL_BASELINE_TOP } }));
	const struct fbl_box centre = bounds_of(
		render("HH", (struct setting){ { 7, 0, FBL_ALIGN_CENTER, FBL_BASELINE_MIDDLE } }));

	(void)state;
	assert_memory_equal(&right, (&(struct fbl_box){ -10, 0, 0, 6 }), sizeof(right));
	assert_memory_equal(&centre, (&(struct fbl_box){ -5, -3, 5, 3 }), sizeof(centre));
}

static void test_rotation_by_90_degrees_is_exact(void **state)
{
	(void)state;
	for (int32_t degrees = -180; degrees <= 360; degrees += 30) {
		const struct page before =
			render("R/2g", (struct setting){ { 10, degrees * FBL_ONE } });
		const struct page after =
			render("R/2g", (struct setting){ { 10, (degrees + 90) * FBL_ONE } });

		for (int32_t y = 1; y < SIDE; y++)
			for (int32_t x = 1; x < SIDE; x++)
				assert_int_equal(before.pixels[y][x], after.pixels[SIDE - x][y]);
	}
}

/* A row of letters at 30 degrees ends where the sine and cosine say. */
static void test_angles_go_anticlockwise(void **state)
{
	const int32_t length = measure("LLLLLLL", 7).width - 1;
	const struct fbl_box bounds =
		bounds_of(render("LLLLLLL", (struct setting){ { 7, 30 * FBL_ONE } }));

	(void)state;
	assert_in_range(bounds.x1, length * 866 / 1000, length * 866 / 1000 + 1);
	assert_int_equal(bounds.y1, 0);
}

static struct setting any_setting(uint64_t *seed)
{
	struct setting setting = { .style.align = FBL_ALIGN_CENTER };

	setting.style.size = random_between(seed, 1, 50);
	setting.style.angle =
		random_next(seed) % 2 ? random_between(seed, INT32_MIN, INT32_MAX) : 0;
	setting.width = random_next(seed) % 2 ? random_between(seed, 1, 9 * FBL_ONE) : 0;
	setting.antialias = random_next(seed) % 2;
	return setting;
}

static void test_clipping_crops_and_moving_moves(void **state)
{
	uint64_t seed = 1;

	(void)state;
	for (int round = 0; round < 150; round++) {
		struct setting setting = any_setting(&seed);
		const struct page whole = render("WÅg@ 1.5", setting);
		struct fbl_rect clip = { .width = 12, .height = 9 };

		clip.x = random_between(&seed, 20, 60);
		clip.y = random_between(&seed, 20, 60);
		setting.x = random_between(&seed, -20, 20);
		setting.y = random_between(&seed, -20, 20);
		setting.clip = &clip;

		const struct page part = render("WÅg@ 1.5", setting);
		struct page wanted = { 0 };

		for (int32_t y = clip.y; y < clip.y + clip.height; y++)
			memcpy(&wanted.pixels[y][clip.x],
			       &whole.pixels[y - setting.y][clip.x - setting.x], clip.width);
		assert_true(same(part, wanted));
	}
}

static void test_each_pixel_is_painted_once(void **state)
{
	uint64_t seed = 2;

	(void)state;
	for (int round = 0; round < 100; round++) {
		struct setting copy = any_setting(&seed);

		copy.antialias = false;

		struct setting xor = copy;

		xor.mode = FBL_MODE_XOR;
		xor.ties = round % 4;
		assert_true(same(render("8#&X.Ø", copy), render("8#&X.Ø", xor)));
	}
}

static void test_glyphs_fit_their_cell(void **state)
{
	struct fbl_glyph glyph;

	(void)state;
	for (uint32_t code_point = 0; code_point < 0x2300; code_point++) {
		const bool found = fbl_get_glyph(code_point, &glyph);
		size_t start = 0;

		if (code_point < 0xa0 || (code_point >= 0xc0 && code_point <= 0xff))
			assert_int_equal(found, (code_point >= ' ' && code_point <= '~') ||
							code_point >= 0xc0);
		assert_in_range(glyph.stroke_count, code_point % 0x80 != ' ',
				FBL_GLYPH_MAX_STROKES);
		for (size_t i = 0; i < glyph.stroke_count; start = glyph.stroke_ends[i++])
			assert_in_range(glyph.stroke_ends[i], start + 2, FBL_GLYPH_MAX_POINTS);
		for (size_t i = 0; i < start; i++)
			assert_true(abs(glyph.points[i].x - FBL_GLYPH_UNIT / 2) <=
				    FBL_GLYPH_UNIT * 9 / 16);
	}
	assert_true(fbl_get_glyph('N', &glyph));
	assert_memory_equal(
		glyph.points,
		((struct fbl_point[]){ { 0, 0 }, { 0, 4096 }, { 4096, 0 }, { 4096, 4096 } }),
		4 * sizeof(*glyph.points));
}

static void test_limits(void **state)
{
	static char text[FBL_MAX_TEXT_BYTES + 2];
	struct fbl_text_style style = { FBL_MAX_TEXT_SIZE, INT32_MIN, FBL_ALIGN_RIGHT };
	struct fbl_canvas *canvas;

	(void)state;
	assert_int_equal(fbl_canvas_create(&canvas, 8, 8, FBL_FORMAT_R1), 0);
	memset(text, '@', FBL_MAX_TEXT_BYTES + 1);
	assert_int_equal(fbl_text(canvas, 0, 0, text, &style), -E2BIG);
	assert_int_equal(fbl_text(canvas, 0, 0, text + 1, &style), 0);
	assert_int_equal(fbl_text(canvas, INT32_MIN, INT32_MAX, "far", &style), 0);
	assert_int_equal(fbl_text(canvas, 0, 0, "", &style), 0);
	assert_int_equal(fbl_text(canvas, 0, 0, NULL, &style), -EINVAL);
	assert_int_equal(fbl_text(canvas, 0, 0, "x", NULL), -EINVAL);
	assert_int_equal(fbl_text(canvas, 0, 0, "x", &(struct fbl_text_style){ 0 }), -EINVAL);
	assert_int_equal(fbl_text(canvas, 0, 0, "x", &(struct fbl_text_style){ 7, 0, 3 }), -EINVAL);
	style.size++;
	assert_int_equal(fbl_text(canvas, 0, 0, "x", &style), -EINVAL);
	assert_non_null(strstr(fbl_last_error(), "4096"));
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_characters_differ),
		cmocka_unit_test(test_pixels_stay_within_the_extent),
		cmocka_unit_test(test_seven_pixels_match_a_bitmap_font),
		cmocka_unit_test(test_symmetrical_characters_stay_so),
		cmocka_unit_test(test_digits_have_one_width),
		cmocka_unit_test(test_a_decimal_point_has_room),
		cmocka_unit_test(test_twin_code_points),
		cmocka_unit_test(test_malformed_text_shows_boxes),
		cmocka_unit_test(test_alignment),
		cmocka_unit_test(test_rotation_by_90_degrees_is_exact),
		cmocka_unit_test(test_angles_go_anticlockwise),
		cmocka_unit_test(test_clipping_crops_and_moving_moves),
		cmocka_unit_test(test_each_pixel_is_painted_once),
		cmocka_unit_test(test_glyphs_fit_their_cell),
		cmocka_unit_test(test_limits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
