/* Reading a screen that another program draws on. */
#include "fake/card.h"
#include "fake/fb.h"
#include "fake/use.h"
#include "lib/internal.h"

#define SNAPSHOT(...) WITH(.flags = FBL_DISPLAY_SNAPSHOT, __VA_ARGS__)

static uint32_t pixel_at(const struct fbl_display *display, int x, int y)
{
	uint32_t argb = 0;

	MUST(fbl_get_pixel(fbl_display_canvas(display), x, y, &argb));
	return argb;
}

/* The CRTC shows its buffer from (3, 5) on. */
static void store(struct fake_buffer *buffer, int x, int y, const char *bytes)
{
	memcpy(buffer->memory.bytes + (5 + y) * FAKE_PITCH + (3 + x) * 4, bytes, 4);
}

static void owned_card_is_read_across_flips_until_it_changes(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	fake_add_fb(0, 2, 2, 32);
	card->is_root = true;
	store(fake_card_show_foreign(card, DRM_FORMAT_XBGR8888), 7, 3, "\x10\x20\x30");

	struct fbl_display *display = open_display(SNAPSHOT());

	assert_int_equal(fbl_canvas_width(fbl_display_canvas(display)), 8);
	assert_int_equal(pixel_at(display, 7, 3), 0xff102030);
	store(fake_card_show_foreign(card, DRM_FORMAT_XBGR8888), 7, 3, "\x40\x50\x60");
	MUST(fbl_display_refresh_snapshot(display));
	assert_int_equal(pixel_at(display, 7, 3), 0xff405060);
	fake_card_show_foreign(card, DRM_FORMAT_XRGB8888);
	assert_int_equal(fbl_display_refresh_snapshot(display), -ESTALE);
	fbl_display_close(display);
	assert_int_equal(card->mode_sets + card->dirty_calls, 0);
}

static void picture_that_cannot_be_read_is_not_replaced_by_another(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	struct fake_buffer *buffer = fake_card_show_foreign(card, DRM_FORMAT_XRGB8888);

	fake_add_fb(0, 2, 2, 32);
	assert_refused(SNAPSHOT(), EPERM, "needs root");
	card->is_root = true;
	buffer->modifier = I915_FORMAT_MOD_X_TILED;
	assert_refused(SNAPSHOT(), ENOTSUP, "not linear");
	buffer->modifier = DRM_FORMAT_MOD_LINEAR;
	buffer->format = DRM_FORMAT_NV12;
	assert_refused(SNAPSHOT(), ENOTSUP, "YUV");
	buffer->format = DRM_FORMAT_XRGB8888;
	buffer->height = 8;
	assert_refused(SNAPSHOT(), ENOTSUP, "which part");
	card->connectors[1].connection = DRM_MODE_CONNECTED;
	assert_refused(SNAPSHOT(.connector = "HDMI-A-2"), ENODEV, "HDMI-A-2 is off");
}

static void without_an_owner_the_framebuffer_is_followed(void **state)
{
	(void)state;

	const struct fake_card *card = fake_add_card(0);
	struct fake_fb *fb = fake_add_fb(0, 2, 2, 32);
	const uint32_t green = GREEN;

	fb->fix.smem_len *= 2;
	fb->var.yres_virtual *= 2;
	fake.may_differ = true;

	struct fbl_display *display = open_display(SNAPSHOT());

	assert_int_equal(fbl_display_get_info(display)->kind, FBL_DISPLAY_FBDEV);
	assert_null(card->master);
	fake_fb_write(fb, &green, 4, 2 * fb->fix.line_length);
	fb->var.yoffset = 2;
	MUST(fbl_display_refresh_snapshot(display));
	assert_int_equal(pixel_at(display, 0, 0), GREEN);
	fb->vsync_error = EBUSY;
	assert_int_equal(fbl_display_refresh_snapshot(display), -ESTALE);
	fbl_display_close(display);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(owned_card_is_read_across_flips_until_it_changes),
		FAKE_TEST(picture_that_cannot_be_read_is_not_replaced_by_another),
		FAKE_TEST(without_an_owner_the_framebuffer_is_followed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
