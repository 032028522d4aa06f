/* Framebuffers that QEMU has not: odd layouts, geometry and palettes. */
#include <stdlib.h>
#include <unistd.h>

#include "fake/fb.h"
#include "fake/use.h"

#define IS_LITTLE_ENDIAN (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
#define STALE_WORD (FAKE_STALE * 0x01010101)

static void assert_untouched(const struct fake_fb *fb, size_t from, size_t to)
{
	for (size_t i = from; i <= to; i++)
		assert_int_equal(fake_fb_bytes(fb)[i], FAKE_STALE);
}

static uint32_t checksum_of(const struct fbl_display *display)
{
	uint32_t checksum;

	MUST(fbl_checksum(fbl_display_canvas(display), &checksum));
	return checksum;
}

static void give_pages(struct fake_fb *fb, uint32_t count)
{
	fb->var.yres_virtual *= count;
	fb->fix.smem_len *= count;
	fb->fix.ypanstep = 1;
}

static void rows_are_line_length_apart(void **state)
{
	(void)state;

	struct fake_fb *padded = fake_add_fb(0, 10, 4, 16);

	fake_add_fb(1, 10, 4, 16);
	padded->fix.line_length = 32;
	padded->fix.smem_len = 128;

	struct fbl_display *displays[] = { open_display(NULL), open_display(NULL) };

	for (int i = 0; i < 2; i++)
		line(displays[i], WHITE, 3, 0, 3, 3);
	for (int y = 0; y < 4; y++) {
		assert_memory_equal(fake_fb_bytes(padded) + 32 * y + 4, "\0\0\xff\xff\0\0", 6);
		assert_untouched(padded, 32 * y + 20, 32 * y + 31);
	}
	assert_int_equal(checksum_of(displays[0]), checksum_of(displays[1]));
	for (int i = 0; i < 2; i++)
		fbl_display_close(displays[i]);
}

/* The colour 0x12a4f6 is 00010010 10100100 11110110. Bits of no channel are ones. */
static void bitfields_give_the_pixel(void **state)
{
	(void)state;

	static const struct {
		uint32_t bits;
		struct fb_bitfield red, green, blue, transp;
		uint32_t nonstd, pixel;
	} cases[] = {
		{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 0, 0 }, 0, 0xff12a4f6 },
		{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 24, 8 }, 0, 0xff12a4f6 },
		{ 32, { 0, 8 }, { 8, 8 }, { 16, 8 }, { 24, 8 }, 0, 0xfff6a412 },
		{ 32, { 8, 8 }, { 24, 8 }, { 16, 8 }, { 0, 8 }, 0, 0xa4f612ff },
		{ 32, { 12, 6 }, { 6, 6 }, { 0, 6 }, { 0, 0 }, 0, 0xfffc4a7d },
		{ 32, { 20, 10 }, { 10, 10 }, { 0, 10 }, { 30, 2 }, 0, 0xc48a4bdb },
		{ 24, { 16, 8 }, { 8, 8 }, { 0, 8 }, { 0, 0 }, 0, 0x12a4f6 },
		{ 24, { 18, 6 }, { 10, 6 }, { 2, 6 }, { 0, 0 }, 0, 0x13a7f7 },
		{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 }, { 0, 0 }, 0, 0x153e },
		{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 }, { 0, 0 }, 1, 0x153e }, /* fbtft */
		{ 16, { 11, 5 }, { 6, 5 }, { 1, 5 }, { 0, 1 }, 0, 0x153d },
		{ 16, { 12, 4 }, { 8, 4 }, { 4, 4 }, { 0, 4 }, 0, 0x1aff },
		{ 8, { 0, 3 }, { 3, 3 }, { 6, 2 }, { 0, 0 }, 0, 0xe8 },
	};

	for (size_t i = 0; i < COUNT(cases); i++, start_afresh()) {
		struct fake_fb *fb = fake_add_fb(0, 3, 2, cases[i].bits);

		fb->var.red = cases[i].red;
		fb->var.green = cases[i].green;
		fb->var.blue = cases[i].blue;
		fb->var.transp = cases[i].transp;
		fb->var.nonstd = cases[i].nonstd;
		fb->var.rotate = FB_ROTATE_CW; /* the driver has applied it */

		struct fbl_display *display = open_display(NULL);

		show_dot(display, 0x0012a4f6, 2, 1); /* the last pixel, so an overrun shows */
		assert_int_equal(fake_fb_pixel(fb, 2, 1), cases[i].pixel);
		fbl_display_close(display);
	}
}

