/* What the public calls promise beside their pixels. */
#include <errno.h>
#include <fbline/fbline.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/unit.h"

static void a_null_output_pointer_is_refused(void **state)
{
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	const struct fbl_layout *layout = fbl_format_layout(FBL_FORMAT_R8);
	struct fbl_canvas *canvas;
	uint8_t pixel = 0;
	int32_t height = 0;

	config.kind = FBL_DISPLAY_MEMORY;
	assert_int_equal(fbl_display_open(NULL, &config), -EINVAL);
	assert_int_equal(fbl_canvas_create(NULL, 1, 1, FBL_FORMAT_R8), -EINVAL);
	assert_int_equal(fbl_canvas_wrap(NULL, &pixel, 1, 1, 1, FBL_FORMAT_R8), -EINVAL);
	assert_int_equal(fbl_canvas_wrap_layout(NULL, &pixel, 1, 1, 1, layout), -EINVAL);
	assert_int_equal(fbl_text_measure("a", 8, NULL), -EINVAL);
	assert_true(fbl_get_glyph('a', NULL));

	assert_int_equal(fbl_canvas_create(&canvas, 1, 2, FBL_FORMAT_R8), 0);
	assert_int_equal(fbl_checksum(canvas, NULL), -EINVAL);
	assert_int_equal(fbl_read_row(canvas, 0, NULL), -EINVAL);
	assert_int_equal(fbl_get_pixel(canvas, 0, 0, NULL), -EINVAL);
	assert_int_equal(fbl_canvas_pixels(canvas, NULL, &(size_t){ 0 }), -EINVAL);
	assert_int_equal(fbl_canvas_pixels(canvas, &(void *){ NULL }, NULL), -EINVAL);
	assert_int_equal(fbl_canvas_changes(canvas, NULL, 1, &(size_t){ 0 }), -EINVAL);
	assert_int_equal(fbl_canvas_changes(canvas, &(struct fbl_rect){ 0 }, 1, NULL), -EINVAL);
	assert_int_equal(fbl_write_ppm(canvas, NULL), -EINVAL);
	assert_int_equal(fbl_dump(canvas, NULL, 2), -ENOSPC);
	fbl_canvas_buffer_size(canvas, NULL, &height);
	assert_int_equal(height, 2);
	fbl_canvas_destroy(canvas);
}

static void fixed_point_rounds_to_the_nearest(void **state)
{
	static const fbl_fixed constant = FBL_FIXED(2.5);
	int next = 3;

	assert_int_equal(constant, 640);
	assert_int_equal(FBL_FIXED(next++), 768);
	assert_int_equal(next, 4);
	assert_int_equal(FBL_FIXED(0.1), 26);
	assert_int_equal(FBL_FIXED(-0.1), -26);
	assert_int_equal(FBL_FIXED(-1.5 / 256), -1);
	assert_int_equal(FBL_FIXED(-8388608), INT32_MIN);
	assert_int_equal(FBL_FIXED(8388607.996), INT32_MAX);
}

static void a_config_of_any_size_can_be_initialised(void **state)
{
	struct {
		struct fbl_display_config config;
		uint64_t later_member;
	} larger;
	struct fbl_display *display;

	memset(&larger, 0xaa, sizeof(larger));
	fbl_display_config_init(&larger.config, offsetof(struct fbl_display_config, rotation));
	assert_int_equal(larger.config.fd, -1);
	assert_int_equal((uint32_t)larger.config.rotation, 0xaaaaaaaa);

	fbl_display_config_init(&larger.config, sizeof(larger));
	assert_int_equal(larger.config.size, sizeof(larger));
	assert_int_equal(larger.config.rotation, -1);
	larger.config.kind = FBL_DISPLAY_MEMORY;
	assert_int_equal(fbl_display_open(&display, &larger.config), 0);
	fbl_display_close(display);
}

static void a_canvas_is_written_as_ppm(void **state)
{
	static const char expected[] = "P6\n2 1\n255\n\xff\0\0\0\0\x84";
	uint8_t pixels[] = { 0x00, 0xf8, 0x10, 0x00 };
	char path[] = "/tmp/fbline-XXXXXX", found[sizeof(expected)];
	const int fd = mkstemp(path);
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_wrap(&canvas, pixels, 2, 1, 4, FBL_FORMAT_RGB565), 0);
	assert_int_equal(fbl_write_ppm(canvas, path), 0);
	unlink(path);
	assert_int_equal(read(fd, found, sizeof(found)), sizeof(expected) - 1);
	assert_memory_equal(found, expected, sizeof(expected) - 1);
	close(fd);
	assert_int_equal(fbl_write_ppm(canvas, "/dev/full"), -ENOSPC);
	assert_int_equal(fbl_write_ppm(canvas, "/"), -EISDIR);
	fbl_canvas_destroy(canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_null_output_pointer_is_refused),
		cmocka_unit_test(fixed_point_rounds_to_the_nearest),
		cmocka_unit_test(a_config_of_any_size_can_be_initialised),
		cmocka_unit_test(a_canvas_is_written_as_ppm),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
