/* Dashes, XOR, width and anti-aliasing on straight paths, against their formulas. */
#include <errno.h>
#include <math.h>

#include "lib/internal.h"
#include "support/sheet.h"

static struct fbl_fixed_point random_point(uint64_t *seed, int low, int high)
{
	const int32_t x = random_between(seed, low * FBL_ONE, high * FBL_ONE);

	return (struct fbl_fixed_point){ x, random_between(seed, low * FBL_ONE, high * FBL_ONE) };
}

static void draw_path(struct sheet *sheet, const struct fbl_fixed_point *points, size_t count)
{
	sheet_wipe(sheet);
	assert_int_equal(fbl_path(sheet->canvas, &(struct fbl_contour){ points, count, false }, 1),
			 0);
}

static void a_line_to_itself_is_one_pixel(void **state)
{
	struct sheet *sheet = *state;

	for (int style = 0; style < 6; style++) {
		fbl_set_mode(sheet->canvas, style / 2);
		fbl_set_antialias(sheet->canvas, style % 2);
		sheet_wipe(sheet);
		fbl_line(sheet->canvas, 3, 1, 3, 1);
		fbl_line(sheet->canvas, -1, 3, -1, 3);
		assert_picture(sheet, "....|...#|");
	}
}

static void reversible_xor_lines_cancel(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	fbl_set_ties(sheet->canvas, FBL_TIES_REVERSIBLE);
	fbl_line(sheet->canvas, 0, 0, 4, 1);
	assert_picture(sheet, "##...|..###|");
	fbl_line(sheet->canvas, 4, 1, 0, 0);
	assert_picture(sheet, "");
}

static void an_xor_frame_keeps_its_corners(void **state)
{
	const struct fbl_point corners[] = { { 1, 1 }, { 5, 1 }, { 5, 4 }, { 1, 4 } };
	struct sheet *sheet = *state;

	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	fbl_polygon(sheet->canvas, corners, 4);
	assert_picture(sheet, "......|.#####|.#...#|.#...#|.#####|");
	fbl_polygon(sheet->canvas, corners, 4);
	assert_picture(sheet, "");
}

static void dashes_keep_their_phase(void **state)
{
	const struct fbl_point points[] = { { -4, 1 }, { 2, 1 }, { 11, 1 } };
	const char *const thin = "............|.###..###..#|";
	const char *const wide = ".###..###..#|.###..###..#|.###..###..#|";
	struct sheet *sheet = *state;

	sheet_dash(sheet, 3, 2, 0);
	for (int style = 0; style < 4; style++) {
		fbl_set_width(sheet->canvas, style / 2 ? 3 * FBL_ONE : FBL_ONE);
		fbl_set_antialias(sheet->canvas, style % 2);
		sheet_wipe(sheet);
		fbl_line(sheet->canvas, -4, 1, 11, 1);
		assert_picture(sheet, style / 2 ? wide : thin);
		sheet_wipe(sheet);
		fbl_polyline(sheet->canvas, points, 3);
		assert_picture(sheet, style / 2 ? wide : thin);
	}
}

static void dashes_are_alike_in_every_direction(void **state)
{
	struct sheet *sheet = *state;

	sheet_dash(sheet, 1, 1, 0);
	fbl_line(sheet->canvas, 0, 0, 7, 0);
	fbl_line(sheet->canvas, 0, 0, 0, 7);
	fbl_line(sheet->canvas, 0, 0, 7, 7);
	assert_picture(sheet, "#.#.#.#|.......|#.#....|.......|#...#..|.......|#.....#|");
}

static void dashes_count_from_the_far_end_of_the_plane(void **state)
{
	struct sheet *sheet = *state;

	sheet_dash(sheet, 4, 3, 5);
	for (int style = 0; style < 4; style++) {
		fbl_set_width(sheet->canvas, style / 2 ? 3 * FBL_ONE : FBL_ONE);
		fbl_set_antialias(sheet->canvas, style % 2);
		sheet_wipe(sheet);
		fbl_line(sheet->canvas, INT32_MIN, 5, INT32_MAX, 5);
		for (int64_t x = 0; x < SHEET_SIDE; x++)
			assert_int_equal(sheet->at[5][x], (x - INT32_MIN + 5) % 7 < 4 ? 255 : 0);
	}
}

