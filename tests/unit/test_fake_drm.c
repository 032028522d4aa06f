/* Cards that QEMU has not: the choice of card, output, mode and format, damage and flips. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "fake/card.h"
#include "fake/fb.h"
#include "fake/use.h"

#define RGB(argb) ((argb)&0xffffff)

static struct fbl_display_info info_of(const struct fbl_display_config *config, char name[64])
{
	struct fbl_display *display = open_display(config);
	const struct fbl_display_info info = *fbl_display_get_info(display);

	snprintf(name, 64, "%s %s", info.node, info.connector);
	fbl_display_close(display);
	return info;
}

static void assert_chooses(const struct fbl_display_config *config, const char *expected)
{
	char name[64];

	info_of(config, name);
	assert_string_equal(name, expected);
}

static void assert_mode(struct fbl_video_mode wanted, int32_t width, int32_t refresh)
{
	char name[64];
	const struct fbl_video_mode mode = info_of(WITH(.mode = wanted), name).mode;

	assert_int_equal(mode.width, width);
	assert_int_equal(mode.refresh, refresh);
}

static void cards_that_drive_no_display_are_skipped(void **state)
{
	(void)state;

	struct fake_card *first = fake_add_card(0);

	fake_add_card(2);
	fake_add_fb(0, 8, 4, 32);
	assert_chooses(NULL, "/dev/dri/card0 HDMI-A-1");
	first->only_renders = true;
	assert_chooses(NULL, "/dev/dri/card2 HDMI-A-1");
	assert_refused(WITH(.kind = FBL_DISPLAY_DRM, .node = "/dev/dri/card0"), ENOTTY, "renders");
	first->only_renders = false;
	first->lacks_dumb = true;
	assert_chooses(NULL, "/dev/dri/card2 HDMI-A-1");
	first->lacks_dumb = false;
	first->connectors[0].connection = DRM_MODE_DISCONNECTED;
	assert_chooses(NULL, "/dev/dri/card2 HDMI-A-1");
	first->node.gone = true;
	assert_chooses(NULL, "/dev/dri/card2 HDMI-A-1");
}

static void permission_and_ownership_are_told_apart(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	card->node.open_error = EACCES;
	assert_refused(NULL, EACCES, "/dev/dri/card0: permission denied; join the group 54321");
	card->node.open_error = 0;
	card->has_other_master = true;
	assert_refused(NULL, EBUSY, "owns the display");
	fake_add_fb(0, 8, 4, 32);
	assert_chooses(NULL, "/dev/fb0 ");
}

static void master_that_is_taken_away_is_reported(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	struct fbl_display *display = open_display(NULL);

	card->master = NULL;
	fake.may_differ = true;
	dot(display, RED, 0, 0);
	assert_int_equal(fbl_display_present(display), -EBUSY);
	assert_mentions(fbl_last_error(), "owns the display");
	fbl_display_close(display);
}

static void connected_beats_unknown_and_headsets_are_left(void **state)
{
	(void)state;

	struct fake_connector *connectors = fake_add_card(0)->connectors;

	connectors[0].is_headset = true;
	assert_refused(NULL, ENXIO, "no free monitor");
	assert_refused(WITH(.connector = "HDMI-A-2"), ENXIO, "nothing is connected to HDMI-A-2");
	connectors[1].connection = DRM_MODE_UNKNOWNCONNECTION;
	assert_chooses(NULL, "/dev/dri/card0 HDMI-A-2");
	connectors[2].connection = DRM_MODE_CONNECTED;
	assert_chooses(NULL, "/dev/dri/card0 HDMI-A-3");
	assert_chooses(WITH(.connector = "HDMI-A-1"), "/dev/dri/card0 HDMI-A-1");
}

static void mode_is_the_current_else_the_preferred_else_the_first(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	struct fake_connector *connector = &card->connectors[0];

	connector->modes[0] = fake_mode(16, 8, 60000);
	connector->modes[2] = fake_mode(8, 4, 59940);
	connector->modes[3] = fake_mode(8, 4, 50000);
	connector->modes[3].type = DRM_MODE_TYPE_PREFERRED;
	connector->mode_count = 4;
	assert_mode((struct fbl_video_mode){ 0 }, 64, 60000);
	assert_mode((struct fbl_video_mode){ 8, 4 }, 8, 50000);
	assert_mode((struct fbl_video_mode){ 8, 4, 60000 }, 8, 60000);
	assert_mode((struct fbl_video_mode){ 8, 4, 59940 }, 8, 59940);
	card->connectors[1] = *connector;
	connector->connection = DRM_MODE_DISCONNECTED;
	assert_mode((struct fbl_video_mode){ 0 }, 8, 50000);
	card->connectors[1].mode_count = 3;
	assert_mode((struct fbl_video_mode){ 0 }, 16, 60000);
}

static void outputs_share_the_card_until_the_crtcs_run_out(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	card->connectors[1].connection = card->connectors[2].connection = DRM_MODE_CONNECTED;

	struct fbl_display *second = open_display(WITH(.connector = "HDMI-A-2"));

	assert_int_equal(card->crtcs[0].now.buffer, FAKE_CONSOLE_BUFFER);

	struct fbl_display *first = open_display(NULL);

	assert_refused(NULL, EBUSY, "no CRTC is left to drive HDMI-A-3");
	assert_refused(WITH(.connector = "HDMI-A-2"), EBUSY, "open already");
	show_dot(second, BLUE, 1, 1);
	assert_int_equal(fake_card_pixel(card, 1, 1, 1), RGB(BLUE));
	fbl_display_close(second);
	show_dot(first, RED, 1, 1);
	assert_int_equal(fake_card_pixel(card, 0, 1, 1), RGB(RED));
	fbl_display_close(first);
}

static void mirrored_connectors_and_a_borrowed_crtc_are_given_back(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	card->crtcs[0].now.connectors = 3;
	card->connectors[1].connection = card->connectors[2].connection = DRM_MODE_CONNECTED;
	card->connectors[2].possible_crtcs = 1;
	assert_chooses(WITH(.connector = "HDMI-A-3"), "/dev/dri/card0 HDMI-A-3");
	assert_int_equal(card->crtcs[0].now.connectors, 3);
}

static void format_comes_from_the_primary_plane(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	char name[64];

	card->formats[0] = DRM_FORMAT_YUYV;
	assert_refused(NULL, ENOTSUP, "YUV");
	card->formats[card->format_count++] = DRM_FORMAT_RGB565 | DRM_FORMAT_BIG_ENDIAN;
	assert_int_equal(info_of(NULL, name).format, FBL_FORMAT_RGB565_BE);
	card->formats[card->format_count++] = DRM_FORMAT_XRGB8888;
	assert_int_equal(info_of(NULL, name).format, FBL_FORMAT_XRGB8888);
	assert_refused(WITH(.format = FBL_FORMAT_BGR565), EINVAL, "it has XRGB8888, RGB565_BE");
}

static void every_format_reaches_the_screen(void **state)
{
	(void)state;
	for (size_t i = 0; fbl_format_at(i); i++, start_afresh()) {
		struct fake_card *card = fake_add_card(0);
		const uint32_t format = card->formats[0] = fbl_format_at(i);
		uint8_t expected[FAKE_ROWS][FAKE_PITCH] = { { 0 } };
		struct fbl_display *display = open_display(NULL);
		struct fbl_canvas *canvas;

		MUST(fbl_canvas_wrap(&canvas, expected, 64, 32, FAKE_PITCH, format));
		MUST(fbl_clear(canvas, 0xff000000));
		fbl_set_color(canvas, 0xffe0c040);
		MUST(fbl_line(canvas, 3, 1, 60, 30));
		line(display, 0xffe0c040, 3, 1, 60, 30);
		MUST(fbl_display_present(display));
		for (int y = 0; y < 32; y++)
			assert_memory_equal(card->crtcs[0].shown[y], expected[y],
					    8 * fbl_format_layout(format)->bits_per_pixel);
		fbl_canvas_destroy(canvas);
		fbl_display_close(display);
	}
}

static void indexed_formats_use_the_gamma_table(void **state)
{
	(void)state;

	static const struct {
		uint32_t format, gamma_size, entry;
		uint16_t rgb[3];
	} cases[] = {
		{ FBL_FORMAT_C8, 256, 0xe1, { 0xffff, 0, 0x5555 } },
		{ FBL_FORMAT_C4, 16, 0x5, { 0, 0xaaaa, 0xffff } },
		{ FBL_FORMAT_C2, 256, 1, { 0x5555, 0x5555, 0x5555 } },
		{ FBL_FORMAT_C1, 2, 1, { 0xffff, 0xffff, 0xffff } },
	};

	for (size_t i = 0; i < COUNT(cases); i++, start_afresh()) {
		struct fake_card *card = fake_add_card(0);

		card->formats[0] = cases[i].format;
		card->gamma_size = 1;
		assert_refused(NULL, ENOTSUP, "gamma table");
		card->gamma_size = cases[i].gamma_size;

		struct fbl_display *display = open_display(NULL);

		for (int channel = 0; channel < 3; channel++)
			assert_int_equal(card->crtcs[0].now.gamma[channel][cases[i].entry],
					 cases[i].rgb[channel]);
		fbl_display_close(display);
	}
}

static void old_driver_gets_the_old_call(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	struct fbl_display *display;

	card->add_error = EOPNOTSUPP;
	display = open_display(NULL);
	show_dot(display, RED, 0, 0);
	assert_int_equal(*(uint32_t *)card->crtcs[0].shown, RED);
	fbl_display_close(display);
}

static void panel_orientation_turns_the_picture_once(void **state)
{
	(void)state;

	static const struct {
		const char *orientation;
		int x, y; /* of upright (1, 2) on 8x4 */
	} cases[] = {
		{ "Normal", 1, 2 },
		{ "Upside Down", 8 - 1 - 1, 4 - 1 - 2 },
		{ "Left Side Up", 2, 4 - 1 - 1 },
		{ "Right Side Up", 8 - 1 - 2, 1 },
	};

	for (size_t i = 0; i < COUNT(cases); i++, start_afresh()) {
		struct fake_card *card = fake_add_card(0);

		card->connectors[0].orientation = cases[i].orientation;
		card->crtcs[0].now.rotation = i ? DRM_MODE_ROTATE_180 : DRM_MODE_ROTATE_0;

		struct fbl_display *display = open_display(WITH(.mode = { 8, 4 }));

		show_dot(display, RED, 1, 2);
		assert_int_equal(fake_card_pixel(card, 0, cases[i].x, cases[i].y), RGB(RED));
		assert_int_equal(card->crtcs[0].now.rotation, DRM_MODE_ROTATE_0);
		fbl_display_close(display);
	}
}

