/* Particular drivers: panels of one bit, and faults that the kernel's source shows. */
#include <stdio.h>

#include "fake/card.h"
#include "fake/fb.h"
#include "fake/use.h"
#include "lib/internal.h"

#define BLACK 0xff000000
#define HOST_565 (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? FBL_FORMAT_RGB565_BE : FBL_FORMAT_RGB565)

static struct fake_card *add_card(const char *driver, const char *uevent)
{
	struct fake_card *card = fake_add_card(0);

	card->driver = driver;
	fake.uevent = uevent;
	return card;
}

static struct fake_fb *add_fb(const char *driver, uint32_t bits)
{
	struct fake_fb *fb = fake_add_fb(0, 24, 40, bits);

	snprintf(fb->fix.id, sizeof(fb->fix.id), "%s", driver);
	return fb;
}

static void note_format(const struct fbl_display_info *info, void *format)
{
	if (!info->obstacle)
		*(uint32_t *)format = info->format;
}

static void assert_format(struct fbl_display *display, uint32_t format)
{
	assert_int_equal(fbl_canvas_format(fbl_display_canvas(display)), format);
	assert_int_equal(fbl_display_get_info(display)->format, format);
}

static void ssd130x_goes_by_its_chip(void **state)
{
	static const struct {
		const char *uevent;
		bool is_one_bit, needs_corner;
	} chips[] = {
		{ "OF_NAME=oled\nOF_COMPATIBLE_0=solomon,ssd1306\n", true, false },
		{ "OF_NAME=ssd1327\nOF_COMPATIBLE_0=solomon,ssd1309fb-i2c\n", true, false },
		{ "OF_COMPATIBLE_0=sinowealth,sh1106\n", true, true },
		{ "OF_NAME=ssd1306\nOF_COMPATIBLE_0=solomon,ssd1327\n", false, true },
		{ "OF_COMPATIBLE_0=solomon,ssd1331\n", false, true },
		{ NULL, false, true },
	};

	(void)state;
	for (size_t i = 0; i < COUNT(chips); i++, start_afresh()) {
		const struct fake_card *card = add_card("ssd130x", chips[i].uevent);
		const uint32_t format = chips[i].is_one_bit ? FBL_FORMAT_R1 : FBL_FORMAT_XRGB8888;
		uint32_t listed = 0;

		MUST(fbl_display_list(note_format, &listed));
		assert_int_equal(listed, format);

		struct fbl_display *display = open_display(WITH());

		assert_format(display, format);
		dot(display, RED, 41, 20);
		show_dot(display, GREEN, 40, 20);
		assert_int_equal(fake_card_pixel(card, 0, 40, 20),
				 chips[i].is_one_bit ? 0xffffff : 0x00ff00);
		assert_int_equal(fake_card_pixel(card, 0, 41, 20),
				 chips[i].is_one_bit ? 0 : 0xff0000);
		assert_int_equal(card->last_clip.x1, chips[i].needs_corner ? 0 : 40);
		assert_int_equal(card->last_clip.y1, chips[i].needs_corner ? 0 : 20);
		assert_int_equal(card->last_clip.y2, 21);
		fbl_display_close(display);
	}
}

static void emulation_of_an_sh1106_gets_rows_from_the_top(void **state)
{
	(void)state;
	fake.uevent = "OF_COMPATIBLE_0=sinowealth,sh1106\n";

	struct fake_fb *fb = add_fb("ssd130xdrmfb", 32);
	struct fbl_display *display = open_display(WITH());

	assert_format(display, FBL_FORMAT_R1);
	fb->bytes_written = 0;
	show_dot(display, WHITE, 9, 20);
	assert_int_equal(fake_fb_pixel(fb, 9, 20) & 0xffffff, 0xffffff);
	assert_int_equal(fb->bytes_written, 21 * fb->fix.line_length);
	fbl_display_close(display);
}

static void emulation_is_known_however_its_name_is_cut(void **state)
{
	static const struct fake_driver folder = { 0 };
	static const struct {
		const char *name;
		bool has_card_in_sysfs, is_emulation;
	} cases[] = {
		{ "simpledrmdrmfb", false, true },  { "thirteen-chardr", false, true },
		{ "panel-mipi-dbid", false, true }, { "sharp_memory_di", false, true },
		{ "a_long_new_pane", true, true },  { "Solomon SSD1307", false, false },
	};

	(void)state;
	for (size_t i = 0; i < COUNT(cases); i++, start_afresh()) {
		const struct fake_fb *fb = add_fb(cases[i].name, 32);

		if (cases[i].has_card_in_sysfs)
			fake_add_node("/sys/dev/char/240:0/device/drm", &folder,
				      sizeof(struct fake_node));

		struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_KEEP));

		show_dot(display, WHITE, 9, 20);
		assert_int_equal(fake_fb_pixel(fb, 9, 20) & 0xffffff, 0xffffff);
		assert_int_equal(fb->was_mapped, !cases[i].is_emulation);
		fbl_display_close(display);
	}
}

