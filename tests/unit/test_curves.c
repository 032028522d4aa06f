/* Circles, ellipses, arcs, Bézier curves and fills, against their definitions. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "support/sheet.h"

#define MIDDLE 32

/* The textbook routine. */
static void circles_are_bresenhams(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	for (int radius = 0; radius < SHEET_SIDE; radius++) {
		uint8_t wanted[SHEET_SIDE][SHEET_SIDE] = { 0 };

		for (int x = 0, y = radius, decision = 3 - 2 * radius; x <= y; x++) {
			wanted[y][x] = wanted[x][y] = 255;
			decision += decision < 0 ? 4 * x + 6 : 4 * (x - y--) + 10;
		}
		sheet_wipe(sheet);
		fbl_circle(sheet->canvas, 0, 0, radius);
		assert_memory_equal(sheet->at, wanted, sizeof(wanted));
	}
}

/* Near the 3-4-5 point of a circle of radius 10^9. */
static void a_vast_circle_is_exact(void **state)
{
	const int64_t radius = 1000000000, left = 600000000 - MIDDLE, top = 800000000 - MIDDLE;
	struct sheet *sheet = *state;

	fbl_circle(sheet->canvas, -left, -top, radius);
	for (EACH_PIXEL(x, y)) {
		const int64_t room = radius * radius - (left + x) * (left + x), row = top + y;

		assert_int_equal(sheet->at[y][x],
				 row * (row - 1) < room && room <= row * (row + 1) ? 255 : 0);
	}
}

static bool is_nearest(int along, int across, double radius_along, double radius_across)
{
	const double part = along ? along / radius_along : 0;

	return abs(along) <= radius_along &&
	       abs(across) == lround(radius_across * sqrt(1 - part * part));
}

static void ellipses_take_the_nearest_pixels(void **state)
{
	struct sheet *sheet = *state;

	for (int i = 0; i < 32 * 32; i += 3) {
		const int a = i % 32, b = i / 32;

		sheet_wipe(sheet);
		fbl_ellipse(sheet->canvas, MIDDLE, MIDDLE, a, b);
		for (EACH_PIXEL(x, y)) {
			const bool lit = is_nearest(x - MIDDLE, y - MIDDLE, a, b) ||
					 is_nearest(y - MIDDLE, x - MIDDLE, b, a);

			assert_int_equal(sheet->at[y][x], lit ? 255 : 0);
		}
	}
}

static void a_filled_ellipse_ends_at_its_outline(void **state)
{
	struct sheet *sheet = *state;

	for (int i = 0; i < 32 * 32; i += 7) {
		sheet_wipe(sheet);
		fbl_ellipse(sheet->canvas, 0, MIDDLE, i % 32, i / 32);

		struct sheet wanted = *sheet;

		for (int y = 0; y < SHEET_SIDE; y++)
			for (int x = SHEET_SIDE - 1; x > 0; x--)
				wanted.at[y][x - 1] |= wanted.at[y][x];
		sheet_wipe(sheet);
		fbl_fill_ellipse(sheet->canvas, 0, MIDDLE, i % 32, i / 32);
		assert_memory_equal(sheet->at, wanted.at, sizeof(wanted.at));
	}
}

/* The first quarter is walked upwards and leftwards, which is the order of its pixels. */
static void dashes_count_the_pixels_of_an_ellipse(void **state)
{
	struct sheet *sheet = *state;

	for (int i = 0; i < 61 * 61; i += 2) {
		const int a = 3 + i % 61, b = 3 + i / 61;
		int step = 0;

		fbl_reset_pen(sheet->canvas);
		sheet_wipe(sheet);
		fbl_ellipse(sheet->canvas, 0, b, a, b);

		const struct sheet solid = *sheet;

		sheet_dash(sheet, 2, 1, 0);
		sheet_wipe(sheet);
		fbl_arc(sheet->canvas, 0, b, a, b, 0, 90 * FBL_ONE);
		for (int y = b; y >= 0; y--)
			for (int x = a; x >= 0; x--)
				if (solid.at[y][x])
					assert_int_equal(sheet->at[y][x], step++ % 3 < 2 ? 255 : 0);
	}
}

