/* The floating-point calls, against the integer ones and against geometry. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "lib/internal.h"
#include "support/sheet.h"

#define SIDE SHEET_SIDE
#define SAMPLES 3000

static uint32_t take_checksum(struct sheet *sheet)
{
	uint32_t checksum;

	assert_int_equal(fbl_checksum(sheet->canvas, &checksum), 0);
	sheet_wipe(sheet);
	return checksum;
}

static double random_fraction(uint64_t *seed, int32_t low, int32_t high)
{
	return random_between(seed, low * FBL_ONE, high * FBL_ONE) / (double)FBL_ONE;
}

static int32_t nearest(double value)
{
	return (int32_t)floor(value + 0.5);
}

static void random_pen(struct sheet *sheet, uint64_t *seed, bool is_thin)
{
	fbl_reset_pen(sheet->canvas);
	fbl_set_ties(sheet->canvas, random_between(seed, FBL_TIES_HOLD, FBL_TIES_OPENCV));
	fbl_set_color(sheet->canvas, 0xc0ffffff);
	if (random_next(seed) % 2)
		fbl_set_mode(sheet->canvas, random_between(seed, FBL_MODE_XOR, FBL_MODE_ADD));
	if (random_next(seed) % 4 == 0)
		sheet_dash(sheet, 4, 3, 1);
	if (is_thin)
		return;
	fbl_set_line_width(sheet->canvas, random_next(seed) % 2 ? 1 : random_fraction(seed, 0, 6));
	fbl_set_antialias_mode(sheet->canvas, random_between(seed, 0, FBL_ANTIALIAS_AREA));
	fbl_set_cap(sheet->canvas, random_between(seed, FBL_CAP_BUTT, FBL_CAP_FLUSH));
	fbl_set_join(sheet->canvas, random_between(seed, FBL_JOIN_MITRE, FBL_JOIN_BEVEL));
}

static void assert_transform(const struct sheet *sheet, const double *expected)
{
	double matrix[6];

	assert_int_equal(fbl_get_transform(sheet->canvas, matrix), 0);
	for (size_t i = 0; i < 6; i++)
		assert_true(fabs(matrix[i] - expected[i]) < 1e-11);
}

static void transforms_compose_and_are_saved(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;

	fbl_translate(canvas, 1, 3);
	fbl_scale(canvas, 2, 3);
	fbl_save(canvas);
	fbl_rotate(canvas, 90 - 720);
	assert_transform(sheet, (double[]){ 0, -3, 2, 0, 1, 3 });
	fbl_move_to(canvas, 0, 0);
	fbl_line_to(canvas, 1, 0);
	fbl_restore(canvas);
	fbl_line_to(canvas, 1, -1);
	fbl_stroke(canvas);
	fbl_line(canvas, 4, 3, 4, 3);
	assert_picture(sheet, ".###.|.#...|.#...|.#..#|");
	assert_transform(sheet, (double[]){ 2, 0, 0, 3, 1, 3 });
	for (int degrees = -400; degrees < 400; degrees += 7) {
		const double c = cos(degrees * M_PI / 180), s = sin(degrees * M_PI / 180);

		fbl_set_transform(canvas, NULL);
		fbl_rotate(canvas, degrees);
		assert_transform(sheet, (double[]){ c, -s, s, c, 0, 0 });
	}
}

static void a_bad_number_changes_nothing(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;
	const double bad[] = { NAN, INFINITY, -INFINITY };

	fbl_move_to(canvas, 0, 0);
	for (size_t i = 0; i < COUNT(bad); i++) {
		const double v = bad[i];
		const int results[] = {
			fbl_translate(canvas, v, 0),
			fbl_scale(canvas, 1, v),
			fbl_rotate(canvas, v),
			fbl_set_transform(canvas, (double[]){ 1, 0, 0, 1, 0, v }),
			fbl_set_line_width(canvas, v),
			fbl_move_to(canvas, v, 0),
			fbl_line_to(canvas, 9, v),
			fbl_curve_to(canvas, 9, 9, v, 9, 9, 9),
			fbl_arc_around(canvas, 9, 9, v, 0, 90),
			fbl_arc_around(canvas, 9, 9, 5, v, 90),
			fbl_arc_around(canvas, 9, 9, 5, 0, v),
			fbl_arc_around(canvas, 9, 9, -5, 0, 90),
			fbl_trace(canvas, (float[]){ 9 }, 1, v, 1),
			fbl_trace(canvas, NULL, 1, 0, 1),
			fbl_lines(canvas, NULL, NULL, 1),
			fbl_fade(canvas, 0xffffffff, v),
			fbl_fade(canvas, 0xffffffff, 1.5),
			fbl_fill(canvas, 2),
		};

		for (size_t k = 0; k < COUNT(results); k++)
			assert_int_equal(results[k], -EINVAL);
	}
	fbl_trace(canvas, (float[]){ 1 }, 1, 0, 1);
	fbl_line_to(canvas, 2, 0);
	assert_int_equal(fbl_stroke(canvas), 0);
	assert_picture(sheet, "###|#..|");
	sheet_wipe(sheet);
	assert_int_equal(fbl_stroke(canvas), 0);
	assert_true(sheet_ink(sheet) == 0);
}

static void straight_paths_equal_the_fixed_point_ones(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;
	uint64_t seed = 1;

	for (int round = 0; round < 400; round++) {
		struct fbl_fixed_point points[2][6];
		struct fbl_contour contours[2];
		const bool fills = round % 4 == 0;

		random_pen(sheet, &seed, false);
		for (size_t c = 0; c < 2; c++) {
			contours[c] = (struct fbl_contour){ points[c], random_between(&seed, 2, 6),
							    random_next(&seed) % 2 };
			for (size_t i = 0; i < contours[c].count; i++) {
				points[c][i].x = FBL_FIXED(random_fraction(&seed, -9, SIDE + 9));
				points[c][i].y = FBL_FIXED(random_fraction(&seed, -9, SIDE + 9));
				if (i > 0 && random_next(&seed) % 4 == 0)
					points[c][i] = points[c][0];
				(i ? fbl_line_to : fbl_move_to)(canvas, points[c][i].x / 256.0,
								points[c][i].y / 256.0);
			}
			if (contours[c].closed)
				fbl_close_path(canvas);
		}
		assert_int_equal(fills ? fbl_fill(canvas, round / 4 % 2) : fbl_stroke(canvas), 0);

		const uint32_t checksum = take_checksum(sheet);

		fills ? fbl_fill_path(canvas, contours, 2, round / 4 % 2)
		      : fbl_path(canvas, contours, 2);
		assert_int_equal(checksum, take_checksum(sheet));
	}
}

static void lines_beside_curves_keep_their_pixels_and_joins(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;
	uint64_t seed = 2;

	for (int round = 0; round < 100; round++) {
		const struct fbl_point points[] = { { 10, 10 },
						    { 50, 2 * random_between(&seed, 5, 25) },
						    { 2 * random_between(&seed, 5, 20), 54 } };

		random_pen(sheet, &seed, round % 2);
		fbl_set_antialias(canvas, false);
		fbl_arc_around(canvas, -99, -99, 5, 0, 90);
		for (size_t i = 0; i < COUNT(points); i++)
			(i ? fbl_line_to : fbl_move_to)(canvas, points[i].x, points[i].y);
		fbl_stroke(canvas);

		const uint32_t checksum = take_checksum(sheet);

		fbl_polyline(canvas, points, COUNT(points));
		assert_int_equal(checksum, take_checksum(sheet));
	}
}

static void an_arc_has_the_area_and_the_place_of_its_circle(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;

	fbl_arc_around(canvas, 31.3, 30.6, 25.2, 0, 360);
	fbl_stroke(canvas);
	for (EACH_PIXEL(x, y))
		assert_true(!sheet->at[y][x] || fabs(hypot(x - 31.3, y - 30.6) - 25.2) < 0.65);
	assert_in_range(sheet_ink(sheet), 4 * M_SQRT2 * 25.2 - 3, 4 * M_SQRT2 * 25.2 + 4);
	sheet_wipe(sheet);

	/* A quarter of an ellipse, above and right of its centre. Chords lose 2/3 of the tolerance.
	 */
	fbl_set_antialias(canvas, true);
	fbl_translate(canvas, 9.5, 49.5);
	fbl_scale(canvas, 50, 40);
	fbl_move_to(canvas, 0, 0);
	fbl_arc_around(canvas, 0, 0, 1, 0, 90);
	fbl_fill(canvas, FBL_FILL_NONZERO);
	assert_true(fabs(sheet_ink(sheet) - M_PI * 50 * 40 / 4) < 71.0 / 16 * 2 / 3);
	assert_int_equal(sheet->at[49][10], 255);
	assert_int_equal(sheet->at[50][10] + sheet->at[49][9], 0);
}