/* Upright (1, 2) on 8x4, after the plane has reflected the buffer and rotated it anticlockwise. */
static void plane_is_followed_where_the_panel_has_no_orientation(void **state)
{
	(void)state;

	static const struct {
		uint32_t found;
		int x, y;
	} cases[] = {
		{ DRM_MODE_ROTATE_180, 8 - 1 - 1, 4 - 1 - 2 },
		{ DRM_MODE_ROTATE_90, 2, 4 - 1 - 1 },
		{ DRM_MODE_ROTATE_270, 8 - 1 - 2, 1 },
		{ DRM_MODE_ROTATE_0 | DRM_MODE_REFLECT_Y, 1, 4 - 1 - 2 },
		{ DRM_MODE_ROTATE_180 | DRM_MODE_REFLECT_X, 1, 4 - 1 - 2 },
		{ DRM_MODE_ROTATE_90 | DRM_MODE_REFLECT_X, 2, 1 },
	};

	for (size_t i = 0; i < COUNT(cases); i++, start_afresh()) {
		struct fake_card *card = fake_add_card(0);
		uint32_t *rotation = &card->crtcs[0].now.rotation;

		*rotation = cases[i].found;

		struct fbl_display *display = open_display(WITH(.mode = { 8, 4 }));
		const int x = *rotation & DRM_MODE_REFLECT_X ? 8 - 1 - cases[i].x : cases[i].x;
		const int y = *rotation & DRM_MODE_REFLECT_Y ? 4 - 1 - cases[i].y : cases[i].y;

		show_dot(display, RED, 1, 2);
		assert_true(*rotation & DRM_MODE_ROTATE_0);
		assert_int_equal(fake_card_pixel(card, 0, x, y), RGB(RED));
		fbl_display_close(display);
	}
}

