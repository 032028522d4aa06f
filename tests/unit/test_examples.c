/* The checksums are fbline's own, of the pictures in the gallery: every CPU must agree. */
#include "support/examples.h"
#include "support/unit.h"

static void assert_checksum(struct fbl_canvas *canvas, uint32_t expected)
{
	uint32_t checksum;

	assert_int_equal(fbl_checksum(canvas, &checksum), 0);
	fbl_canvas_destroy(canvas);
	assert_int_equal(checksum, expected);
}

static void the_scope_keeps_its_picture(void **state)
{
	static float volts[SAMPLES];
	struct fbl_canvas *canvas;
	uint32_t noise = 1;

	assert_int_equal(fbl_canvas_create(&canvas, 800, 480, FBL_FORMAT_XRGB8888), 0);
	for (int frame = 0; frame < 20; frame++) {
		acquire(volts, &noise);
		assert_int_equal(draw_scope(canvas, volts), 0);
	}
	assert_checksum(canvas, 0x4d1d91a4);
}

static void the_map_keeps_its_picture(void **state)
{
	struct fbl_canvas *canvas;
	double zoom = 4;

	assert_int_equal(fbl_canvas_create(&canvas, 800, 480, FBL_FORMAT_XRGB8888), 0);
	survey();
	for (int frame = 0; frame < 99; frame++)
		zoom *= 1.008;
	assert_int_equal(draw_map(canvas, zoom, 0.2 * 99), 0);
	assert_checksum(canvas, 0xc9dfd795);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_scope_keeps_its_picture),
		cmocka_unit_test(the_map_keeps_its_picture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