static void arcs_run_anticlockwise_from_three_oclock(void **state)
{
	struct sheet *sheet = *state;

	fbl_arc(sheet->canvas, 3, 3, 3, 3, 0, 90 * FBL_ONE);
	assert_picture(sheet, "...##..|.....#.|......#|......#|");
	sheet_wipe(sheet);
	sheet_dash(sheet, 2, 1, 0);
	fbl_arc(sheet->canvas, 3, 3, 3, 3, -180 * FBL_ONE, -180 * FBL_ONE);
	assert_picture(sheet, "..##...|.....#.|#.....#|#......|");
}

static void two_arcs_make_an_ellipse(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 1;

	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	for (int i = 0; i < 300; i++) {
		const int a = random_between(&seed, 12, 31), b = random_between(&seed, 12, 31);
		const int32_t start = random_between(&seed, -999999, 999999);
		const int32_t sweep = random_between(&seed, 10 * FBL_ONE, 350 * FBL_ONE);
		const double angle = start * M_PI / (180 * FBL_ONE);

		sheet_wipe(sheet);
		fbl_ellipse(sheet->canvas, MIDDLE, MIDDLE, a, b);
		fbl_arc(sheet->canvas, MIDDLE, MIDDLE, a, b, start, sweep);
		fbl_arc(sheet->canvas, MIDDLE, MIDDLE, a, b, start, sweep - 360 * FBL_ONE);
		assert_true(sheet_ink(sheet) == 2); /* the ends, which they share */
		sheet_wipe(sheet);
		fbl_arc(sheet->canvas, MIDDLE, MIDDLE, a, b, start, 0);
		assert_true(sheet_ink(sheet) == 1);
		for (EACH_PIXEL(x, y)) {
			if (sheet->at[y][x])
				assert_true(hypot(x - MIDDLE - a * cos(angle),
						  y - MIDDLE + b * sin(angle)) < 1.2);
		}
	}
}

static void a_wide_circle_is_a_ring(void **state)
{
	struct sheet *sheet = *state;

	for (int i = 0; i < 20 * 8; i++) {
		const int radius = i / 8, width = 2 + i % 8;

		fbl_set_width(sheet->canvas, width * FBL_ONE);
		sheet_wipe(sheet);
		fbl_circle(sheet->canvas, MIDDLE, MIDDLE, radius);
		for (EACH_PIXEL(x, y)) {
			const double beyond = 2 * (hypot(x - MIDDLE, y - MIDDLE) - radius);

			assert_int_equal(sheet->at[y][x],
					 -width <= beyond && beyond < width ? 255 : 0);
		}
	}
}

static void assert_ink(struct sheet *sheet, double area)
{
	if (fabs(sheet_ink(sheet) - area) > 0.005 * area)
		fail_msg("%.2f pixels of ink, not %.2f", sheet_ink(sheet), area);
	sheet_wipe(sheet);
}

static void smooth_shapes_have_their_areas(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_antialias(sheet->canvas, true);
	fbl_fill_ellipse(sheet->canvas, MIDDLE, MIDDLE, 25, 9);
	assert_ink(sheet, M_PI * 25.5 * 9.5);
	fbl_fill_polygon(sheet->canvas, (struct fbl_point[]){ { 3, 3 }, { 50, 10 }, { 10, 40 } },
			 3);
	assert_ink(sheet, (47 * 37 - 7 * 7) / 2.0);
	fbl_set_width(sheet->canvas, 6 * FBL_ONE);
	fbl_circle(sheet->canvas, MIDDLE, MIDDLE, 20);
	assert_ink(sheet, 2 * M_PI * 20 * 6);
	fbl_arc(sheet->canvas, MIDDLE, MIDDLE, 20, 20, 999, 120 * FBL_ONE);
	assert_ink(sheet, (2 * M_PI * 20 / 3 + 1) * 6);
	sheet_dash(sheet, 9, 5, 0); /* nine times round 125.7 pixels */
	fbl_circle(sheet->canvas, MIDDLE, MIDDLE, 20);
	assert_ink(sheet, 9 * 9 * 6);
}

