/* DRM's fbdev emulation, which is reached by pread() and pwrite(), and sharing a framebuffer. */
#include <stdio.h>

#include "fake/fb.h"
#include "fake/tty.h"
#include "fake/use.h"

#define WIDTH 45
#define HEIGHT 19
#define BLACK 0xff000000
#define STALE_WORD (FAKE_STALE * 0x01010101)

/* A driver that copies the picture, one that scans it out, and one that is no emulation. */
#define COPYING "simpledrmdrmfb"
#define SCANNING "vc4drmfb"
#define NATIVE "panel"

static struct fake_fb *add_fb(const char *driver, uint32_t bits, uint32_t padding)
{
	struct fake_fb *fb = fake_add_fb(0, WIDTH, HEIGHT, bits);

	snprintf(fb->fix.id, sizeof(fb->fix.id), "%s", driver);
	fb->fix.line_length += padding;
	fb->fix.smem_len = HEIGHT * fb->fix.line_length;
	return fb;
}

static void write_as_another(struct fake_fb *fb, uint32_t pixel, size_t x, size_t y)
{
	fake_fb_write(fb, &pixel, sizeof(pixel), y * fb->fix.line_length + x * sizeof(pixel));
}

static void assert_white_only_in(const struct fake_fb *fb, struct fbl_rect rect)
{
	const uint32_t bits = fb->var.bits_per_pixel, white = bits == 16 ? 0xffff : 0xffffff;

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			const bool is_inside = x >= rect.x && x < rect.x + rect.width &&
					       y >= rect.y && y < rect.y + rect.height;

			if ((fake_fb_pixel(fb, x, y) & white) != (is_inside ? white : 0))
				fail_msg("pixel (%d, %d) of %u bits is wrong for %dx%d at (%d, %d)",
					 x, y, bits, rect.width, rect.height, rect.x, rect.y);
		}
	}
}

static void show_only(struct fbl_display *display, struct fbl_rect rect,
		      int (*show)(struct fbl_display *))
{
	MUST(fbl_clear(fbl_display_canvas(display), BLACK));
	for (int y = rect.y; y < rect.y + rect.height; y++)
		line(display, WHITE, rect.x, y, rect.x + rect.width - 1, y);
	MUST(show(display));
}

/* The kernel drops a write within one row that reaches the row's end. */
static void changes_at_every_edge_show(void **state)
{
	static const struct fbl_rect rects[] = {
		{ 0, 0, 1, 1 },		 { WIDTH - 1, 0, 1, 1 },
		{ 0, HEIGHT - 1, 1, 1 }, { WIDTH - 1, HEIGHT - 1, 1, 1 },
		{ 0, 0, WIDTH, 1 },	 { 0, HEIGHT - 1, WIDTH, 1 },
		{ 0, 7, WIDTH, 3 },	 { WIDTH - 1, 0, 1, HEIGHT },
		{ 13, 5, 21, 6 },	 { 0, 0, WIDTH, HEIGHT },
	};

	for (int i = 0; i < 3 * 2 * 2; i++, start_afresh()) {
		int (*const show)(struct fbl_display *) =
			i / 6 ? fbl_display_flip : fbl_display_present;
		const struct fake_fb *fb = add_fb(COPYING, 16 + i % 3 * 8, i / 3 % 2 * 12);

		fake_add_consoles(1);

		struct fbl_display *display = open_display(WITH(.node = "/dev/fb0"));

		for (size_t j = 0; j < COUNT(rects); j++) {
			show_only(display, rects[j], show);
			assert_white_only_in(fb, rects[j]);
			show_only(display, (struct fbl_rect){ 0 }, show);
			assert_white_only_in(fb, (struct fbl_rect){ 0 });
		}
		fbl_display_close(display);
		assert_false(fb->was_mapped);
	}
}

static void only_what_changed_is_written(void **state)
{
	const struct fbl_rect rect = { 13, 5, 21, 2 };
	struct fake_fb *fb = add_fb(COPYING, 32, 0);
	struct fbl_display *display = open_display(NULL);

	show_only(display, rect, fbl_display_present);
	fb->bytes_written = 0;
	show_only(display, rect, fbl_display_present);
	assert_int_equal(fb->bytes_written, 0);
	show_dot(display, RED, 20, 12);
	assert_int_equal(fb->bytes_written, 4);
	assert_int_equal(fake_fb_pixel(fb, 20, 12), RED);
	fbl_display_close(display);
}

/* An interrupted call is repeated at once. After any other failure, the next present makes up. */
static void no_failed_call_loses_a_change(void **state)
{
	const struct fbl_rect rect = { 13, 5, 21, 2 };
	int failures = 0;

	for (int i = 0; i < 2 * 6; i++, start_afresh()) {
		const struct fake_fb *fb = add_fb(COPYING, 32, 0);
		struct fbl_display *display = open_display(NULL);

		for (int y = rect.y; y < rect.y + rect.height; y++)
			line(display, WHITE, rect.x, y, rect.x + rect.width - 1, y);
		fake.failing_call = fake.calls + 1 + i / 2;
		fake.error = i % 2 ? EIO : EINTR;

		const int error = fbl_display_present(display);

		fake.failing_call = 0;
		if (error) {
			assert_int_equal(error, -EIO);
			failures++;
			MUST(fbl_display_present(display));
		}
		assert_white_only_in(fb, rect);
		fbl_display_close(display);
	}
	assert_true(failures >= rect.height);
}

