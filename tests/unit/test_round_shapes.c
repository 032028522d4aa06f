/* Symmetry, connectedness and tiling of round shapes, and coverage by area. */
#include <math.h>
#include <stdlib.h>

#include "support/sheet.h"

#define MIDDLE (SHEET_SIDE / 2)

typedef uint8_t picture[SHEET_SIDE][SHEET_SIDE];

static void take(struct sheet *sheet, picture copy)
{
	memcpy(copy, sheet->at, sizeof(picture));
	sheet_wipe(sheet);
}

static void arc(struct sheet *sheet, int a, int b, int start, int sweep)
{
	assert_int_equal(
		fbl_arc(sheet->canvas, MIDDLE, MIDDLE, a, b, start * FBL_ONE, sweep * FBL_ONE), 0);
}

enum mirror {
	LEFT_RIGHT,
	UP_DOWN,
	DIAGONAL,
};

/* Checks the picture about the middle pixel, and wipes it. */
static void assert_mirrored(struct sheet *sheet, enum mirror mirror)
{
	assert_true(sheet_ink(sheet) > 0);
	for (EACH_PIXEL(x, y)) {
		const int other_x = mirror == DIAGONAL	   ? y
				    : mirror == LEFT_RIGHT ? SHEET_SIDE - x
							   : x;
		const int other_y = mirror == DIAGONAL ? x : mirror == UP_DOWN ? SHEET_SIDE - y : y;

		if (x > 0 && y > 0)
			assert_int_equal(sheet->at[y][x], sheet->at[other_y][other_x]);
	}
	sheet_wipe(sheet);
}

static void an_arc_keeps_to_the_pixels_of_its_whole_curve(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 1;
	picture whole;

	for (int round = 0; round < 600; round++) {
		const int radius = random_between(&seed, 1, 22);

		fbl_set_width(sheet->canvas, random_between(&seed, 3, 20) * FBL_ONE / 2);
		fbl_set_cap(sheet->canvas, round % 2 ? FBL_CAP_BUTT : FBL_CAP_ROUND);
		fbl_set_dash(sheet->canvas, NULL, 0, 0);
		arc(sheet, radius, radius, 0, 360);
		take(sheet, whole);
		if (round % 3 == 0)
			sheet_dash(sheet, 3, 2, 0);
		arc(sheet, radius, radius, round % 8 * 45, random_between(&seed, -24, 24) * 15);
		for (EACH_PIXEL(x, y))
			assert_true(sheet->at[y][x] <= whole[y][x]);
		sheet_wipe(sheet);
	}
}

static void symmetrical_arcs_have_symmetrical_pictures(void **state)
{
	struct sheet *sheet = *state;

	for (int width = 2; width <= 10; width++) {
		fbl_set_width(sheet->canvas, width * FBL_ONE);
		for (int a = 6; a <= 24; a += 3) {
			for (int b = a; b <= a + 2; b += 2) {
				for (enum fbl_cap cap = FBL_CAP_BUTT; cap <= FBL_CAP_SQUARE;
				     cap++) {
					fbl_set_cap(sheet->canvas, cap);
					arc(sheet, a, b, 0, 180);
					assert_mirrored(sheet, LEFT_RIGHT);
					arc(sheet, a, b, 90, 180);
					assert_mirrored(sheet, UP_DOWN);
				}
				arc(sheet, a, b, 0, 360);
				assert_mirrored(sheet, LEFT_RIGHT);
				arc(sheet, a, b, 0, 360);
				assert_mirrored(sheet, UP_DOWN);
			}
		}
	}
}