/* Grey 0x9c is 10011100. */
static void grey_and_mono_in_both_bit_orders(void **state)
{
	(void)state;

	static const struct {
		uint32_t bits, visual, grayscale, black, pixel;
	} cases[] = {
		{ 1, FB_VISUAL_MONO10, 0, 0, 1 },	{ 1, FB_VISUAL_MONO01, 0, 1, 0 },
		{ 8, FB_VISUAL_MONO10, 0, 0, 0xff },	{ 8, FB_VISUAL_MONO01, 0, 0xff, 0 },
		{ 2, FB_VISUAL_TRUECOLOR, 1, 0, 2 },	{ 4, FB_VISUAL_TRUECOLOR, 1, 0, 9 },
		{ 8, FB_VISUAL_TRUECOLOR, 1, 0, 0x9c }, { 4, FB_VISUAL_PSEUDOCOLOR, 1, 0, 9 },
	};

	for (size_t i = 0; i < 2 * COUNT(cases); i++, start_afresh()) {
		struct fake_fb *fb = fake_add_fb(0, 13, 2, cases[i / 2].bits);

		fb->fix.visual = cases[i / 2].visual;
		fb->var.grayscale = cases[i / 2].grayscale;
		fb->var.red = fb->var.green = fb->var.blue =
			(struct fb_bitfield){ 0, cases[i / 2].bits };
		fb->var.nonstd = i % 2 ? FB_NONSTD_REV_PIX_IN_B : 0;

		struct fbl_display *display = open_display(NULL);

		show_dot(display, 0xff9c9c9c, 9, 1);
		for (uint32_t x = 0; x < 13; x++)
			assert_int_equal(fake_fb_pixel(fb, x, 1),
					 x == 9 ? cases[i / 2].pixel : cases[i / 2].black);
		fbl_display_close(display);
	}
}

static void assert_first_pixel(struct fake_fb *fb, uint32_t flags, uint32_t x, uint32_t pixel)
{
	struct fbl_display *display = open_display(WITH(.flags = flags));

	show_dot(display, fb->var.bits_per_pixel == 1 ? WHITE : RED, 0, 0);
	assert_int_equal(fake_fb_pixel(fb, x, 0), pixel);
	fbl_display_close(display);
}

static void orders_that_drivers_cannot_report(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 8, 1, 16);

	assert_first_pixel(fb, FBL_DISPLAY_SWAP_BYTES, 0, 0x00f8);
	setenv("FBLINE_FB_QUIRK", "swap-bytes", 1);
	assert_first_pixel(fb, 0, 0, 0x00f8);
	start_afresh();
	assert_first_pixel(fake_add_fb(0, 8, 1, 32), 0, 0, 0x0000ffff);
	start_afresh();
	fb = fake_add_fb(0, 8, 1, 1);
	fb->fix.visual = FB_VISUAL_MONO10;
	setenv("FBLINE_FB_QUIRK", "swap-pixels", 1);
	assert_first_pixel(fb, 0, 7, 1);
	setenv("FBLINE_FB_QUIRK", "swap", 1);
	assert_refused(NULL, EINVAL, "swap-bytes or swap-pixels");
	unsetenv("FBLINE_FB_QUIRK");
	assert_first_pixel(fb, FBL_DISPLAY_SWAP_PIXELS, 7, 1);
}