/* The frame has 10 pixels, and an eleventh step would be lit. */
static void a_closed_path_does_not_dash_its_first_pixel_again(void **state)
{
	const struct fbl_point ring[] = { { 0, 0 }, { 3, 0 }, { 3, 2 }, { 0, 2 }, { 0, 0 } };
	struct sheet *sheet = *state;

	sheet_dash(sheet, 2, 1, 2);
	for (int style = 0; style < 6; style++) {
		fbl_set_antialias(sheet->canvas, style / 2 == 1);
		if (style / 2 == 2)
			fbl_use_reference(sheet->canvas);
		sheet_wipe(sheet);
		fbl_polygon(sheet->canvas, ring, 4 + style % 2);
		assert_picture(sheet, ".##.|...#|##.#|");
	}
}

static void a_long_plain_path_is_its_rounded_polygon(void **state)
{
	static struct fbl_fixed_point points[1200];
	static struct fbl_point rounded[1200];
	struct sheet *sheet = *state;
	uint64_t seed = 1;

	for (size_t i = 0; i < COUNT(points); i++) {
		points[i] = random_point(&seed, -1000, 1000);
		if (i == 0 || i % 511 < 2)
			points[i] = random_point(&seed, 0, 60);
		rounded[i] = (struct fbl_point){ (int32_t)floor(points[i].x / 256.0 + 0.5),
						 (int32_t)floor(points[i].y / 256.0 + 0.5) };
	}
	fbl_path(sheet->canvas, &(struct fbl_contour){ points, COUNT(points), true }, 1);
	assert_true(sheet_ink(sheet) > 500);
	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	fbl_polygon(sheet->canvas, rounded, COUNT(rounded));
	assert_picture(sheet, "");
}

static void wu_lines_follow_their_formula(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_antialias(sheet->canvas, true);
	for (int i = 0; i < 4 * 38; i++) {
		const bool steep = i & 1, backwards = i & 2;
		const int major = 37, minor = i / 4;
		const int dx = steep ? minor : major, dy = steep ? major : minor;

		sheet_wipe(sheet);
		if (backwards)
			fbl_line(sheet->canvas, dx, dy, 0, 0);
		else
			fbl_line(sheet->canvas, 0, 0, dx, dy);
		for (int step = 0; step <= major; step++) {
			const int place = 256 * minor * step / major, row = place / 256;

			assert_int_equal(steep ? sheet->at[step][row] : sheet->at[row][step],
					 255 - place % 256);
			assert_int_equal(steep ? sheet->at[step][row + 1]
					       : sheet->at[row + 1][step],
					 place % 256);
		}
		assert_true(sheet_ink(sheet) == major + 1);
	}
}

static void wu_paths_keep_fractions(void **state)
{
	const struct fbl_fixed_point points[] = { { 256 + 64, 256 + 128 }, { 4 * 256, 256 + 128 } };
	struct sheet *sheet = *state;

	fbl_set_antialias(sheet->canvas, true);
	draw_path(sheet, points, 2);
	assert_memory_equal(sheet->at[1], ((uint8_t[]){ 0, 95, 127, 127, 127, 0 }), 6);
	assert_memory_equal(sheet->at[2], ((uint8_t[]){ 0, 96, 128, 128, 128, 0 }), 6);
}

static void caps_have_their_shapes(void **state)
{
	const char *const pictures[] = {
		[FBL_CAP_BUTT] = "..###..|..###..|..###..|..###..|..###..|",
		[FBL_CAP_ROUND] = ".#####.|#######|#######|#######|.#####.|",
		[FBL_CAP_SQUARE] = "#######|#######|#######|#######|#######|",
	};
	struct sheet *sheet = *state;

	fbl_set_width(sheet->canvas, 5 * FBL_ONE);
	for (size_t cap = 0; cap < COUNT(pictures); cap++) {
		fbl_set_cap(sheet->canvas, cap);
		sheet_wipe(sheet);
		fbl_line(sheet->canvas, 2, 2, 4, 2);
		assert_picture(sheet, pictures[cap]);
	}
}

