/* What a chart keeps, and how it holds still from frame to frame. */
#include <string.h>

#include "cli/plot/chart/painter.h"
#include "support/unit.h"

#define WIDTH 320
#define HEIGHT 240

static uint32_t pixels[HEIGHT][WIDTH];

static struct chart *open_chart(struct chart_settings settings, double window)
{
	settings.y = (struct range){ NAN, NAN };
	settings.width = WIDTH;

	struct chart *chart = chart_create(&settings);

	assert_non_null(chart);
	chart_start(chart, AXIS_LINEAR, "t", "", window);
	return chart;
}

static void put(struct chart *chart, struct series *series, uint64_t index, double value)
{
	chart_advance(chart, index, (double)index, (double)index / 10);
	assert_true(chart_put(chart, series, value));
}

static struct fbl_canvas *wrap_pixels(void)
{
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_wrap(&canvas, pixels, WIDTH, HEIGHT, sizeof(*pixels),
					 FBL_FORMAT_XRGB8888),
			 0);
	return canvas;
}

static void draw(struct chart *chart)
{
	struct fbl_canvas *canvas = wrap_pixels();

	assert_true(chart_draw(chart, canvas, ""));
	fbl_canvas_destroy(canvas);
}

static void test_thinning_keeps_the_extremes_of_each_column(void **state)
{
	(void)state;

	enum {
		COLUMNS = 512,
		PER_COLUMN = 1024
	};
	struct chart *chart = open_chart((struct chart_settings){ 0 }, 0);
	struct series *series = chart_add_series(chart, "a", "");
	struct range given[COLUMNS], kept[COLUMNS];
	uint64_t seed = 2;

	for (size_t column = 0; column < COLUMNS; column++) {
		given[column] = kept[column] = RANGE_EMPTY;
		for (size_t i = 0; i < PER_COLUMN; i++) {
			double value = random_between(&seed, -1000000, 1000000);

			if (random_between(&seed, 0, 99)) {
				given[column] = range_with(given[column], value);
				put(chart, series, column * PER_COLUMN + i, value);
			}
		}
	}
	assert_in_range(series->history.capacity, 1, 64 * WIDTH);
	for (size_t i = 0; i < series->history.count; i++) {
		struct sample sample = series->history.samples[i];
		struct range *range = &kept[(size_t)sample.x / PER_COLUMN];

		*range = range_with(*range, sample.y);
	}
	assert_memory_equal(given, kept, sizeof(given));
	chart_destroy(chart);
}

static void test_memory_stays_flat_in_a_window(void **state)
{
	(void)state;

	struct chart *chart = open_chart((struct chart_settings){ .live = true }, 100);
	struct series *series = chart_add_series(chart, "a", "");

	for (uint64_t i = 0; i <= 100000; i++)
		put(chart, series, i, (double)(i % 7));

	struct range view = window_view(&chart->window, true).x;

	assert_true(view.low == 99900 && view.high == 100000);
	assert_in_range(series->history.capacity, 101, 512);
	chart_destroy(chart);
}

static void test_a_live_chart_scrolls_and_holds_its_scale(void **state)
{
	(void)state;

	struct chart *chart = open_chart((struct chart_settings){ .live = true }, 0);
	struct series *series = chart_add_series(chart, "a", "");
	struct panel settled = { 0 };
	uint64_t seed = 3;

	for (uint64_t i = 0; i < 700; i++) {
		double value = 20 + sin((double)i / 9) + random_between(&seed, -100, 100) / 1e3;

		put(chart, series, i, value);
		draw(chart);
		assert_true(value > chart->panels->y.low && value < chart->panels->y.high);
		if (i <= 100)
			settled = chart->panels[0];
		settled.x = chart->panels[0].x;
		assert_memory_equal(&settled, chart->panels, sizeof(settled));
	}

	struct range view = window_view(&chart->window, true).x;

	assert_true(view.low == 499 && view.high == 699);
	chart_destroy(chart);
}

static void test_the_scale_returns_once_a_spike_has_left(void **state)
{
	(void)state;

	struct chart *chart =
		open_chart((struct chart_settings){ .live = true, .window_samples = 20 }, 0);
	struct series *series = chart_add_series(chart, "a", "");

	for (uint64_t i = 0; i < 40; i++) {
		put(chart, series, i, i == 10 ? 500 : (double)(i % 2));
		draw(chart);
		assert_int_equal(chart->panels->y.high > 500, i >= 10 && i < 30);
	}
	assert_true(chart->panels->y.high < 2);
	chart_destroy(chart);
}