static void writable_palette_is_loaded_and_restored(void **state)
{
	(void)state;
	for (uint32_t bits = 1; bits <= 8; bits *= 2, start_afresh()) {
		struct fake_fb *fb = fake_add_fb(0, 8, 1, bits);
		const uint32_t color = bits >= 4 ? 0xffff00ff : WHITE;

		fb->fix.visual = FB_VISUAL_PSEUDOCOLOR;

		struct fbl_display *display = open_display(NULL);

		assert_int_equal(fbl_display_get_info(display)->format_name[0], 'C');
		show_dot(display, color, 1, 0);
		for (int i = 0; i < 3; i++) {
			assert_int_equal(fb->colors[i][fake_fb_pixel(fb, 0, 0)], 0);
			assert_int_equal(fb->colors[i][fake_fb_pixel(fb, 1, 0)],
					 i == 1 && bits >= 4 ? 0 : 0xffff);
		}
		fbl_display_close(display);
	}
}

static void fixed_palette_gives_the_nearest_entry(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 8, 1, 4);

	fb->fix.visual = FB_VISUAL_STATIC_PSEUDOCOLOR;
	fb->colors[0][11] = 0xe000;

	struct fbl_display *display = open_display(NULL);

	show_dot(display, RED, 2, 0);
	assert_int_equal(fake_fb_pixel(fb, 2, 0), 11);
	assert_int_equal(fake_fb_pixel(fb, 3, 0), 0);
	fbl_display_close(display);
}

static void direct_color_gets_linear_ramps(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 8, 1, 16);

	fb->fix.visual = FB_VISUAL_DIRECTCOLOR;

	struct fbl_display *display = open_display(NULL);

	for (int i = 0; i < 64; i++) {
		assert_int_equal(fb->colors[0][i / 2], i / 2 * 65535 / 31);
		assert_int_equal(fb->colors[1][i], i * 65535 / 63);
		assert_int_equal(fb->colors[2][i / 2], i / 2 * 65535 / 31);
	}
	fbl_display_close(display);
}

#define REFUSED_WITH(member, value, code, cause)                       \
	do {                                                           \
		fake_add_fb(0, 8, 4, 16)->member = (value);            \
		assert_refused(WITH(.node = "/dev/fb0"), code, cause); \
		start_afresh();                                        \
	} while (0)

static void layouts_that_cannot_be_drawn_are_named(void **state)
{
	(void)state;
	REFUSED_WITH(fix.type, FB_TYPE_PLANES, ENOTSUP, "planar");
	REFUSED_WITH(fix.type, FB_TYPE_INTERLEAVED_PLANES, ENOTSUP, "interleaved");
	REFUSED_WITH(fix.type, FB_TYPE_TEXT, ENOTSUP, "text");
	REFUSED_WITH(fix.type, 99, ENOTSUP, "unknown");
	REFUSED_WITH(var.grayscale, FBL_FOURCC('Y', 'U', 'Y', 'V'), ENOTSUP, "'YUYV'");
	REFUSED_WITH(var.red.msb_right, 1, ENOTSUP, "msb_right");
	REFUSED_WITH(var.green.length, 0, ENOTSUP, "empty");
	REFUSED_WITH(var.green.length, 7, ENOTSUP, "overlap");
	REFUSED_WITH(var.red.offset, 256 + 11, ENOTSUP, "past the end");
	REFUSED_WITH(var.bits_per_pixel, 12, ENOTSUP, "12-bit");
	REFUSED_WITH(var.bits_per_pixel, 0, ENOTSUP, "0-bit");
	REFUSED_WITH(fix.visual, FB_VISUAL_PSEUDOCOLOR, ENOTSUP, "palette of 16 bits");
}

static void geometry_that_does_not_fit_is_refused(void **state)
{
	(void)state;
	REFUSED_WITH(fix.smem_len, 63, EINVAL, "do not fit");
	REFUSED_WITH(fix.line_length, 15, EINVAL, "do not fit");
	REFUSED_WITH(fix.line_length, 0x80000000, EINVAL, "do not fit");
	REFUSED_WITH(var.xoffset, 0x10000000, EINVAL, "do not fit");
	REFUSED_WITH(var.yoffset, UINT32_MAX, EINVAL, "do not fit");
	REFUSED_WITH(var.xres, 0, EINVAL, "0x4");
	REFUSED_WITH(pan_error, EBUSY, EBUSY, "hidden");
}