static void legacy_gamma_table_is_linear_meanwhile(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	struct fbl_display *display = open_display(NULL);

	for (int i = 0; i < 3 * 256; i++)
		assert_int_equal(card->crtcs[0].now.gamma[i / 256][i % 256], i % 256 * 0x101);
	fbl_display_close(display);
}

static void only_damage_is_sent(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	struct fbl_display *display = open_display(NULL);

	card->pixels_sent = 0;
	line(display, RED, 2, 1, 5, 3);
	assert_int_equal(fake_card_pixel(card, 0, 2, 1), 0);
	MUST(fbl_display_present(display));
	MUST(fbl_display_present(display));
	assert_int_equal(card->pixels_sent, 4 * 3);
	assert_int_equal(fake_card_pixel(card, 0, 2, 1), RGB(RED));
	assert_int_equal(fake_card_pixel(card, 0, 5, 3), RGB(RED));
	for (int i = 0; i < 512; i++)
		dot(display, BLUE, i % 32 * 2, i / 32 * 2);
	MUST(fbl_display_present(display));
	for (int i = 0; i < 512; i++)
		assert_int_equal(fake_card_pixel(card, 0, i % 32 * 2, i / 32 * 2), RGB(BLUE));
	card->dirty_error = ENOSYS;
	show_dot(display, RED, 0, 0);
	fbl_display_close(display);
}

