/* Each device call fails in turn. There must be a message, no leak, and a console to return to. */
#include "fake/card.h"
#include "fake/fb.h"
#include "fake/tty.h"
#include "fake/use.h"

static struct fake_node *device;
static int calls_before_undoing;

static void add_card(void)
{
	struct fake_card *card = fake_add_card(0);

	card->formats[0] = DRM_FORMAT_C8;
	card->has_vblank = true;
	card->crtcs[0].now.rotation = DRM_MODE_ROTATE_180;
	device = &card->node;
}

static void add_fb(void)
{
	struct fake_fb *fb = fake_add_fb(0, 8, 4, 16);

	fb->takes_modes = true;
	fb->fix.visual = FB_VISUAL_DIRECTCOLOR;
	fb->fix.ypanstep = 1;
	fb->fix.smem_len *= 2;
	fb->var.yres_virtual *= 2;
	device = &fb->node;
}

static int draw_frames(struct fbl_display *display)
{
	int error = 0;

	for (int frame = 0; frame < 4 && !error; frame++) {
		dot(display, RED, frame, frame);
		error = frame ? fbl_display_flip(display) : fbl_display_present(display);
	}
	return error;
}

static int leave_and_return(struct fbl_display *display)
{
	int error = 0;

	for (int number = 2; number && !error; number--) {
		fake_switch_to(number);
		fake.now += 2 * SECOND;
		error = fbl_display_dispatch(display);
	}
	return error;
}

static void use_display(void)
{
	struct fbl_display *display;
	int error = fbl_display_open(&display, WITH());

	if (!error)
		error = draw_frames(display);
	calls_before_undoing = fake.calls;
	if (!error)
		error = leave_and_return(display);
	if (error)
		assert_mentions(fbl_last_error(), device->path);
	fbl_display_close(display);
}

static void ignore(const struct fbl_display_info *info, void *context)
{
	(void)info, (void)context;
}

static void list_displays(void)
{
	MUST(fbl_display_list(ignore, NULL));
	calls_before_undoing = 0;
}

static void fail_each_call(void (*add_device)(void), void (*use)(void))
{
	static const int errors[] = { EIO, EINVAL, ENOMEM };

	fake_add_consoles(1);
	add_device();
	use();

	const int calls = fake.calls, last_harmless = calls_before_undoing;

	assert_true(calls > 1);
	for (int i = 0; i < calls * (int)COUNT(errors); i++) {
		start_afresh();
		fake_add_consoles(1);
		add_device();
		fake.failing_call = 1 + i % calls;
		fake.error = errors[i / calls];
		/* What a failed call was to put back stays as it is. */
		fake.may_differ = fake.failing_call > last_harmless;
		use();
		assert_true(fake.calls >= fake.failing_call);
		if (fake.error == EIO || !fake.may_differ)
			assert_int_equal(fake_consoles.tty[1].mode, KD_TEXT);
	}
}

static void each_call_to_a_card_fails(void **state)
{
	(void)state;
	fail_each_call(add_card, use_display);
}

static void each_call_to_a_framebuffer_fails(void **state)
{
	(void)state;
	fail_each_call(add_fb, use_display);
}

static void each_call_of_a_listing_fails(void **state)
{
	(void)state;
	fail_each_call(add_card, list_displays);
	start_afresh();
	fail_each_call(add_fb, list_displays);
}

static void unplugging_is_noticed_drawing_or_idle(void **state)
{
	(void)state;
	for (int i = 0; i < 4; i++, start_afresh()) {
		fake_add_consoles(1);
		(i % 2 ? add_card : add_fb)();

		struct fbl_display *display = open_display(WITH());

		MUST(draw_frames(display));
		device->gone = true;
		fake.now += i < 2 ? 2 * SECOND : 0;
		assert_int_equal(i < 2 ? fbl_display_dispatch(display) : draw_frames(display),
				 -ENODEV);
		assert_mentions(fbl_last_error(), "the device is gone");
		fbl_display_close(display);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(each_call_to_a_card_fails),
		FAKE_TEST(each_call_to_a_framebuffer_fails),
		FAKE_TEST(each_call_of_a_listing_fails),
		FAKE_TEST(unplugging_is_noticed_drawing_or_idle),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
