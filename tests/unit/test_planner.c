/* Which way of drawing is chosen. No pixel shows that, and a wrong choice only costs speed. */
#include <fbline/fbline.h>
#include <stdlib.h>
#include <string.h>

#include "cli/trace/classic/algorithm.h"
#include "support/unit.h"

#define MOST_LINES 40000

static struct fbl_segment lines[MOST_LINES];
static uint32_t colors[MOST_LINES];

static struct fbl_canvas *create(int32_t width, int32_t height, uint32_t format)
{
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_create(&canvas, width, height, format), 0);
	return canvas;
}

/* Each batch is far from any break-even point, so that it holds for every kernel and cache. */
static void each_kind_of_batch_gets_its_strategy(void **state)
{
	static const struct {
		int32_t width, height, dx, dy;
		size_t count;
		bool colored;
		uint32_t format;
		const char *expected;
	} batches[] = {
		{ 640, 480, 12, 9, 40000, false, FBL_FORMAT_XRGB8888, "mask" },
		{ 640, 480, 12, 9, 100, false, FBL_FORMAT_XRGB8888, "direct" },
		{ 640, 480, 400, 0, 2000, false, FBL_FORMAT_XRGB8888, "direct" },
		{ 640, 480, 12, 9, 40000, false, FBL_FORMAT_R4, "direct" },
		{ 320, 240, 90, 200, 2000, true, FBL_FORMAT_XRGB8888, "direct" },
		{ 1920, 1080, 0, 500, 2000, true, FBL_FORMAT_XRGB8888, "bands" },
		{ 1920, 1080, 300, 500, 2000, true, FBL_FORMAT_XRGB8888, "bands" },
		{ 2560, 1700, 200, 500, 2000, true, FBL_FORMAT_XRGB8888, "bands" },
		{ 2560, 1700, 200, 500, 100, true, FBL_FORMAT_XRGB8888, "direct" },
	};
	uint64_t seed = 1;

	for (size_t b = 0; b < sizeof(batches) / sizeof(*batches); b++) {
		struct fbl_canvas *canvas =
			create(batches[b].width, batches[b].height, batches[b].format);

		for (size_t i = 0; i < batches[b].count; i++) {
			const int32_t x =
				random_between(&seed, 0, batches[b].width - batches[b].dx - 1);
			const int32_t y =
				random_between(&seed, 0, batches[b].height - batches[b].dy - 1);

			lines[i] =
				(struct fbl_segment){ x, y, x + batches[b].dx, y + batches[b].dy };
		}
		for (size_t k = 0; fbl_kernel_name_at(k); k++) {
			/* NEON takes more instructions through the mask. */
			const char *expected =
				strcmp(fbl_kernel_name_at(k), "neon") == 0 && !batches[b].colored
					? "direct"
					: batches[b].expected;

			assert_int_equal(fbl_use_kernel(canvas, fbl_kernel_name_at(k)), 0);
			assert_int_equal(fbl_segments(canvas, lines,
						      batches[b].colored ? colors : NULL,
						      batches[b].count),
					 0);
			if (strcmp(fbl_last_strategy(canvas), expected) != 0)
				fail_msg("batch %zu with %s: %s, not %s", b, fbl_kernel_name_at(k),
					 fbl_last_strategy(canvas), expected);
		}
		fbl_canvas_destroy(canvas);
	}
}

static void each_kind_of_line_gets_its_walk(void **state)
{
	const struct fbl_segment sloped = { 0, 0, 200, 70 }, flat = { 0, 5, 200, 5 };
	struct fbl_canvas *small = create(320, 240, FBL_FORMAT_RGB565);
	struct fbl_canvas *large = create(3840, 2160, FBL_FORMAT_XRGB8888);

	assert_string_equal(fbl_line_method(small, &sloped, 1), "fixed-point");
	assert_string_equal(fbl_line_method(small, &flat, 1), "span");
	assert_string_equal(fbl_line_method(large, &sloped, 1), "bresenham");
	fbl_set_color(small, 0x80ffffff);
	assert_int_equal(fbl_set_mode(small, FBL_MODE_BLEND), 0);
	assert_string_equal(fbl_line_method(small, &sloped, 1), "bresenham");
	assert_string_equal(fbl_line_method(small, &flat, 1), "span");
	assert_int_equal(fbl_set_mode(small, FBL_MODE_COPY), 0);
	algorithm_use(algorithm_named("general"), small);
	assert_string_equal(fbl_line_method(small, &sloped, 1), "bresenham");
	assert_string_equal(fbl_line_method(small, &flat, 1), "bresenham");
	fbl_canvas_destroy(small);
	fbl_canvas_destroy(large);
}

static void unknown_names_in_the_environment_give_the_defaults(void **state)
{
	setenv("FBLINE_KERNEL", "mmx", 1);
	setenv("FBLINE_STRATEGY", "mask", 1);

	struct fbl_canvas *canvas = create(8, 8, FBL_FORMAT_R8);

	assert_string_equal(fbl_kernel_in_use(canvas), fbl_kernel_name_at(0));
	assert_string_equal(fbl_strategy_in_use(canvas), "mask");
	fbl_canvas_destroy(canvas);

	setenv("FBLINE_KERNEL", "portable", 1);
	setenv("FBLINE_STRATEGY", "tiles", 1);
	canvas = create(8, 8, FBL_FORMAT_R8);
	assert_string_equal(fbl_kernel_in_use(canvas), "portable");
	assert_string_equal(fbl_strategy_in_use(canvas), "auto");
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_kind_of_batch_gets_its_strategy),
		cmocka_unit_test(each_kind_of_line_gets_its_walk),
		cmocka_unit_test(unknown_names_in_the_environment_give_the_defaults),
	};

	unsetenv("FBLINE_STRATEGY");
	return cmocka_run_group_tests(tests, NULL, NULL);
}