static void far_shapes_are_clipped(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;
	const double sizes[] = { 1e6, 1e10, 1e30, 1e300 };

	for (size_t i = 0; i < COUNT(sizes); i++) {
		const double far = sizes[i];
		const float end = (float)fmin(far, 3e38);

		fbl_line(canvas, 0, 0, 2 * SIDE, SIDE);
		fbl_line(canvas, 0, 0, SIDE, SIDE);

		const uint32_t lines = take_checksum(sheet);

		fbl_move_to(canvas, 0, 0);
		fbl_line_to(canvas, far, far / 2);
		fbl_move_to(canvas, -far, -far);
		fbl_line_to(canvas, far, far);
		assert_int_equal(fbl_stroke(canvas), 0);
		assert_int_equal(take_checksum(sheet), lines);
		fbl_lines(canvas,
			  (float[]){ 0, 0, end, end / 2, -end, -end, end, end, end, 0, 0, end },
			  NULL, 3);
		assert_int_equal(take_checksum(sheet), lines);

		/* Only the edge that the fill adds is in sight. */
		fbl_move_to(canvas, -far, -far / 2);
		fbl_line_to(canvas, -far, far);
		fbl_line_to(canvas, far, far / 2);
		assert_int_equal(fbl_fill(canvas, FBL_FILL_EVEN_ODD), 0);
		for (EACH_PIXEL(x, y))
			assert_true(x == 2 * y || sheet->at[y][x] == (x < 2 * y ? 255 : 0));
		fbl_arc_around(canvas, 0, 0, far, 0, 360);
		assert_int_equal(fbl_fill(canvas, FBL_FILL_EVEN_ODD), 0);
		assert_true(sheet_ink(sheet) == SIDE * SIDE);
		sheet_wipe(sheet);
	}
}