static void joins_fill_the_notch(void **state)
{
	const struct fbl_point points[] = { { 0, 2 }, { 3, 2 }, { 3, 5 } };
	const char *const pictures[] = {
		[FBL_JOIN_MITRE] = "######|######|######|######|######|.#####|",
		[FBL_JOIN_ROUND] = "#####.|######|######|######|######|.#####|",
		[FBL_JOIN_BEVEL] = "####..|#####.|######|######|######|.#####|",
	};
	struct sheet *sheet = *state;

	fbl_set_width(sheet->canvas, 5 * FBL_ONE);
	for (size_t join = 0; join < COUNT(pictures); join++) {
		fbl_set_join(sheet->canvas, join);
		sheet_wipe(sheet);
		fbl_polyline(sheet->canvas, points, 3);
		assert_picture(sheet, pictures[join]);
	}
}

/* The limit of four widths falls at a corner of 28.96 degrees: here, 30.0 and 28.1. */
static void a_sharp_mitre_becomes_a_bevel(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_width(sheet->canvas, 8 * FBL_ONE);
	for (int spread = 25; spread <= 27; spread += 2) {
		const struct fbl_point points[] = { { -70, 30 - spread },
						    { 30, 30 },
						    { -70, 30 + spread } };

		fbl_polyline(sheet->canvas, points, 3);
		assert_int_equal(sheet->at[30][30], 255);
		assert_int_equal(sheet->at[30][44], spread == 27 ? 255 : 0);
	}
}

static void an_about_turn_keeps_its_point(void **state)
{
	const struct fbl_point points[] = { { 0, 1 }, { 4, 1 }, { 2, 1 } };
	struct sheet *sheet = *state;

	fbl_set_width(sheet->canvas, 3 * FBL_ONE);
	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	fbl_polyline(sheet->canvas, points, 3);
	assert_picture(sheet, "#####|#####|#####|");
}

static void the_weight_is_the_same_at_every_angle(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_antialias(sheet->canvas, true);
	for (int degrees = 0; degrees < 360; degrees += 3) {
		const int32_t width = 300 + 7 * degrees;
		const int32_t dx = lround(25 * 256 * cos(degrees * M_PI / 180));
		const int32_t dy = lround(25 * 256 * sin(degrees * M_PI / 180));
		const struct fbl_fixed_point ends[] = { { 8192 - dx, 8192 - dy },
							{ 8192 + dx, 8192 + dy } };

		fbl_set_width(sheet->canvas, width);
		draw_path(sheet, ends, 2);
		assert_true(fabs(sheet_ink(sheet) / 51 - width / 256.0) < 0.07);
	}
}

static double distance_to_path(const struct fbl_fixed_point *points, size_t count, int x, int y)
{
	double least = INFINITY;

	for (size_t i = 1; i < count; i++) {
		const double px = x * 256.0 - points[i - 1].x, py = y * 256.0 - points[i - 1].y;
		const double dx = points[i].x - points[i - 1].x, dy = points[i].y - points[i - 1].y;
		const double t = fmin(1, fmax(0, (px * dx + py * dy) / (dx * dx + dy * dy)));

		least = fmin(least, hypot(px - t * dx, py - t * dy) / 256);
	}
	return least;
}