/* Flips five frames, each of which adds a dot, and returns the time that they took. */
static int64_t play(struct fake_card *card, struct fbl_display *display)
{
	const int64_t start = fake.now;

	for (int frame = 0; frame < 5; frame++) {
		dot(display, GREEN, 15 * frame, 7 * frame);
		MUST(fbl_display_flip(display));
	}
	fake_card_refresh(card);
	for (int frame = 0; frame < 5; frame++)
		assert_int_equal(fake_card_pixel(card, 0, 15 * frame, 7 * frame), RGB(GREEN));
	return fake.now - start;
}

static void flips_wait_for_the_refresh(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	card->has_vblank = true;

	struct fbl_display *display = open_display(NULL);

	assert_int_equal(play(card, display), 0);
	assert_int_equal(card->flips, 5);
	MUST(fbl_display_flip(display));
	MUST(fbl_display_dispatch(display));
	assert_false(fbl_display_is_ready(display));
	fake_card_refresh(card);
	MUST(fbl_display_dispatch(display));
	assert_true(fbl_display_is_ready(display));
	MUST(fbl_display_flip(display));
	fbl_display_close(display);
}

static void flips_without_vblank_keep_their_own_time(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	card->crtcs[0].now.mode = fake_mode(64, 32, 50000);
	card->dirty_error = ENOSYS;

	struct fbl_display *display = open_display(NULL);

	assert_int_equal(play(card, display), 4 * SECOND / 50);
	assert_int_equal(card->flips, 5);
	fbl_display_close(display);
}

static void forbid_waiting(uint32_t request)
{
	assert_int_not_equal(request, DRM_IOCTL_WAIT_VBLANK);
}

/* Newer kernels have renamed cirrus, and give it a timer for a vertical blank. */
static void driver_that_copies_gets_damage_despite_a_vblank(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	card->driver = "cirrus-qemu";
	card->has_vblank = true;
	fake.before_ioctl = forbid_waiting;

	struct fbl_display *display = open_display(NULL);

	card->pixels_sent = 0;
	assert_int_equal(play(card, display), 4 * (SECOND / 60));
	assert_int_equal(card->flips, 0);
	assert_int_equal(card->pixels_sent, 5 * 64); /* it needs whole rows */
	fbl_display_close(display);
}

static void update_that_failed_is_made_up_for(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	struct fbl_display *display = open_display(NULL);

	card->dirty_error = EIO;
	dot(display, RED, 1, 1);
	assert_int_equal(fbl_display_present(display), -EIO);
	card->dirty_error = 0;
	show_dot(display, RED, 1, 1);
	assert_int_equal(fake_card_pixel(card, 0, 1, 1), RGB(RED));

	card->dirty_error = EIO;
	dot(display, BLUE, 1, 1);
	assert_int_equal(fbl_display_present(display), -EIO);
	card->dirty_error = 0;
	MUST(fbl_display_present(display));
	assert_int_equal(fake_card_pixel(card, 0, 1, 1), RGB(BLUE));
	fbl_display_close(display);
}

static void frames_show_when_flips_fail(void **state)
{
	(void)state;

	static const int errors[] = { EINVAL, EBUSY, ENOMEM };

	for (size_t i = 0; i < COUNT(errors); i++, start_afresh()) {
		struct fake_card *card = fake_add_card(0);

		card->flip_error = errors[i];
		card->dirty_error = ENOSYS;
		card->has_vblank = true;

		struct fbl_display *display = open_display(NULL);

		assert_true(play(card, display) >= 3 * (SECOND / 60));
		assert_int_equal(fbl_display_get_info(display)->double_buffered,
				 errors[i] != ENOMEM);
		fbl_display_close(display);
	}
}

static void lost_flip_event_does_not_hang(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);

	card->has_vblank = card->loses_events = true;

	struct fbl_display *display = open_display(NULL);

	assert_in_range(play(card, display), SECOND, 15 * SECOND);
	fbl_display_close(display);
}

