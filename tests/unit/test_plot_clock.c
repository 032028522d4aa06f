/* What depends on when rows arrive. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/plot/plot.h"
#include "support/unit.h"

#define WIDTH 320
#define HEIGHT 200
#define NOW 1710428966.0

static struct plot_feed feed;
static uint8_t pixels[2][WIDTH * HEIGHT];

/* A counter that gains 10 in each row, at two rows a second. Its rows may be `stamped`. */
static struct table *stream(const struct plot_settings *settings, bool stamped)
{
	static const struct plot_input input = { .name = "test" };

	feed.settings = settings;
	feed.input = &input;

	const struct table_sink sink = plot_feed_sink(&feed);
	struct table *table = table_create(&settings->table, &sink);

	for (int i = 0; i < 50; i++) {
		char row[32];
		const int size = stamped ? sprintf(row, "%d,%.1f\n", 10 * i, NOW + i / 2.0)
					 : sprintf(row, "%d\n", 10 * i);

		assert_true(
			table_feed(table, &(struct table_chunk){ row, (size_t)size, 0, i / 2.0 }));
		assert_true(table_flush(table));
	}
	return table;
}

/* By the stamps if `epoch` is NAN, and else by the arrivals. */
static void draw(double epoch, uint8_t *to)
{
	struct plot_settings settings = { .table = TABLE_SETTINGS_DEFAULT,
					  .chart = { .y = { NAN, NAN }, .width = WIDTH },
					  .scale = 1,
					  .arrival = !isnan(epoch) };
	struct fbl_canvas *canvas;

	settings.table.x = settings.arrival ? NULL : "2";
	feed.chart = chart_create(&settings.chart);
	table_destroy(stream(&settings, !settings.arrival));
	feed.chart->x_axis.epoch = settings.arrival ? epoch : 0;
	assert_int_equal(fbl_canvas_wrap(&canvas, to, WIDTH, HEIGHT, WIDTH, FBL_FORMAT_R8), 0);
	assert_true(chart_draw(feed.chart, canvas, ""));
	fbl_canvas_destroy(canvas);
	chart_destroy(feed.chart);
	feed.chart = NULL;
}

static void test_arrivals_move_when_the_clock_is_set(void **state)
{
	(void)state;
	draw(NAN, pixels[0]);
	draw(NOW, pixels[1]);
	assert_memory_equal(pixels[0], pixels[1], sizeof(*pixels));
	draw(0, pixels[1]);
	assert_memory_not_equal(pixels[0], pixels[1], sizeof(*pixels));
}

static void test_a_live_rate_is_per_second_of_the_steady_clock(void **state)
{
	(void)state;
	const struct plot_settings settings = { .table = TABLE_SETTINGS_DEFAULT,
						.scale = 1,
						.rate = true };

	table_destroy(stream(&settings, false));
	assert_int_equal(feed.extents[0].count, 49);
	assert_true(feed.extents[0].min == 20 && feed.extents[0].max == 20);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_arrivals_move_when_the_clock_is_set),
		cmocka_unit_test(test_a_live_rate_is_per_second_of_the_steady_clock),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