static void a_circle_stays_true_when_zoomed_into(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;

	fbl_set_antialias(canvas, true);
	fbl_set_line_width(canvas, 4);
	for (int power = 6; power <= 12; power += 3) {
		fbl_set_transform(canvas, NULL);
		fbl_translate(canvas, 0, 20.5);
		fbl_scale(canvas, pow(10, power), pow(10, power));
		fbl_arc_around(canvas, 0, 1, 1, 11, 300);
		assert_int_equal(fbl_stroke(canvas), 0);
		for (EACH_PIXEL(x, y))
			assert_true(abs(sheet->at[y][x] - (y >= 19 && y <= 22 ? 255 : 0)) <= 32);
		sheet_wipe(sheet);
	}
}

static void lines_equal_rounded_segments(void **state)
{
	static const float odd[] = { 0.49999997F, 0.5F, 1.5F, -0.5F, 2.5F, NAN, INFINITY, 2e9F };
	static float ends[4 * SAMPLES];
	static struct fbl_segment segments[SAMPLES];
	static uint32_t colors[SAMPLES], kept_colors[SAMPLES];
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;
	uint64_t seed = 3;

	for (size_t round = 0; round < 96; round++) {
		const size_t count = (size_t)random_between(&seed, 0, round % 3 ? 90 : SAMPLES);
		const bool turns = round % 5 == 0;
		size_t kept = 0;
		double m[6];

		random_pen(sheet, &seed, true);
		fbl_use_kernel(canvas, fbl_kernel_name_at(round % 4) ?: "portable");
		fbl_use_strategy(canvas, fbl_strategy_name_at(round / 4 % 4) ?: "auto");
		fbl_set_transform(canvas,
				  turns ? (double[]){ 0.7, 0.3, -0.4, 0.6, 20.25, 1 } : NULL);
		fbl_get_transform(canvas, m);
		for (size_t i = 0; i < count; i++) {
			float *at = &ends[4 * i];

			for (size_t k = 0; k < 4; k++)
				at[k] = k < 2 ? random_between(&seed, -40, 200) / 2.0F
					      : at[k - 2] + (float)random_fraction(&seed, -3, 3);
			if (random_next(&seed) % 30 == 0)
				at[i % 4] = odd[random_next(&seed) % COUNT(odd)];
			colors[i] = kept_colors[kept] = (uint32_t)random_next(&seed);
			if (isfinite(at[0] + at[1] + at[2] + at[3]))
				segments[kept++] = (struct fbl_segment){
					nearest(m[0] * at[0] + m[2] * at[1] + m[4]),
					nearest(m[1] * at[0] + m[3] * at[1] + m[5]),
					nearest(m[0] * at[2] + m[2] * at[3] + m[4]),
					nearest(m[1] * at[2] + m[3] * at[3] + m[5])
				};
		}
		assert_int_equal(fbl_lines(canvas, ends, round % 7 < 3 ? colors : NULL, count), 0);

		const uint32_t checksum = take_checksum(sheet);

		fbl_segments(canvas, segments, round % 7 < 3 ? kept_colors : NULL, kept);
		assert_int_equal(checksum, take_checksum(sheet));
	}
}