static void a_vast_smooth_arc_is_where_it_should_be(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_width(sheet->canvas, 7 * FBL_ONE);
	fbl_set_antialias(sheet->canvas, true);
	fbl_arc(sheet->canvas, MIDDLE - 600000000, MIDDLE + 800000000, 1000000000, 1000000000, 0,
		100 * FBL_ONE);
	for (EACH_PIXEL(x, y)) {
		const double beyond = fabs(0.6 * (x - MIDDLE) - 0.8 * (y - MIDDLE)) - 3.5;

		if (fabs(beyond) > 0.7)
			assert_int_equal(sheet->at[y][x], beyond < 0 ? 255 : 0);
	}
}

static void bezier_point(const struct fbl_fixed_point *control, int count, double t, double at[2])
{
	const double s = 1 - t;
	const double weights[2][4] = { { s * s, 2 * s * t, t * t },
				       { s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t } };

	at[0] = at[1] = 0;
	for (int i = 0; i < count; i++) {
		at[0] += weights[count - 3][i] * control[i].x / FBL_ONE;
		at[1] += weights[count - 3][i] * control[i].y / FBL_ONE;
	}
}

/* Wipes a pixel and all that are joined to it. */
static void wipe_from(struct sheet *sheet, int x, int y)
{
	if (x < 0 || y < 0 || x >= SHEET_SIDE || y >= SHEET_SIDE || !sheet->at[y][x])
		return;
	sheet->at[y][x] = 0;
	for (int i = 0; i < 9; i++)
		wipe_from(sheet, x + i % 3 - 1, y + i / 3 - 1);
}

static void thin_beziers_are_close_and_unbroken(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 2;

	for (int i = 0; i < 300; i++) {
		const int count = 3 + i % 2;
		struct fbl_fixed_point control[4];
		bool near[SHEET_SIDE][SHEET_SIDE] = { 0 };

		for (int j = 0; j < count; j++) {
			control[j].x = random_between(&seed, 1, 62) * FBL_ONE;
			control[j].y = random_between(&seed, 1, 62) * FBL_ONE;
		}
		(count == 3 ? fbl_quadratic : fbl_cubic)(sheet->canvas, control);
		for (int j = 0; j <= 2000; j++) {
			double at[2];

			bezier_point(control, count, j / 2000.0, at);
			for (int k = 0; k < 4; k++) {
				const int x = (int)at[0] + k % 2, y = (int)at[1] + k / 2;

				near[y][x] |= hypot(x - at[0], y - at[1]) < 0.6;
			}
		}
		for (EACH_PIXEL(x, y))
			assert_true(near[y][x] || !sheet->at[y][x]);
		assert_true(
			sheet->at[control[count - 1].y / FBL_ONE][control[count - 1].x / FBL_ONE]);
		wipe_from(sheet, control[0].x / FBL_ONE, control[0].y / FBL_ONE);
		assert_picture(sheet, "");
	}
}

static void a_straight_bezier_is_a_line(void **state)
{
	const struct fbl_fixed_point control[] = { { 0, 0 },
						   { 1 * 7 * FBL_ONE, 1 * 3 * FBL_ONE },
						   { 2 * 7 * FBL_ONE, 2 * 3 * FBL_ONE },
						   { 9 * 7 * FBL_ONE, 9 * 3 * FBL_ONE } };
	struct sheet *sheet = *state;

	sheet_dash(sheet, 4, 2, 1);
	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	fbl_cubic(sheet->canvas, control);
	assert_true(sheet_ink(sheet) == 43);
	fbl_line(sheet->canvas, 0, 0, 63, 27);
	assert_picture(sheet, "");
}