static void draws_where_the_screen_is_panned_to(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 8, 4, 32);

	give_pages(fb, 3);
	fb->var.yoffset = 8;
	fb->var.xoffset = 2;
	fb->var.xres = 6;

	struct fbl_display *display = open_display(NULL);

	line(display, RED, 1, 0, 20, 0);
	MUST(fbl_display_present(display));
	assert_int_equal(*(uint32_t *)(fb->shown + 256 + 4 * 3), RED);
	assert_int_equal(fake_fb_pixel(fb, 5, 0), RED);
	assert_untouched(fb, 0, 256 + 7);
	assert_untouched(fb, 288, 288 + 7);
	fbl_display_close(display);
}

static void wrapped_screen_is_panned_into_one_piece(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 8, 4, 32);

	give_pages(fb, 2);
	fb->var.vmode = FB_VMODE_YWRAP;
	fb->var.yoffset = 6;
	assert_refused(WITH(.flags = FBL_DISPLAY_KEEP), ERANGE, "not in one piece");

	struct fbl_display *display = open_display(NULL);

	show_dot(display, RED, 7, 3);
	assert_int_equal(fb->var.yoffset, 0);
	assert_int_equal(fake_fb_pixel(fb, 7, 3), RED);
	fbl_display_close(display);
}

static void memory_may_start_within_a_page(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(3, 8, 4, 32);

	fb->fix.smem_start = 5 * sysconf(_SC_PAGESIZE) - 8;

	struct fbl_display *display = open_display(NULL);

	line(display, BLUE, 0, 0, 7, 3);
	MUST(fbl_display_present(display));
	assert_int_equal(fake_fb_pixel(fb, 0, 0), BLUE);
	assert_int_equal(fake_fb_pixel(fb, 7, 3), BLUE);
	fbl_display_close(display);
}

static void blank_screen_wakes_and_fsync_may_be_missing(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 8, 4, 32);

	fb->blanked = true;
	fb->sync_error = EINVAL;

	struct fbl_display *display = open_display(NULL);

	assert_false(fb->blanked);
	show_dot(display, RED, 0, 0);
	fbl_display_close(display);
}

static void mode_is_read_back_and_restored(void **state)
{
	(void)state;

	const struct fbl_display_config *small =
		WITH(.mode = { 4, 2 }, .format = FBL_FORMAT_XRGB8888);
	struct fake_fb *fb = fake_add_fb(0, 8, 4, 16);

	assert_refused(small, EINVAL, "cannot show 4x2; its mode is 8x4");
	assert_refused(WITH(.format = FBL_FORMAT_RGB888), EINVAL, "cannot show RGB888");
	assert_refused(WITH(.mode = { 8, 4, 50000 }), EINVAL, "refresh");
	fb->takes_modes = true;
	if (!IS_LITTLE_ENDIAN)
		return;

	struct fbl_display *display = open_display(small);

	show_dot(display, RED, 3, 1);
	assert_int_equal(fb->var.bits_per_pixel, 32);
	assert_int_equal(fake_fb_pixel(fb, 3, 1), RED);
	fbl_display_close(display);
}

/* It would report the new size and go on showing the old. */
static void size_of_drms_emulation_is_left_alone(void **state)
{
	(void)state;

	static const char *const names[] = { "vc4drmfb", "thirteen-longdr", "panel-mipi-dbid" };

	for (size_t i = 0; i < COUNT(names); i++, start_afresh()) {
		struct fake_fb *fb = fake_add_fb(0, 8, 4, 32);

		memcpy(fb->fix.id, names[i], strlen(names[i]));
		fb->takes_modes = true;
		assert_refused(WITH(.mode = { 4, 2 }), EINVAL, "cannot show 4x2");
	}
}