static void only_a_half_or_more_rounds_up(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;
	const float twice[] = { 0, 0, 20, 20, 0, 0, 20, 20 };

	for (size_t kernel = 0; fbl_kernel_name_at(kernel); kernel++) {
		fbl_use_kernel(canvas, fbl_kernel_name_at(kernel));
		for (int whole = -3; whole <= 3; whole++) {
			double x = nextafter(nextafter(whole - 0.5, -9), -9);

			for (int ulps = -2; ulps <= 2; ulps++, x = nextafter(x, 9)) {
				/* This keeps the far end away from a half. */
				const double scale = 1 - 1.0 / 64;

				fbl_set_transform(canvas, (double[]){ scale, 0, 0, 1, x, 0 });
				fbl_lines(canvas, twice, NULL, 2);

				const uint32_t checksum = take_checksum(sheet);

				fbl_line(canvas, whole - (ulps < 0), 0, whole + 19, 20);
				assert_int_equal(checksum, take_checksum(sheet));
			}
		}
	}
}

static void wide_lines_keep_their_fractions(void **state)
{
	struct sheet *sheet = *state;

	fbl_set_antialias(sheet->canvas, true);
	fbl_set_line_width(sheet->canvas, 2);
	fbl_lines(sheet->canvas, (float[]){ 2, 5.25F, 40, 5.25F, NAN, 0, 9, 9 }, NULL, 2);
	assert_int_equal(sheet->at[4][9], 64);
	assert_int_equal(sheet->at[6][9], 191);
	assert_true(fabs(sheet_ink(sheet) - 2 * 39) < 0.1);
}