/* A seat manager takes and returns the master itself, before it tells the program. */
static void callers_descriptor_across_a_pause(void **state)
{
	(void)state;

	struct fake_card *card = fake_add_card(0);
	const int fd = open("/dev/dri/card0", O_RDWR | O_CLOEXEC | O_NOCTTY);
	struct fbl_display *display = open_display(WITH(.fd = fd));
	struct fake_file *master = card->master;

	card->master = NULL;
	MUST(fbl_display_suspend(display));
	show_dot(display, RED, 1, 1);
	MUST(fbl_display_resume(display));
	assert_false(fbl_display_is_active(display));
	assert_null(card->master);
	card->master = master;
	fake.now += 2 * SECOND;
	MUST(fbl_display_dispatch(display));
	assert_int_equal(fake_card_pixel(card, 0, 1, 1), RGB(RED));
	fbl_display_close(display);
	assert_ptr_equal(card->master, master);
	assert_int_equal(close(fd), 0);
}

static void note_display(const struct fbl_display_info *info, void *context)
{
	char *end = strchr(context, '\0');

	sprintf(end, "%s %s %zu %zu %zu %s\n", info->node, info->connector, info->stride,
		info->mode_count, info->format_count, info->obstacle ? info->obstacle : "ready");
}

static void list_names_each_obstacle(void **state)
{
	(void)state;

	char text[1024] = "";

	fake_add_card(0)->only_renders = true;
	fake_add_card(1);
	fake_add_fb(0, 8, 4, 16)->fix.type = FB_TYPE_PLANES;
	MUST(fbl_display_list(note_display, text));
	assert_mentions(text, "card0  0 0 0 this node of panel only renders");
	assert_mentions(text, "card1 HDMI-A-1 256 2 1 ready\n");
	assert_mentions(text, "card1 HDMI-A-3 0 0 0 nothing is connected");
	assert_mentions(text, "fb0  16 1 0 cannot draw in a framebuffer of planar type");
}

static void bad_config_is_refused(void **state)
{
	(void)state;
	assert_refused(&(struct fbl_display_config){ 0 }, EINVAL, "FBL_DISPLAY_CONFIG_INIT");
	assert_refused(WITH(.flags = 1 << 20), ENOTSUP, "more than");
	assert_refused(WITH(.rotation = 45), EINVAL, "45");
	assert_refused(WITH(.mode = { 8, 0 }), EINVAL, "8x0");
	assert_refused(WITH(.format = DRM_FORMAT_NV12), EINVAL, "no known pixel format");
	assert_refused(WITH(.kind = FBL_DISPLAY_FBDEV, .connector = "DP-1"), EINVAL, "only DRM");
	assert_refused(WITH(.kind = FBL_DISPLAY_DRM, .flags = FBL_DISPLAY_KEEP), EINVAL, "be kept");
	assert_refused(NULL, ENODEV, "there is no DRM device");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(cards_that_drive_no_display_are_skipped),
		FAKE_TEST(permission_and_ownership_are_told_apart),
		FAKE_TEST(master_that_is_taken_away_is_reported),
		FAKE_TEST(connected_beats_unknown_and_headsets_are_left),
		FAKE_TEST(mode_is_the_current_else_the_preferred_else_the_first),
		FAKE_TEST(outputs_share_the_card_until_the_crtcs_run_out),
		FAKE_TEST(mirrored_connectors_and_a_borrowed_crtc_are_given_back),
		FAKE_TEST(format_comes_from_the_primary_plane),
		FAKE_TEST(every_format_reaches_the_screen),
		FAKE_TEST(indexed_formats_use_the_gamma_table),
		FAKE_TEST(old_driver_gets_the_old_call),
		FAKE_TEST(panel_orientation_turns_the_picture_once),
		FAKE_TEST(plane_is_followed_where_the_panel_has_no_orientation),
		FAKE_TEST(legacy_gamma_table_is_linear_meanwhile),
		FAKE_TEST(only_damage_is_sent),
		FAKE_TEST(flips_wait_for_the_refresh),
		FAKE_TEST(flips_without_vblank_keep_their_own_time),
		FAKE_TEST(driver_that_copies_gets_damage_despite_a_vblank),
		FAKE_TEST(update_that_failed_is_made_up_for),
		FAKE_TEST(frames_show_when_flips_fail),
		FAKE_TEST(lost_flip_event_does_not_hang),
		FAKE_TEST(callers_descriptor_across_a_pause),
		FAKE_TEST(list_names_each_obstacle),
		FAKE_TEST(bad_config_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