static void fbtft_lights_any_color_unless_a_format_is_named(void **state)
{
	static const struct {
		const char *driver;
		uint32_t asked, format, blue;
	} cases[] = {
		{ "fb_ssd1306", 0, FBL_FORMAT_R1, 0xffff },
		{ "fb_sh1106", 0, FBL_FORMAT_R1, 0xffff },
		{ "fb_pcd8544", 0, FBL_FORMAT_R1, 0xffff },
		{ "fb_ssd1306", FBL_FORMAT_R1, FBL_FORMAT_R1, 0 },
		{ "fb_ssd1306", HOST_565, HOST_565, 0x1f },
		{ "fb_ssd1325", 0, HOST_565, 0x1f },
		{ "fb_ssd1331", FBL_FORMAT_R1, FBL_FORMAT_R1, 0 },
	};

	(void)state;
	for (size_t i = 0; i < COUNT(cases); i++, start_afresh()) {
		const struct fake_fb *fb = add_fb(cases[i].driver, 16);
		struct fbl_display *display = open_display(WITH(.format = cases[i].asked));

		assert_format(display, cases[i].format);
		fbl_reset_pen(fbl_display_canvas(display));
		fbl_set_pixel(fbl_display_canvas(display), 4, 30, BLUE);
		dot(display, BLUE, 3, 2);
		show_dot(display, WHITE, 5, 2);
		assert_int_equal(fake_fb_pixel(fb, 3, 2), cases[i].blue);
		assert_int_equal(fake_fb_pixel(fb, 4, 30), cases[i].blue);
		assert_int_equal(fake_fb_pixel(fb, 4, 2), 0);
		assert_int_equal(fake_fb_pixel(fb, 5, 2), 0xffff);
		fbl_display_close(display);
	}
}

static void fbtft_lights_clears_and_blits_until_the_pen_is_set_for_one_bit(void **state)
{
	struct fbl_canvas *image;

	(void)state;
	MUST(fbl_canvas_create(&image, 1, 1, FBL_FORMAT_XRGB8888));
	MUST(fbl_clear(image, BLUE));
	for (int is_set = 0; is_set < 2; is_set++, start_afresh()) {
		const struct fake_fb *fb = add_fb("fb_ssd1306", 16);
		struct fbl_display *display = open_display(WITH());
		struct fbl_canvas *canvas = fbl_display_canvas(display);

		if (is_set)
			MUST(fbl_set_mono(canvas, true));
		MUST(fbl_clear(canvas, RED));
		MUST(fbl_set_clip(canvas, &(struct fbl_rect){ 1, 0, 3, 1 }));
		MUST(fbl_clear(canvas, BLACK));
		MUST(fbl_set_pixel(canvas, 2, 0, BLUE));
		MUST(fbl_blit(canvas, 3, 0, image, NULL));
		MUST(fbl_display_present(display));
		assert_int_equal(fake_fb_pixel(fb, 0, 0), is_set ? 0 : 0xffff);
		assert_int_equal(fake_fb_pixel(fb, 1, 0), 0);
		assert_int_equal(fake_fb_pixel(fb, 2, 0), is_set ? 0 : 0xffff);
		assert_int_equal(fake_fb_pixel(fb, 3, 0), 0xffff);
		fbl_display_close(display);
	}
	fbl_canvas_destroy(image);
}

static void kept_and_grabbed_pixels_are_those_that_the_panel_lights(void **state)
{
	(void)state;

	struct fake_fb *fb = add_fb("fb_ssd1306", 16);
	const uint16_t darkest_blue = 1;
	uint32_t row[24];

	memset(fake_fb_bytes(fb), 0, fb->fix.smem_len);
	fake_fb_write(fb, &darkest_blue, 2, 2);

	struct fbl_display *snapshot = open_display(WITH(.flags = FBL_DISPLAY_SNAPSHOT));
	struct fbl_display *kept = open_display(WITH(.flags = FBL_DISPLAY_KEEP));

	dot(kept, RED, 0, 0);
	show_dot(kept, RED, 3, 0);
	MUST(fbl_display_refresh_snapshot(snapshot));
	MUST(fbl_read_row(fbl_display_canvas(snapshot), 0, row));
	assert_memory_equal(row, ((uint32_t[]){ WHITE, WHITE, BLACK, WHITE }), 4 * sizeof(*row));
	fbl_display_close(kept);
	fbl_display_close(snapshot);
}