static void keep_reads_the_screen_without_a_mapping(void **state)
{
	for (int i = 0; i < 2; i++, start_afresh()) {
		struct fake_fb *fb = add_fb(i ? SCANNING : COPYING, 32, 8);

		write_as_another(fb, GREEN, WIDTH - 1, HEIGHT - 1);

		struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_KEEP));

		MUST(fbl_set_mode(fbl_display_canvas(display), FBL_MODE_XOR));
		line(display, BLUE, WIDTH - 2, HEIGHT - 1, WIDTH - 1, HEIGHT - 1);
		fbl_display_close(display);
		assert_int_equal(fake_fb_pixel(fb, WIDTH - 3, HEIGHT - 1), STALE_WORD);
		assert_int_equal(fake_fb_pixel(fb, WIDTH - 2, HEIGHT - 1), STALE_WORD ^ 0xff);
		assert_int_equal(fake_fb_pixel(fb, WIDTH - 1, HEIGHT - 1), GREEN | BLUE);
		assert_false(fb->was_mapped);
	}
}

static void snapshot_reads_the_screen_without_a_mapping(void **state)
{
	struct fake_fb *fb = add_fb(SCANNING, 32, 8);
	uint32_t row[WIDTH];

	write_as_another(fb, GREEN, WIDTH - 1, HEIGHT - 1);

	struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_SNAPSHOT));

	MUST(fbl_read_row(fbl_display_canvas(display), HEIGHT - 1, row));
	assert_int_equal(row[WIDTH - 1], GREEN);
	show_dot(display, RED, 0, 0);
	fbl_display_close(display);
	assert_int_equal(fb->bytes_written, 0);
	assert_false(fb->was_mapped);
}

static const char *const drivers[] = { COPYING, SCANNING, NATIVE };

static void keep_spares_what_another_draws_meanwhile(void **state)
{
	for (size_t i = 0; i < COUNT(drivers); i++, start_afresh()) {
		struct fake_fb *fb = add_fb(drivers[i], 32, 0);
		struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_KEEP));

		write_as_another(fb, GREEN, 4, 3);
		write_as_another(fb, GREEN, 10, 3);
		write_as_another(fb, GREEN, 7, 4);
		line(display, RED, 5, 3, 9, 3);
		MUST(fbl_display_present(display));
		fbl_display_close(display);
		for (uint32_t x = 4; x <= 10; x++)
			assert_int_equal(fake_fb_pixel(fb, x, 3), x == 4 || x == 10 ? GREEN : RED);
		assert_int_equal(fake_fb_pixel(fb, 7, 4), GREEN);
	}
}

static void redrawing_covers_what_another_has_drawn(void **state)
{
	const struct fbl_rect rect = { 2, 2, 5, 1 };

	for (size_t i = 0; i < 2 * COUNT(drivers); i++, start_afresh()) {
		struct fake_fb *fb = add_fb(drivers[i / 2], 32, 0);
		struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_KEEP));

		for (int frame = 0; frame < 4; frame++) {
			write_as_another(fb, GREEN, 3, 2);
			write_as_another(fb, GREEN, 40, 12 + frame);
			show_only(display, rect, i % 2 ? fbl_display_flip : fbl_display_present);
			assert_white_only_in(fb, rect);
		}
		fbl_display_close(display);
	}
}

/* Reading such a screen is slow, so nothing is compared with it. */
static void keep_sends_what_is_redrawn_to_a_screen_that_is_scanned_out(void **state)
{
	struct fake_fb *fb = add_fb(SCANNING, 32, 0);
	struct fbl_display *display = open_display(WITH(.flags = FBL_DISPLAY_KEEP));

	fb->bytes_read = 0;
	for (int frame = 0; frame < 4; frame++) {
		write_as_another(fb, GREEN, 3, 2);
		line(display, RED, 2, 2, 6, 2);
		MUST((frame < 2 ? fbl_display_present : fbl_display_flip)(display));
		assert_int_equal(fake_fb_pixel(fb, 3, 2), RED);
	}
	assert_int_equal(fb->bytes_read, 0);
	fbl_display_close(display);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(changes_at_every_edge_show),
		FAKE_TEST(only_what_changed_is_written),
		FAKE_TEST(no_failed_call_loses_a_change),
		FAKE_TEST(keep_reads_the_screen_without_a_mapping),
		FAKE_TEST(snapshot_reads_the_screen_without_a_mapping),
		FAKE_TEST(keep_spares_what_another_draws_meanwhile),
		FAKE_TEST(keep_sends_what_is_redrawn_to_a_screen_that_is_scanned_out),
		FAKE_TEST(redrawing_covers_what_another_has_drawn),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
