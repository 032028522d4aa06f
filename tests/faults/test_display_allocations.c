/*
 * Each allocation of a display fails in turn, on the stand-in kernel. libdrm does not check all of
 * its own, so those are counted for leaks but never fail.
 */
#include "fake/card.h"
#include "fake/fb.h"
#include "fake/tty.h"
#include "fake/use.h"
#include "faults/allocator.h"

static int countdown;

void *next_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *own_malloc(size_t size) __asm__("__wrap_malloc");
void *own_calloc(size_t count, size_t size) __asm__("__wrap_calloc");

void *own_calloc(size_t count, size_t size)
{
	if (--countdown != 0)
		return next_calloc(count, size);
	errno = ENOMEM;
	return NULL;
}

void *own_malloc(size_t size)
{
	return own_calloc(1, size);
}

static void add_card(void)
{
	fake_add_card(0);
}

static void add_indexed_card(void)
{
	fake_add_card(0)->formats[0] = DRM_FORMAT_C8;
}

static void add_fb(void)
{
	fake_add_fb(0, 8, 4, 16);
}

static void ignore(const struct fbl_display_info *info, void *context)
{
	(void)info, (void)context;
}

/* A display needs a picture and its maps, and a flip a second buffer. */
static int draw_and_switch(struct fbl_display *display)
{
	struct fbl_canvas *canvas = fbl_display_canvas(display);
	int error = fbl_display_present(display);

	for (int number = 2; number && !error; number--) {
		fake_switch_to(number);
		fake.now += 2 * SECOND;
		error = fbl_display_dispatch(display);
	}
	MUST(fbl_set_mode(canvas, FBL_MODE_XOR));
	for (int frame = 0; frame < 3 && !error; frame++) {
		error = fbl_line(canvas, 0, 0, 3, frame);
		if (!error)
			error = fbl_display_flip(display);
	}
	return error;
}

static int use_display(void)
{
	struct fbl_display *display = NULL;
	int error = fbl_display_list(ignore, NULL);

	if (!error)
		error = fbl_display_open(&display, WITH());
	if (!error)
		error = draw_and_switch(display);
	fbl_display_close(display);
	return error;
}

static void fail_each_allocation(void (*add_device)(void))
{
	int refusals = 0;
	bool failed_one = true;

	for (int failing = 1; failed_one; failing++, start_afresh()) {
		fake_add_consoles(1);
		add_device();

		const long live = allocator.live;

		countdown = failing;

		const int error = use_display();

		failed_one = countdown <= 0;
		countdown = 0;
		assert_int_equal(allocator.live, live);
		assert_int_equal(fake_consoles.tty[1].mode, KD_TEXT);
		assert_true(failed_one || !error);
		if (error)
			assert_mentions(fbl_last_error(), "memory");
		refusals += error != 0;
	}
	assert_true(refusals > 0);
}

static void on_a_card(void **state)
{
	(void)state;
	fail_each_allocation(add_card);
}

static void on_a_card_with_a_palette(void **state)
{
	(void)state;
	fail_each_allocation(add_indexed_card);
}

static void on_a_framebuffer(void **state)
{
	(void)state;
	fail_each_allocation(add_fb);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(on_a_card),
		FAKE_TEST(on_a_card_with_a_palette),
		FAKE_TEST(on_a_framebuffer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