/* This also shows that no seam runs through an anti-aliased join. */
static void a_round_pen_covers_what_is_within_its_radius(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 2;

	fbl_set_cap(sheet->canvas, FBL_CAP_ROUND);
	fbl_set_join(sheet->canvas, FBL_JOIN_ROUND);
	for (int i = 0; i < 200; i++) {
		const int32_t width = random_between(&seed, 257, 5000);
		const double radius = width / 512.0, doubt = i % 2 ? 0.68 : 0.005;
		struct fbl_fixed_point points[5];

		for (size_t j = 0; j < COUNT(points); j++)
			points[j] = i % 4 < 2 ? random_point(&seed, 0, 64)
					      : random_point(&seed, 30, 34);
		fbl_set_width(sheet->canvas, width);
		fbl_set_antialias(sheet->canvas, i % 2);
		draw_path(sheet, points, COUNT(points));
		for (EACH_PIXEL(x, y)) {
			const double beyond =
				distance_to_path(points, COUNT(points), x, y) - radius;

			if (fabs(beyond) > doubt)
				assert_int_equal(sheet->at[y][x], beyond < 0 ? 255 : 0);
		}
	}
}

static void round_dashes_of_one_pixel_are_dots(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_width(sheet->canvas, 5 * FBL_ONE);
	fbl_set_cap(sheet->canvas, FBL_CAP_ROUND);
	sheet_dash(sheet, 1, 5, 0);
	fbl_line(sheet->canvas, 2, 2, 14, 2);
	assert_picture(sheet, ".###...###...###.|#####.#####.#####|#####.#####.#####|"
			      "#####.#####.#####|.###...###...###.|");
}

static void a_wide_dash_turns_a_corner(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_width(sheet->canvas, 3 * FBL_ONE);
	sheet_dash(sheet, 5, 3, 2);
	fbl_stroke_rect(sheet->canvas, 1, 1, 9, 9);
	assert_picture(sheet, "####...####|####...####|####...####|###.....###|...........|"
			      "...........|...........|###.....###|####...####|####...####|"
			      "####...####|");
}

static void bad_paths_are_refused(void **state)
{
	const struct fbl_fixed_point point = { 0, 0 };
	const struct fbl_contour missing[] = { { &point, 1, false }, { NULL, 2, false } };
	const struct fbl_contour endless[] = { { &point, 1, false },
					       { &point, FBL_MAX_PATH_POINTS, false } };
	struct sheet *sheet = *state;

	assert_int_equal(fbl_path(sheet->canvas, NULL, 0), 0);
	assert_int_equal(fbl_path(sheet->canvas, NULL, 1), -EINVAL);
	assert_int_equal(fbl_path(sheet->canvas, missing, 2), -EINVAL);
	assert_int_equal(fbl_path(sheet->canvas, endless, 2), -E2BIG);
	assert_string_equal(fbl_last_error(), "a path has at most 16777216 points");
	assert_int_equal(fbl_fill_path(sheet->canvas, missing, 1, 2), -EINVAL);
	assert_int_equal(fbl_fill_polygon(sheet->canvas, NULL, 3), -EINVAL);
	assert_int_equal(fbl_cubic(sheet->canvas, NULL), -EINVAL);
	assert_picture(sheet, "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		sheet_test(a_line_to_itself_is_one_pixel),
		sheet_test(reversible_xor_lines_cancel),
		sheet_test(an_xor_frame_keeps_its_corners),
		sheet_test(dashes_keep_their_phase),
		sheet_test(dashes_are_alike_in_every_direction),
		sheet_test(dashes_count_from_the_far_end_of_the_plane),
		sheet_test(a_closed_path_does_not_dash_its_first_pixel_again),
		sheet_test(a_long_plain_path_is_its_rounded_polygon),
		sheet_test(wu_lines_follow_their_formula),
		sheet_test(wu_paths_keep_fractions),
		sheet_test(caps_have_their_shapes),
		sheet_test(joins_fill_the_notch),
		sheet_test(a_sharp_mitre_becomes_a_bevel),
		sheet_test(an_about_turn_keeps_its_point),
		sheet_test(the_weight_is_the_same_at_every_angle),
		sheet_test(a_round_pen_covers_what_is_within_its_radius),
		sheet_test(round_dashes_of_one_pixel_are_dots),
		sheet_test(a_wide_dash_turns_a_corner),
		sheet_test(bad_paths_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