static void one_bit_is_turned_and_flipped_on_any_card(void **state)
{
	(void)state;

	struct fake_card *card = add_card("panel", NULL);

	card->dirty_error = ENOSYS;

	struct fbl_display *display = open_display(WITH(.format = FBL_FORMAT_R1));

	MUST(fbl_set_rotation(fbl_display_canvas(display), 180));
	for (int frame = 0; frame < 4; frame++) {
		fbl_clear(fbl_display_canvas(display), BLACK);
		dot(display, GREEN, frame, 1);
		MUST(fbl_display_flip(display));
		for (int x = 0; x < 64; x++)
			assert_int_equal(fake_card_pixel(card, 0, x, 30),
					 x == 63 - frame ? 0xffffff : 0);
	}
	assert_int_equal(card->flips, 4);
	fbl_display_close(display);
}

static void picture_outlasts_one_panel_and_shows_on_the_next(void **state)
{
	struct fbl_canvas *picture = NULL;

	(void)state;
	for (int i = 0; i < 3; i++, start_afresh()) {
		const struct fake_card *card = add_card(i < 2 ? "repaper" : "panel", NULL);
		struct fbl_display *display = open_display(WITH());

		if (!picture)
			picture = fbl_display_canvas(display);
		fbl_display_borrow_canvas(display, picture);
		MUST(fbl_line(picture, i, 9, i, 9));
		MUST(fbl_display_present(display));
		for (int x = 0; x < 4; x++)
			assert_int_equal(fake_card_pixel(card, 0, x, 9), x <= i ? 0xffffff : 0);
		fbl_display_close(display);
	}
	fbl_canvas_destroy(picture);
}

static void mxsfb_is_turned_off_for_another_format_alone(void **state)
{
	(void)state;
	for (int i = 0; i < 4; i++, start_afresh()) {
		struct fake_card *card = add_card(i < 2 ? "mxsfb-drm" : "imx-lcdif", NULL);
		const uint32_t format = i % 2 ? FBL_FORMAT_RGB565 : FBL_FORMAT_XRGB8888;

		card->formats[card->format_count++] = DRM_FORMAT_RGB565;

		struct fbl_display *display = open_display(WITH(.format = format));

		for (int turn = 0; turn < 2; turn++) {
			MUST(fbl_display_resume(display));
			assert_int_equal(card->crtcs[0].format_at_enable, format);
			MUST(fbl_display_suspend(display));
			assert_int_equal(card->crtcs[0].format_at_enable, DRM_FORMAT_XRGB8888);
		}
		assert_int_equal(card->turn_offs, i % 2 ? 4 : 0);
		fbl_display_close(display);
	}
}

static void rockchip_gets_damage_only_for_edp(void **state)
{
	(void)state;
	for (int is_edp = 0; is_edp < 2; is_edp++, start_afresh()) {
		struct fake_card *card = add_card("rockchip", NULL);

		card->has_vblank = true;
		if (is_edp)
			card->connectors[0].type = DRM_MODE_CONNECTOR_eDP;

		struct fbl_display *display = open_display(WITH());

		show_dot(display, RED, 3, 2);
		assert_int_equal(card->dirty_calls != 0, is_edp);
		assert_int_equal(card->buffers[0].memory.bytes[2 * FAKE_PITCH + 3 * 4 + 2], 0xff);
		fbl_display_close(display);
	}
}

static void gud_gets_far_apart_changes_one_by_one(void **state)
{
	(void)state;
	for (int is_gud = 0; is_gud < 2; is_gud++, start_afresh()) {
		struct fake_card *card = add_card(is_gud ? "gud" : "udl", NULL);
		struct fbl_display *display = open_display(WITH());

		card->dirty_calls = 0;
		dot(display, RED, 0, 0);
		show_dot(display, BLUE, 63, 31);
		assert_int_equal(card->dirty_calls, is_gud ? 2 : 1);
		assert_int_equal(fake_card_pixel(card, 0, 0, 0), 0xff0000);
		assert_int_equal(fake_card_pixel(card, 0, 63, 31), 0x0000ff);
		fbl_display_close(display);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(ssd130x_goes_by_its_chip),
		FAKE_TEST(emulation_of_an_sh1106_gets_rows_from_the_top),
		FAKE_TEST(emulation_is_known_however_its_name_is_cut),
		FAKE_TEST(fbtft_lights_any_color_unless_a_format_is_named),
		FAKE_TEST(fbtft_lights_clears_and_blits_until_the_pen_is_set_for_one_bit),
		FAKE_TEST(kept_and_grabbed_pixels_are_those_that_the_panel_lights),
		FAKE_TEST(one_bit_is_turned_and_flipped_on_any_card),
		FAKE_TEST(picture_outlasts_one_panel_and_shows_on_the_next),
		FAKE_TEST(mxsfb_is_turned_off_for_another_format_alone),
		FAKE_TEST(rockchip_gets_damage_only_for_edp),
		FAKE_TEST(gud_gets_far_apart_changes_one_by_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
