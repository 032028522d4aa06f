/* The benchmark's check and statistics. The linker lets a test spoil fbl_segments(). */
#include <fbline/fbline.h>

#include "cli/commands/bench/samples.h"
#include "cli/common/options.h"
#include "lib/canvas/canvas.h"
#include "support/unit.h"

extern const struct command bench_command;
static bool is_spoilt;

int __real_fbl_segments(struct fbl_canvas *, const struct fbl_segment *, const uint32_t *, size_t);

int __wrap_fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
			const uint32_t *colors, size_t count)
{
	const int error = __real_fbl_segments(canvas, segments, colors, count);

	if (is_spoilt && colors && !canvas->state.algorithm)
		fbl_line(canvas, 0, 0, 0, 0);
	return error;
}

static enum exit_status run_bench(void)
{
	char *arguments[] = { "bench", "--seconds", "0", "--size", "40x30", NULL };

	return bench_command.run(5, arguments);
}

static void one_wrong_pixel_fails_the_benchmark(void **state)
{
	assert_int_equal(run_bench(), EXIT_DONE);
	is_spoilt = true;
	assert_int_equal(run_bench(), EXIT_FAILED);
}

static void slow_frames_move_the_median_but_not_the_peak(void **state)
{
	static const double rates[] = { 60, 64, 48, 62, 56 };
	struct samples samples = { 0 };

	for (size_t i = 0; i < 5; i++)
		samples_add(&samples, rates[i]);
	assert_true(samples_median(&samples) == 60);
	assert_true(samples_peak_gap(&samples) == 4.0 / 64); /* no further down than the median */
	for (size_t i = 0; i < 20; i++)
		samples_add(&samples, 10);
	assert_true(samples_median(&samples) == 10);
	assert_true(samples_peak(&samples) == 64);
	assert_true(samples_peak_gap(&samples) == 16.0 / 64);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(one_wrong_pixel_fails_the_benchmark),
		cmocka_unit_test(slow_frames_move_the_median_but_not_the_peak),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