static void round_caps_and_joins_are_not_lopsided(void **state)
{
	struct sheet *sheet = *state;
	const struct fbl_point roof[] = { { MIDDLE - 9, 40 }, { MIDDLE, 17 }, { MIDDLE + 9, 40 } };

	fbl_set_cap(sheet->canvas, FBL_CAP_ROUND);
	fbl_set_join(sheet->canvas, FBL_JOIN_ROUND);
	for (int width = 2; width <= 26; width++) {
		fbl_set_width(sheet->canvas, width * FBL_ONE);
		for (enum mirror mirror = LEFT_RIGHT; mirror <= DIAGONAL; mirror++) {
			fbl_line(sheet->canvas, MIDDLE, MIDDLE, MIDDLE, MIDDLE);
			assert_mirrored(sheet, mirror);
		}
		fbl_line(sheet->canvas, MIDDLE - 7, MIDDLE, MIDDLE + 7, MIDDLE);
		assert_mirrored(sheet, LEFT_RIGHT);
		fbl_line(sheet->canvas, MIDDLE, MIDDLE - 7, MIDDLE, MIDDLE + 7);
		assert_mirrored(sheet, UP_DOWN);
		fbl_line(sheet->canvas, 20, 20, 40, 40);
		assert_mirrored(sheet, DIAGONAL);
		fbl_polyline(sheet->canvas, roof, COUNT(roof));
		assert_mirrored(sheet, LEFT_RIGHT);
	}
}

static void erase_piece(struct sheet *sheet, int x, int y)
{
	if (x < 0 || y < 0 || x >= SHEET_SIDE || y >= SHEET_SIDE || !sheet->at[y][x])
		return;
	sheet->at[y][x] = 0;
	for (int i = 0; i < 9; i++)
		erase_piece(sheet, x - 1 + i % 3, y - 1 + i / 3);
}

/* Counts the 8-connected pieces, and wipes them. */
static int pieces(struct sheet *sheet)
{
	int count = 0;

	for (EACH_PIXEL(x, y)) {
		count += sheet->at[y][x] != 0;
		erase_piece(sheet, x, y);
	}
	return count;
}

static void smooth_curves_are_one_piece_at_half_coverage(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 2;

	fbl_set_antialias(sheet->canvas, true);
	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	for (int a = 0; a < MIDDLE - 1; a++) {
		for (int b = 0; b < MIDDLE - 1; b++) {
			arc(sheet, a, b, a % 2 * 45, 360);
			assert_int_equal(pieces(sheet), 1);
		}
	}
	for (int round = 0; round < 1000; round++) {
		struct fbl_fixed_point control[4];

		for (size_t i = 0; i < COUNT(control); i++) {
			control[i].x = random_between(&seed, 2 * FBL_ONE, 60 * FBL_ONE);
			control[i].y = random_between(&seed, 2 * FBL_ONE, 60 * FBL_ONE);
		}
		fbl_cubic(sheet->canvas, control);
		assert_int_equal(pieces(sheet), 1);
	}
}

/* Away from the diagonals, each step shares 255 between the two pixels nearest to the circle. */
static void a_smooth_circle_follows_wus_rule(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_antialias(sheet->canvas, true);
	for (int radius = 1; radius < MIDDLE - 1; radius++) {
		arc(sheet, radius, radius, 0, 360);
		for (int dy = 0; dy == 0 || dy < radius * M_SQRT1_2 - 1.5; dy++) {
			const double exact = sqrt(radius * radius - dy * dy);
			int sum = 0;

			for (int dx = 1; dx < MIDDLE; dx++) {
				const int found = sheet->at[MIDDLE + dy][MIDDLE + dx];

				assert_true(fabs(found - 255 * fmax(0, 1 - fabs(dx - exact))) <= 7);
				sum += found;
			}
			assert_int_equal(sum, 255);
		}
		sheet_wipe(sheet);
	}
}

static void flush_arcs_tile_their_circle(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 3;
	picture whole;

	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	for (int round = 0; round < 500; round++) {
		const int radius = random_between(&seed, 2, 22), first = round % 24 * 15;
		const int sign = round % 2 ? 1 : -1;

		fbl_set_width(sheet->canvas, random_between(&seed, 2, 16) * FBL_ONE / 2);
		arc(sheet, radius, radius, 0, 360);
		take(sheet, whole);
		arc(sheet, radius, radius, first, 0);
		assert_true(sheet_ink(sheet) == 0);
		for (int done = 0, sweep; done < 360; done += sweep) {
			sweep = random_between(&seed, 1, (360 - done) / 15) * 15;
			arc(sheet, radius, radius, first + sign * done, sign * sweep);
		}
		assert_memory_equal(sheet->at, whole, sizeof(whole));
		sheet_wipe(sheet);
	}
}