static void test_a_restarted_sender_starts_the_window_over(void **state)
{
	(void)state;

	struct chart *chart = open_chart((struct chart_settings){ .live = true }, 50);
	struct series *series = chart_add_series(chart, "a", "");

	for (uint64_t i = 0; i < 103; i++) {
		chart_advance(chart, i, (double)(i % 100), (double)i);
		assert_true(chart_put(chart, series, 1));
	}
	assert_int_equal(series->history.count, 3);
	assert_true(window_view(&chart->window, true).x.low == 0);
	chart_destroy(chart);
}

#define TILE 8

/* Draws, and returns the area of the tiles that differ from the frame before. */
static size_t draw_and_compare(struct chart *chart)
{
	static uint32_t before[HEIGHT][WIDTH];
	size_t area = 0;

	memcpy(before, pixels, sizeof(pixels));
	draw(chart);
	for (size_t top = 0; top < HEIGHT; top += TILE) {
		for (size_t x = 0; x < WIDTH; x += TILE) {
			bool differs = false;

			for (size_t y = top; y < top + TILE && !differs; y++)
				differs = memcmp(&before[y][x], &pixels[y][x],
						 TILE * sizeof(**pixels)) != 0;
			area += differs ? TILE * TILE : 0;
		}
	}
	return area;
}

/* Over three passes, with a clock that jitters. The values fill their scale from the start. */
static void check_sweep(uint64_t samples, double span, uint64_t per_pass)
{
	struct chart *chart = open_chart(
		(struct chart_settings){ .live = true, .sweep = true, .window_samples = samples },
		span);
	struct series *fast = chart_add_series(chart, "fast", "V");
	struct series *slow = chart_add_series(chart, "slow", "A");
	uint64_t seed = 4;

	for (uint64_t i = 0; i < 5 * per_pass / 2; i++) {
		double x = (double)i + (i > 1 ? random_between(&seed, -9, 9) / 100.0 : 0);

		chart_advance(chart, i, x, x);
		assert_true(chart_put(chart, fast, i < 2 ? 1 - 2 * (double)i : sin((double)i / 2)));
		assert_true(chart_put(chart, slow, i < 2 ? 1 - 2 * (double)i : cos((double)i / 9)));

		size_t area = draw_and_compare(chart);

		if (i > 4)
			assert_in_range(area, 1, WIDTH * HEIGHT / 12);
	}
	chart_destroy(chart);
}

static void test_a_sample_changes_little_of_a_sweep(void **state)
{
	(void)state;
	check_sweep(0, 0, 200);
	check_sweep(60, 0, 60);
	check_sweep(0, 70, 70);
}

/* Each of three series alternates between its base and one more. */
static void check_panels(enum chart_panels how, const double bases[3], const char *const units[3],
			 const char *expected)
{
	struct chart *chart = open_chart((struct chart_settings){ .panels = how }, 0);
	char panels[4] = "";

	for (size_t i = 0; i < 3; i++)
		chart_add_series(chart, (char[]){ (char)('a' + i), 0 }, units[i]);
	for (uint64_t i = 0; i < 30; i++)
		put(chart, &chart->series[i % 3], i / 3, bases[i % 3] + (double)(i / 3 % 2));
	draw(chart);
	for (size_t i = 0; i < 3; i++)
		panels[i] = (char)('0' + chart->series[i].panel);
	assert_string_equal(panels, expected);
	chart_destroy(chart);
}

static void test_panels(void **state)
{
	(void)state;

	const double close[] = { 20, 21, 22 }, apart[] = { 20, 1013, 22 };
	const char *const none[] = { "", "", "" }, *const mixed[] = { "V", "V", "A" };

	check_panels(PANELS_AUTO, close, none, "000");
	check_panels(PANELS_AUTO, apart, none, "010");
	check_panels(PANELS_AUTO, close, mixed, "001");
	check_panels(PANELS_ONE, apart, mixed, "000");
	check_panels(PANELS_EACH, close, none, "012");
}

/* Series join when that flattens one 5 times at most, and part only beyond 10 times. */
static void test_live_panels_do_not_part_and_join_by_turns(void **state)
{
	(void)state;

	static const struct {
		double a, b;
		size_t panels;
	} rows[] = {
		{ 0, 3, 1 }, { 1, 4, 1 }, { 1, 9, 1 }, { 1, 11, 2 }, { 2, 11, 2 }, { 3, 11, 1 }
	};
	struct chart *chart = open_chart((struct chart_settings){ .live = true }, 0);
	struct series *a = chart_add_series(chart, "a", ""), *b = chart_add_series(chart, "b", "");

	for (size_t i = 0; i < sizeof(rows) / sizeof(*rows); i++) {
		put(chart, a, i, rows[i].a);
		put(chart, b, i, rows[i].b);
		draw(chart);
		assert_int_equal(chart->panel_count, rows[i].panels);
	}
	chart_destroy(chart);
}

