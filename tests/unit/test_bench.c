/* A wrong kernel cannot report a speed. The linker lets this test spoil fbl_segments(). */
#include <fbline/fbline.h>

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

int main(void)
{
	const struct CMUnitTest tests[] = { cmocka_unit_test(one_wrong_pixel_fails_the_benchmark) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