static void flips_pan_and_never_write_the_page_on_show(void **state)
{
	(void)state;

	static const uint32_t tops[] = { 4, 0, 4 };
	struct fake_fb *fb = fake_add_fb(0, 8, 4, 32);

	give_pages(fb, 2);
	fb->vsync_error = ENOTTY;

	struct fbl_display *display = open_display(NULL);

	MUST(fbl_display_flip(display));
	MUST(fbl_display_flip(display));

	const int64_t start = fake.now;

	for (int frame = 0; frame < 3; frame++) {
		const size_t front = 32 * fb->var.yoffset;
		uint8_t before[128];

		memcpy(before, fake_fb_bytes(fb) + front, sizeof(before));
		dot(display, GREEN, frame, frame);
		MUST(fbl_display_flip(display));
		assert_memory_equal(fake_fb_bytes(fb) + front, before, sizeof(before));
		assert_int_equal(fb->var.yoffset, tops[frame]);
		for (int i = 0; i <= frame; i++)
			assert_int_equal(fake_fb_pixel(fb, i, i), GREEN);
	}
	assert_int_equal(fake.now - start, 3 * (SECOND / 60));
	assert_mentions(fbl_display_get_info(display)->warning, "may tear");
	fbl_display_close(display);
}

static void flips_without_a_usable_second_page(void **state)
{
	(void)state;
	for (int lack = 0; lack < 4; lack++, start_afresh()) {
		struct fake_fb *fb = fake_add_fb(0, 8, 4, 32);

		give_pages(fb, 2);
		fb->fix.ypanstep = lack == 0 ? 0 : lack == 1 ? 3 : 1;
		fb->fix.smem_len -= lack == 2;
		fb->pan_error = lack == 3 ? EINVAL : 0;

		struct fbl_display *display = open_display(NULL);

		dot(display, RED, 1, 1);
		MUST(fbl_display_flip(display));
		assert_false(fbl_display_get_info(display)->double_buffered);
		assert_int_equal(fake_fb_pixel(fb, 1, 1), RED);
		fbl_display_close(display);
	}
}

static void keep_draws_over_what_is_there(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 8, 4, 32);
	struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_KEEP));

	MUST(fbl_set_mode(fbl_display_canvas(display), FBL_MODE_XOR));
	show_dot(display, BLUE, 1, 0);
	fbl_display_close(display);
	assert_int_equal(fake_fb_pixel(fb, 0, 0), STALE_WORD);
	assert_int_equal(fake_fb_pixel(fb, 1, 0), STALE_WORD ^ 0xff);
}

static void snapshot_changes_nothing(void **state)
{
	(void)state;

	struct fake_fb *fb = fake_add_fb(0, 2, 1, 8);
	uint32_t row[2];

	fb->fix.visual = FB_VISUAL_PSEUDOCOLOR;
	fb->colors[1][FAKE_STALE] = 0xabcd;
	fb->blanked = true;

	struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_SNAPSHOT));

	show_dot(display, RED, 0, 0);
	MUST(fbl_read_row(fbl_display_canvas(display), 0, row));
	assert_int_equal(row[1], 0xff11ab11);
	assert_untouched(fb, 0, 1);
	assert_true(fb->blanked);
	fbl_display_close(display);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(rows_are_line_length_apart),
		FAKE_TEST(bitfields_give_the_pixel),
		FAKE_TEST(grey_and_mono_in_both_bit_orders),
		FAKE_TEST(orders_that_drivers_cannot_report),
		FAKE_TEST(writable_palette_is_loaded_and_restored),
		FAKE_TEST(fixed_palette_gives_the_nearest_entry),
		FAKE_TEST(direct_color_gets_linear_ramps),
		FAKE_TEST(layouts_that_cannot_be_drawn_are_named),
		FAKE_TEST(geometry_that_does_not_fit_is_refused),
		FAKE_TEST(draws_where_the_screen_is_panned_to),
		FAKE_TEST(wrapped_screen_is_panned_into_one_piece),
		FAKE_TEST(memory_may_start_within_a_page),
		FAKE_TEST(blank_screen_wakes_and_fsync_may_be_missing),
		FAKE_TEST(mode_is_read_back_and_restored),
		FAKE_TEST(size_of_drms_emulation_is_left_alone),
		FAKE_TEST(flips_pan_and_never_write_the_page_on_show),
		FAKE_TEST(flips_without_a_usable_second_page),
		FAKE_TEST(keep_draws_over_what_is_there),
		FAKE_TEST(snapshot_changes_nothing),
	};

	unsetenv("FBLINE_FB_QUIRK");
	return cmocka_run_group_tests(tests, NULL, NULL);
}