static void test_a_constant_takes_no_panel_until_it_moves(void **state)
{
	(void)state;

	struct chart *chart = open_chart((struct chart_settings){ .live = true }, 0);
	struct series *ttl = chart_add_series(chart, "ttl", "");
	struct series *time = chart_add_series(chart, "time", "ms");
	struct series *limit = chart_add_series(chart, "limit", "ms");

	for (uint64_t i = 0; i < 20; i++) {
		put(chart, ttl, i, i < 10 ? 57 : 56);
		put(chart, time, i, i % 2 ? 10 : 60);
		put(chart, limit, i, 50);
		draw(chart);
		if (!i)
			continue;
		assert_int_equal(chart->panel_count, i < 10 ? 1 : 2);
		assert_int_equal(ttl->panel, i < 10 ? NO_PANEL : 0);
		assert_int_equal(limit->panel, time->panel);
	}
	chart_destroy(chart);
}

/* Each name gets the width of its expected form. */
static void check_shortened(const char *const *names, const char *const *expected, size_t count)
{
	struct chart *chart = open_chart((struct chart_settings){ 0 }, 0);
	struct fbl_canvas *canvas = wrap_pixels();
	struct painter painter;
	char text[SHORTENED_SIZE];

	painter_init(&painter, canvas, chart);
	for (size_t i = 0; i < count; i++)
		chart_add_series(chart, names[i], "");
	for (size_t i = 0; i < count; i++) {
		text_shorten(&painter, names[i], true, text_width(&painter, expected[i]), text);
		assert_string_equal(text, expected[i]);
	}
	fbl_canvas_destroy(canvas);
	chart_destroy(chart);
}

#define NAMES(...) ((const char *const[]){ __VA_ARGS__ })

static void test_shortened_names_keep_the_words_that_differ(void **state)
{
	(void)state;
	check_shortened(NAMES("Temperature", "Wind"), NAMES("Tempe…", "Wind"), 2);
	check_shortened(NAMES("Pressure_Upper", "Pressure_Lower", "Humidity_Upper"),
			NAMES("Pre…Upper", "Pre…Lower", "Humidi…"), 3);
	check_shortened(NAMES("thermal_zone10_celsius", "thermal_zone11_celsius"),
			NAMES("the…10…", "therm…11…"), 2);
	check_shortened(NAMES("networkBytesSent", "networkBytesReceived"),
			NAMES("net…Sent", "net…Rece…"), 2);
	check_shortened(NAMES("Größe_außen_é", "Größe_außen_è"), NAMES("Grö…é", "Größ…è"), 2);
}

static void test_colours_never_swap(void **state)
{
	(void)state;

	struct chart *chart = open_chart((struct chart_settings){ .live = true }, 0);

	put(chart, chart_add_series(chart, "b", ""), 0, 1);
	draw(chart);
	chart_start(chart, AXIS_LINEAR, "t", "", 0);
	put(chart, chart_add_series(chart, "a", ""), 0, 1);
	put(chart, chart_add_series(chart, "b", ""), 0, 1);
	draw(chart);
	assert_int_equal(chart->series[0].style, 1);
	assert_int_equal(chart->series[1].style, 0);
	chart_destroy(chart);
}

static void test_a_frame_leaves_nothing_of_the_one_before(void **state)
{
	(void)state;

	static uint32_t first[HEIGHT][WIDTH];
	struct chart *chart = open_chart((struct chart_settings){ .title = "Title" }, 0);

	put(chart, chart_add_series(chart, "a", "V"), 0, 1);
	put(chart, chart_add_series(chart, "b", "A"), 0, 900);
	memset(pixels, 0, sizeof(pixels));
	draw(chart);
	memcpy(first, pixels, sizeof(pixels));
	memset(pixels, 0x55, sizeof(pixels));
	draw(chart);
	assert_memory_equal(first, pixels, sizeof(pixels));
	chart_destroy(chart);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_thinning_keeps_the_extremes_of_each_column),
		cmocka_unit_test(test_memory_stays_flat_in_a_window),
		cmocka_unit_test(test_a_live_chart_scrolls_and_holds_its_scale),
		cmocka_unit_test(test_the_scale_returns_once_a_spike_has_left),
		cmocka_unit_test(test_a_restarted_sender_starts_the_window_over),
		cmocka_unit_test(test_a_sample_changes_little_of_a_sweep),
		cmocka_unit_test(test_panels),
		cmocka_unit_test(test_live_panels_do_not_part_and_join_by_turns),
		cmocka_unit_test(test_a_constant_takes_no_panel_until_it_moves),
		cmocka_unit_test(test_shortened_names_keep_the_words_that_differ),
		cmocka_unit_test(test_colours_never_swap),
		cmocka_unit_test(test_a_frame_leaves_nothing_of_the_one_before),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