/* Also where the pen is wider than the bend, and where an ellipse has no height or no width. */
static void flush_arcs_tile_their_ellipse(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 5;
	picture whole;

	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	for (int round = 0; round < 600; round++) {
		const int a = random_between(&seed, 0, 24),
			  b = random_between(&seed, !a, round % 3 ? 24 : 2);
		const int width = random_between(&seed, 1, 12),
			  first = random_between(&seed, -360, 360);
		const int sign = round % 4 < 2 ? 1 : -1;
		const bool smooth = round % 2 && width > 1;
		int sums[SHEET_SIDE][SHEET_SIDE] = { 0 }, count = 0;

		fbl_set_width(sheet->canvas, width * FBL_ONE);
		fbl_set_antialias(sheet->canvas, smooth);
		arc(sheet, a, b, 0, 360);
		take(sheet, whole);
		for (int done = 0, sweep; done < 360; done += sweep, count++) {
			sweep = random_between(&seed, 1, done ? 360 - done : 300);
			arc(sheet, a, b, first + sign * done, sign * sweep);
			for (EACH_PIXEL(x, y))
				sums[y][x] += sheet->at[y][x];
			sheet_wipe(sheet);
		}

		/* Each arc rounds its own coverage. */
		for (EACH_PIXEL(x, y))
			assert_true(abs(sums[y][x] - whole[y][x]) <= (smooth ? count : 0));
	}
}

/* The normal at angle t lies along (b cos t, a sin t), and a sharp or a thin stroke ends on it. */
static void a_flush_arc_of_an_ellipse_ends_on_its_normal(void **state)
{
	struct sheet *sheet = *state;
	picture whole;

	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	for (int round = 0; round < 26; round++) {
		const int end = 5 + round / 2 * 7;
		const double c = cos(end * M_PI / 180), s = sin(end * M_PI / 180);

		fbl_set_width(sheet->canvas, round % 2 ? FBL_ONE : FBL_FIXED(9));
		fbl_set_antialias(sheet->canvas, round % 2);
		arc(sheet, 25, 14, 0, 360);
		take(sheet, whole);
		arc(sheet, 25, 14, -90, 90 + end);
		for (int y = 1; y < MIDDLE; y++)
			for (int x = 0; x < MIDDLE; x++)
				assert_int_equal(sheet->at[MIDDLE - y][MIDDLE + x],
						 (y - 14 * s) * 14 * c < (x - 25 * c) * 25 * s
							 ? whole[MIDDLE - y][MIDDLE + x]
							 : 0);
		sheet_wipe(sheet);
	}
}

static void a_flush_arc_of_radius_0_draws_nothing(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	for (int round = 0; round < 8; round++) {
		fbl_set_antialias(sheet->canvas, round % 2);
		fbl_set_width(sheet->canvas, round % 4 < 2 ? FBL_ONE : FBL_FIXED(12));
		if (round == 4)
			sheet_dash(sheet, 3, 1, 0);
		arc(sheet, 0, 0, 20, 200);
		assert_true(sheet_ink(sheet) == 0);
	}
}

/* Each pixel of the ellipse belongs to one of them. */
static void thin_smooth_flush_arcs_tile(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 7;
	picture whole;

	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	fbl_set_antialias(sheet->canvas, true);
	for (int round = 0; round < 900; round++) {
		const int a = random_between(&seed, 1, round % 5 ? 28 : 3);
		const int b = round % 3 ? random_between(&seed, 1, round % 7 ? 28 : 3) : a;
		const int first = random_between(&seed, -24, 24) * 15, sign = round % 2 ? 1 : -1;
		int sums[SHEET_SIDE][SHEET_SIDE] = { 0 };

		arc(sheet, a, b, 0, 360);
		take(sheet, whole);
		arc(sheet, a, b, first, 0);
		assert_true(sheet_ink(sheet) == 0);
		for (int done = 0, sweep; done < 360; done += sweep) {
			sweep = random_between(&seed, 1, done ? 360 - done : 300);
			arc(sheet, a, b, first + sign * done, sign * sweep);
			for (EACH_PIXEL(x, y)) {
				assert_true(!sheet->at[y][x] || !sums[y][x]);
				sums[y][x] += sheet->at[y][x];
			}
			sheet_wipe(sheet);
		}
		for (EACH_PIXEL(x, y))
			assert_int_equal(sums[y][x], whole[y][x]);
	}
}