static void a_thin_trace_equals_its_polylines(void **state)
{
	static const double matrices[][6] = { { 1, 0, 0, 1, 0, 0 },
					      { -2, 0, 0, -0.5, 70, 50 },
					      { 0, 1.5, 1, 0, 3, -9 },
					      { 1, 0.2, 0, 1, 0, 0 },
					      { 0.8, 0.6, -0.6, 0.8, 30, 0 } };
	static float y[SAMPLES];
	static struct fbl_point points[SAMPLES];
	struct sheet *sheet = *state;
	uint64_t seed = 4;

	for (size_t round = 0; round < 200; round++) {
		const double *m = matrices[round % COUNT(matrices)];
		const size_t count = (size_t)random_between(&seed, 1, round % 3 ? SAMPLES : 60);
		const double x0 = random_fraction(&seed, -20, 9),
			     dx = random_between(&seed, 0, 99) / (double)count;
		const bool has_gaps = round % 2;
		size_t held = 0;

		random_pen(sheet, &seed, true);
		if (has_gaps)
			fbl_set_mode(sheet->canvas, FBL_MODE_COPY);
		fbl_set_transform(sheet->canvas, m);
		for (size_t i = 0; i < count; i++) {
			y[i] = (float)(30 + random_fraction(&seed, -2, 2) *
						    (random_next(&seed) % 50 ? 1 : 20));
			if (has_gaps && random_next(&seed) % (count / 9 + 3) == 0)
				y[i] = i % 2 ? NAN : -INFINITY;
		}
		assert_int_equal(fbl_trace(sheet->canvas, y, count, x0, dx), 0);

		const uint32_t checksum = take_checksum(sheet);

		for (size_t i = 0; i <= count; i++) {
			const double x = x0 + (double)i * dx;

			if (i < count && isfinite(y[i])) {
				points[held++] = (struct fbl_point){
					nearest(m[0] * x + m[2] * y[i] + m[4]),
					nearest(m[1] * x + m[3] * y[i] + m[5])
				};
			} else {
				fbl_polyline(sheet->canvas, points, held);
				held = 0;
			}
		}
		assert_int_equal(checksum, take_checksum(sheet));
	}
}

static void a_wide_trace_loses_no_spike(void **state)
{
	static float y[100 * SIDE];
	struct sheet *sheet = *state;

	for (size_t i = 0; i < COUNT(y); i++)
		y[i] = i == 1234 ? 5 : i == 1235 ? 60 : 30;
	fbl_set_line_width(sheet->canvas, 3);
	fbl_set_join(sheet->canvas, FBL_JOIN_ROUND);
	fbl_set_antialias(sheet->canvas, true);
	assert_int_equal(fbl_trace(sheet->canvas, y, COUNT(y), 0, 0.01), 0);
	for (int i = 0; i < SIDE; i++) {
		assert_int_equal(sheet->at[30][i], 255);
		assert_true(i < 5 || i > 60 || sheet->at[i][12] == 255);
	}
	assert_int_equal(sheet->at[20][15], 0);
}

/* fbline's own output, on x86-64: every other CPU must agree. */
static void a_picture_has_one_checksum(void **state)
{
	struct sheet *sheet = *state;
	struct fbl_canvas *canvas = sheet->canvas;
	uint64_t seed = 5;
	uint32_t all = 0;

	for (int round = 0; round < 100; round++) {
		random_pen(sheet, &seed, false);
		fbl_set_transform(canvas, (double[]){ 0.9, 0.1, 0, 1.1, 32, 32 });
		fbl_rotate(canvas, round * 3.7);
		fbl_arc_around(canvas, 1.0 / 3, 0, round * 0.3, round, round * 7.1 - 300);
		fbl_curve_to(canvas, 40, round, -round, -30, 0.1, 20);
		fbl_close_path(canvas);
		round % 5 ? fbl_stroke(canvas) : fbl_fill(canvas, FBL_FILL_NONZERO);
		fbl_trace(canvas, (float[]){ 1, -20, 7.7F, 30, 0 }, 5, -9, 0.3);
		all = all * 31 + take_checksum(sheet);
	}
	assert_int_equal(all, 0xb3e28249);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		sheet_test(transforms_compose_and_are_saved),
		sheet_test(a_bad_number_changes_nothing),
		sheet_test(straight_paths_equal_the_fixed_point_ones),
		sheet_test(lines_beside_curves_keep_their_pixels_and_joins),
		sheet_test(an_arc_has_the_area_and_the_place_of_its_circle),
		sheet_test(far_shapes_are_clipped),
		sheet_test(a_circle_stays_true_when_zoomed_into),
		sheet_test(lines_equal_rounded_segments),
		sheet_test(only_a_half_or_more_rounds_up),
		sheet_test(wide_lines_keep_their_fractions),
		sheet_test(a_thin_trace_equals_its_polylines),
		sheet_test(a_wide_trace_loses_no_spike),
		sheet_test(a_picture_has_one_checksum),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