/* The winding number round a point, by the crossings on its left or at it. */
static int winding_at(const struct fbl_fixed_point *points, size_t count, int64_t x, int64_t y)
{
	int winding = 0;

	for (size_t i = 0; i < count; i++) {
		const struct fbl_fixed_point from = points[i], to = points[(i + 1) % count];
		const struct fbl_fixed_point a = from.y < to.y ? from : to,
					     b = from.y < to.y ? to : from;

		if (a.y <= y && y < b.y && (b.x - a.x) * (y - a.y) <= (x - a.x) * (b.y - a.y))
			winding += from.y < to.y ? 1 : -1;
	}
	return winding;
}

static void fills_follow_their_rules(void **state)
{
	struct sheet *sheet = *state;
	uint64_t seed = 3;

	for (int i = 0; i < 100; i++) {
		const bool smooth = i < 4, nonzero = i % 2;
		const int samples = smooth ? 256 : 1, keep = i % 4 < 2 ? -1 : -4 * FBL_ONE;
		struct fbl_fixed_point points[7];

		for (size_t j = 0; j < COUNT(points); j++) {
			points[j].x = random_between(&seed, -3000, 20000) & keep;
			points[j].y = random_between(&seed, -3000, 20000) & keep;
		}
		sheet_wipe(sheet);
		fbl_set_antialias(sheet->canvas, smooth);
		fbl_fill_path(sheet->canvas, &(struct fbl_contour){ points, COUNT(points), false },
			      1, nonzero ? FBL_FILL_NONZERO : FBL_FILL_EVEN_ODD);
		for (EACH_PIXEL(x, y)) {
			int inside = 0;

			for (int k = 0; k < samples; k++) {
				const int winding =
					winding_at(points, COUNT(points),
						   256 * x + smooth * (k % 16 * 16 - 120),
						   256 * y + smooth * (k / 16 * 16 - 120));

				inside += (nonzero ? winding : winding % 2) != 0;
			}
			assert_int_equal(sheet->at[y][x], (inside * 255 + samples / 2) / samples);
		}
	}
}

static void fills_that_share_an_edge_fit_together(void **state)
{
	const struct fbl_point points[] = { { 1, 1 }, { 7, 1 }, { 7, 4 }, { 1, 4 }, { 1, 1 } };
	struct sheet *sheet = *state;

	fbl_set_mode(sheet->canvas, FBL_MODE_XOR);
	fbl_fill_polygon(sheet->canvas, points, 3);
	fbl_fill_polygon(sheet->canvas, points + 2, 3);
	assert_picture(sheet, ".......|.######|.######|.######|");
	fbl_fill_rect(sheet->canvas, 1, 1, 6, 3);
	assert_picture(sheet, "");
}

static void negative_sizes_are_refused(void **state)
{
	struct sheet *sheet = *state;

	assert_int_equal(fbl_circle(sheet->canvas, 5, 5, -1), -EINVAL);
	assert_int_equal(fbl_arc(sheet->canvas, 5, 5, 3, -2, 0, 999), -EINVAL);
	assert_int_equal(fbl_fill_ellipse(sheet->canvas, 5, 5, -3, 2), -EINVAL);
	assert_int_equal(fbl_fill_rect(sheet->canvas, 5, 5, 3, -2), -EINVAL);
	assert_picture(sheet, "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		sheet_test(circles_are_bresenhams),
		sheet_test(a_vast_circle_is_exact),
		sheet_test(ellipses_take_the_nearest_pixels),
		sheet_test(a_filled_ellipse_ends_at_its_outline),
		sheet_test(dashes_count_the_pixels_of_an_ellipse),
		sheet_test(arcs_run_anticlockwise_from_three_oclock),
		sheet_test(two_arcs_make_an_ellipse),
		sheet_test(a_wide_circle_is_a_ring),
		sheet_test(smooth_shapes_have_their_areas),
		sheet_test(a_vast_smooth_arc_is_where_it_should_be),
		sheet_test(thin_beziers_are_close_and_unbroken),
		sheet_test(a_straight_bezier_is_a_line),
		sheet_test(fills_follow_their_rules),
		sheet_test(fills_that_share_an_edge_fit_together),
		sheet_test(negative_sizes_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