/* Drawn with XOR they would cancel on an overlap. A gap would leave the axis dark. */
static void flush_quarters_of_an_ellipse_meet_exactly(void **state)
{
	struct sheet *sheet = *state;
	picture copied;

	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	for (int width = 2; width <= 9; width++) {
		fbl_set_width(sheet->canvas, width * FBL_ONE);
		for (enum fbl_mode mode = FBL_MODE_COPY; mode <= FBL_MODE_XOR; mode++) {
			take(sheet, copied);
			fbl_set_mode(sheet->canvas, mode);
			for (int start = 0; start < 360; start += 90)
				arc(sheet, 25, 16, start, 90);
		}
		assert_memory_equal(sheet->at, copied, sizeof(copied));
		for (int i = -(width - 1) / 2; i <= (width - 1) / 2; i++) {
			assert_true(sheet->at[MIDDLE][MIDDLE + 25 + i] &&
				    sheet->at[MIDDLE][MIDDLE - 25 + i]);
			assert_true(sheet->at[MIDDLE + 16 + i][MIDDLE] &&
				    sheet->at[MIDDLE - 16 + i][MIDDLE]);
		}
	}
}

static void flush_lines_and_dashes_have_their_true_length(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	fbl_set_width(sheet->canvas, FBL_FIXED(2));
	fbl_line(sheet->canvas, 1, 1, 4, 1);
	fbl_line(sheet->canvas, 9, 1, 9, 1);
	sheet_dash(sheet, 3, 1, 0);
	fbl_line(sheet->canvas, 0, 4, 9, 4);
	assert_picture(sheet, ".###.....|.###.....|.........|###.###.#|###.###.#|");
}

static void ink_by_area_is_width_times_length(void **state)
{
	struct sheet *sheet = *state;

	assert_int_equal(fbl_set_antialias_mode(sheet->canvas, FBL_ANTIALIAS_AREA), 0);
	assert_true(fbl_set_antialias_mode(sheet->canvas, FBL_ANTIALIAS_AREA + 1) < 0);
	fbl_set_cap(sheet->canvas, FBL_CAP_FLUSH);
	for (int32_t width = 0; width <= FBL_ONE; width += width < 13 ? 13 : 9) {
		fbl_set_width(sheet->canvas, width);
		for (int rise = 0; rise <= 51; rise += 17) {
			const double area = hypot(53, rise) * width / FBL_ONE;

			fbl_line(sheet->canvas, 5, 5, 58, 5 + rise);
			assert_true(fabs(sheet_ink(sheet) - area) <= 0.04 * area);
			sheet_wipe(sheet);
		}
	}
	fbl_set_width(sheet->canvas, FBL_ONE / 4);
	fbl_line(sheet->canvas, 2, 4, 12, 4);
	assert_int_equal(sheet->at[4][7], 64);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		sheet_test(an_arc_keeps_to_the_pixels_of_its_whole_curve),
		sheet_test(symmetrical_arcs_have_symmetrical_pictures),
		sheet_test(round_caps_and_joins_are_not_lopsided),
		sheet_test(smooth_curves_are_one_piece_at_half_coverage),
		sheet_test(a_smooth_circle_follows_wus_rule),
		sheet_test(flush_arcs_tile_their_circle),
		sheet_test(flush_arcs_tile_their_ellipse),
		sheet_test(a_flush_arc_of_an_ellipse_ends_on_its_normal),
		sheet_test(a_flush_arc_of_radius_0_draws_nothing),
		sheet_test(thin_smooth_flush_arcs_tile),
		sheet_test(flush_quarters_of_an_ellipse_meet_exactly),
		sheet_test(flush_lines_and_dashes_have_their_true_length),
		sheet_test(ink_by_area_is_width_times_length),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
