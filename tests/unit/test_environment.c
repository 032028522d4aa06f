/* FBLINE_TARGET, FBLINE_SIZE, FBLINE_FORMAT and FBLINE_FRAMES, with displays in memory. */
#include <errno.h>
#include <fbline/fbline.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/unit.h"

static int reset(void **state)
{
	(void)state;
	setenv("FBLINE_TARGET", "mem", 1);
	setenv("FBLINE_SIZE", "2x1@100", 1);
	setenv("FBLINE_FORMAT", "rgb565", 1);
	setenv("FBLINE_FRAMES", "", 1);
	return 0;
}

static void assert_opens(const struct fbl_display_config *config, int32_t width, uint32_t format,
			 int32_t refresh)
{
	struct fbl_display *display;

	assert_int_equal(fbl_display_open(&display, config), 0);
	assert_int_equal(fbl_display_get_info(display)->kind, FBL_DISPLAY_MEMORY);
	assert_int_equal(fbl_display_get_info(display)->mode.refresh, refresh);
	assert_int_equal(fbl_display_fd(display) >= 0, refresh != 0);
	assert_int_equal(fbl_canvas_width(fbl_display_canvas(display)), width);
	assert_int_equal(fbl_canvas_format(fbl_display_canvas(display)), format);
	assert_int_equal(fbl_display_suspend(display), 0);
	assert_int_equal(fbl_display_resume(display), 0);
	fbl_display_close(display);
}

static void variables_fill_in_only_what_the_program_leaves_open(void **state)
{
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display;

	(void)state;
	assert_opens(NULL, 2, FBL_FORMAT_RGB565, 100000);
	config.mode = (struct fbl_video_mode){ 7, 5, 0 };
	assert_opens(&config, 7, FBL_FORMAT_RGB565, 60000);
	config.format = FBL_FORMAT_R8;
	config.kind = FBL_DISPLAY_MEMORY;
	assert_opens(&config, 7, FBL_FORMAT_R8, 0);
	config.kind = FBL_DISPLAY_AUTO;
	config.node = "/nonexistent/own";
	assert_int_equal(fbl_display_open(&display, &config), -ENOENT);
	config.kind = FBL_DISPLAY_FBDEV;
	config.node = NULL;
	setenv("FBLINE_TARGET", "fb:/nonexistent/named", 1);
	assert_int_equal(fbl_display_open(&display, &config), -ENOENT);
	assert_non_null(strstr(fbl_last_error(), "/nonexistent/named"));
}

static void bad_value_is_named(void **state)
{
	static const char *const cases[][2] = {
		{ "FBLINE_TARGET", "term" },   { "FBLINE_TARGET", "mem:1" },
		{ "FBLINE_TARGET", "fb:" },    { "FBLINE_SIZE", "64" },
		{ "FBLINE_SIZE", "0x4" },      { "FBLINE_SIZE", "32768x4" },
		{ "FBLINE_SIZE", "4x4@0" },    { "FBLINE_SIZE", "4x4 " },
		{ "FBLINE_FORMAT", "YUV420" }, { "FBLINE_FRAMES", "/nonexistent/film.ppm" },
	};
	struct fbl_display *display;

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		reset(state);
		setenv(cases[i][0], cases[i][1], 1);
		assert_true(fbl_display_open(&display, NULL) < 0);
		assert_non_null(strstr(fbl_last_error(), cases[i][0]));
		assert_non_null(strstr(fbl_last_error(), cases[i][1]));
	}
}

static void descriptor_wakes_a_poll_loop_for_each_frame(void **state)
{
	struct fbl_display *display;

	(void)state;
	assert_int_equal(fbl_display_open(&display, NULL), 0);
	for (int frame = 0; frame < 3; frame++) {
		while (!fbl_display_is_ready(display)) {
			struct pollfd source = { fbl_display_fd(display), POLLIN, 0 };

			assert_int_equal(poll(&source, 1, 60000), 1);
			assert_int_equal(fbl_display_dispatch(display), 0);
		}
		assert_int_equal(fbl_display_flip(display), 0);
	}
	fbl_display_close(display);
}

/* The stream lasts as long as the process, so this is the last test. */
static void frames_outlast_a_display_and_a_lost_reader_is_an_error(void **state)
{
	static const char expected[] = "P6\n2 1\n255\n\xff\0\0\0\0\0P6\n2 1\n255\n\0\0\0\0\0\0";
	struct fbl_display *display;
	char path[32], stream[64];
	int ends[2];

	(void)state;
	signal(SIGPIPE, SIG_DFL);
	assert_int_equal(pipe(ends), 0);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", ends[1]);
	setenv("FBLINE_FRAMES", path, 1);
	assert_int_equal(fbl_display_open(&display, NULL), 0);
	fbl_set_pixel(fbl_display_canvas(display), 0, 0, 0xffff0000);
	assert_int_equal(fbl_display_present(display), 0);
	fbl_display_close(display);
	assert_int_equal(fbl_display_open(&display, NULL), 0);
	assert_int_equal(fbl_display_flip(display), 0);
	assert_int_equal(read(ends[0], stream, sizeof(stream)), sizeof(expected) - 1);
	assert_memory_equal(stream, expected, sizeof(expected) - 1);
	close(ends[0]);
	for (int tries = 0; tries < 2; tries++) {
		assert_int_equal(fbl_display_present(display), -EPIPE);
		assert_non_null(strstr(fbl_last_error(), "FBLINE_FRAMES"));
	}
	fbl_display_close(display);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(variables_fill_in_only_what_the_program_leaves_open, reset),
		cmocka_unit_test_setup(bad_value_is_named, reset),
		cmocka_unit_test_setup(descriptor_wakes_a_poll_loop_for_each_frame, reset),
		cmocka_unit_test_setup(frames_outlast_a_display_and_a_lost_reader_is_an_error,
				       reset),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
