/* Which console is taken, and that it is given back whatever happens. */
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fake/card.h"
#include "fake/fb.h"
#include "fake/tty.h"
#include "fake/use.h"

static struct fake_console *const tty = fake_consoles.tty;
static struct fake_fb *fb;

static void set_up(int own)
{
	fake_add_consoles(own);
	fb = fake_add_fb(0, 8, 4, 32);
}

static void switch_to(struct fbl_display *display, int number)
{
	fake_switch_to(number);
	MUST(fbl_display_dispatch(display));
	assert_int_equal(fake_consoles.front, number);
}

static void check_nothing_is_drawn_in_text_mode(uint32_t request)
{
	if (request == KDSETMODE && tty[1].mode == KD_TEXT) {
		assert_int_equal(tty[1].switching.mode, VT_PROCESS);
		assert_false(fake_consoles.blanked);
		assert_int_equal(*fake_fb_bytes(fb), FAKE_STALE);
	}
}

static void check_device_is_still_open(uint32_t request)
{
	size_t i = 0;

	while (fake_file_at(i) && fake_file_at(i)->node != &fb->node)
		i++;
	if (request == KDSETMODE)
		assert_non_null(fake_file_at(i));
}

/* Closing it may hang in the kernel. */
static void console_is_given_back_before_the_device_is_closed(void **state)
{
	(void)state;
	set_up(1);

	struct fbl_display *display = open_display(WITH());

	fake.before_ioctl = check_device_is_still_open;
	fbl_display_close(display);
	assert_int_equal(tty[1].mode, KD_TEXT);
}

static void graphics_mode_comes_before_the_first_pixel(void **state)
{
	(void)state;
	set_up(1);
	fake_consoles.blanked = true;
	fake.before_ioctl = check_nothing_is_drawn_in_text_mode;

	struct fbl_display *display = open_display(WITH());

	assert_int_equal(tty[1].mode, KD_GRAPHICS);
	assert_null(fbl_display_get_info(display)->warning);
	fbl_display_close(display);
}

static void own_console_else_the_one_in_front(void **state)
{
	(void)state;

	static const int owns[] = { 3, FAKE_NO_TERMINAL, FAKE_PSEUDO_TERMINAL };

	for (size_t i = 0; i < COUNT(owns); i++, start_afresh()) {
		set_up(owns[i]);
		fake_consoles.front = i ? 2 : 3;

		struct fbl_display *display = open_display(WITH());

		assert_int_equal(tty[i ? 2 : 3].mode, KD_GRAPHICS);
		fbl_display_close(display);
		assert_int_equal(tty[1].changes, 0);
	}
}

static void draws_with_a_warning_if_no_console_can_be_had(void **state)
{
	(void)state;
	for (int exists = 0; exists < 2; exists++, start_afresh()) {
		if (exists)
			fake_add_consoles(FAKE_PSEUDO_TERMINAL);
		fake_consoles.forbidden = true;
		fb = fake_add_fb(0, 8, 4, 32);

		struct fbl_display *display = open_display(WITH());

		show_dot(display, RED, 0, 0);
		assert_int_equal(fake_fb_pixel(fb, 0, 0), RED);
		assert_mentions(fbl_display_get_info(display)->warning, "cursor");
		fbl_display_close(display);
	}
}

static void console_with_an_owner_is_left_alone(void **state)
{
	(void)state;
	set_up(1);
	tty[1].switching = (struct vt_mode){ .mode = VT_PROCESS, .relsig = SIGUSR1 };
	fbl_display_close(open_display(WITH()));
	tty[1].mode = KD_GRAPHICS;
	assert_refused(WITH(), EBUSY, "through tty1");
	tty[1].switching.mode = VT_AUTO;
	fbl_display_close(open_display(WITH()));
	assert_int_equal(tty[1].changes, 0);
	MUST(fbl_console_rescue());
}

static void without_the_flag_no_console_or_signal_is_touched(void **state)
{
	(void)state;

	struct sigaction action;

	set_up(1);

	struct fbl_display *display = open_display(NULL);

	sigaction(SIGRTMIN + 6, NULL, &action);
	assert_ptr_equal(action.sa_handler, SIG_DFL);
	fbl_display_close(display);
	fbl_display_close(open_display(WITH(.flags = FBL_DISPLAY_CONSOLE | FBL_DISPLAY_KEEP)));
	assert_int_equal(tty[1].changes, 0);
}

static void kept_picture_does_not_spoil_another_console(void **state)
{
	(void)state;
	set_up(2);
	assert_refused(WITH(.flags = FBL_DISPLAY_CONSOLE | FBL_DISPLAY_KEEP), EBUSY, "shows tty1");
}

static void nothing_is_stored_while_away_and_all_returns(void **state)
{
	(void)state;
	fake_add_consoles(1);
	fb = fake_add_fb(0, 8, 4, 8);
	fb->fix.visual = FB_VISUAL_PSEUDOCOLOR;
	fb->fix.ypanstep = 1;
	fb->var.yres_virtual = 8;
	fb->fix.smem_len *= 2;

	struct fbl_display *display = open_display(WITH());

	show_dot(display, RED, 0, 0);
	switch_to(display, 2);
	assert_false(fbl_display_is_active(display));
	assert_int_equal(tty[1].mode, KD_TEXT);
	assert_int_equal(fb->colors[0][0xe0], 0x1111);
	memset(fake_fb_bytes(fb), FAKE_STALE, 64);
	fb->var.yoffset = 3; /* the other console scrolls */
	show_dot(display, BLUE, 1, 0);
	assert_int_equal(fake_fb_bytes(fb)[1], FAKE_STALE);
	switch_to(display, 1);
	assert_int_equal(tty[1].mode, KD_GRAPHICS);
	assert_memory_equal(fb->shown, "\xe0\x03\0", 3);
	assert_int_equal(fb->var.yoffset, 0);
	assert_int_equal(fb->colors[0][0xe0], 0xffff);
	dot(display, GREEN, 2, 0); /* straight into video memory again */
	assert_int_equal(fake_fb_bytes(fb)[2], 0x1c);
	fbl_display_close(display);
}

static struct fake_card *card;

static void check_card_is_free_at_the_switch(uint32_t request)
{
	if (request == VT_RELDISP) {
		assert_null(card->master);
		assert_int_equal(card->crtcs[0].next_buffer, 0);
	}
}

static void flip_ends_and_master_drops_before_the_switch(void **state)
{
	(void)state;
	fake_add_consoles(1);
	card = fake_add_card(0);
	card->has_vblank = true;
	fake.before_ioctl = check_card_is_free_at_the_switch;

	struct fbl_display *display = open_display(WITH());

	dot(display, RED, 0, 0);
	MUST(fbl_display_flip(display));
	switch_to(display, 2);
	fake_switch_to(1); /* back and away again, faster than the program looks */
	switch_to(display, 3);
	assert_false(fbl_display_is_active(display));
	switch_to(display, 1);
	assert_int_equal(fake_card_pixel(card, 0, 0, 0), 0xff0000);
	fbl_display_close(display);
}

static void console_is_restored_after_a_hangup(void **state)
{
	(void)state;
	set_up(1);

	struct fbl_display *display = open_display(WITH());

	fake_hang_up();
	fbl_display_close(display);
	assert_int_equal(tty[1].mode, KD_TEXT);
}

static void console_that_another_program_took_over_stays_with_it(void **state)
{
	(void)state;
	set_up(FAKE_NO_TERMINAL);

	struct fbl_display *display = open_display(WITH());

	tty[1].switching = (struct vt_mode){ .mode = VT_PROCESS, .relsig = SIGUSR1 };
	tty[1].changes = 0;
	fbl_display_close(display);
	assert_int_equal(tty[1].changes, 0);
	MUST(fbl_console_rescue());
}

static void switch_that_waits_at_the_end_goes_ahead(void **state)
{
	(void)state;
	set_up(1);

	struct fbl_display *display = open_display(WITH());

	fake_switch_to(2);
	fbl_display_close(display);
	assert_int_equal(fake_consoles.front, 2);
}

static void console_is_held_until_the_last_display_lets_go(void **state)
{
	(void)state;
	set_up(1);
	fake_add_card(0);

	struct fbl_display *first = open_display(WITH());
	struct fbl_display *second = open_display(WITH(.kind = FBL_DISPLAY_FBDEV));

	MUST(fbl_display_suspend(first));
	assert_int_equal(tty[1].mode, KD_GRAPHICS);
	fbl_display_close(second);
	assert_int_equal(tty[1].mode, KD_TEXT);
	MUST(fbl_display_resume(first));
	assert_int_equal(tty[1].mode, KD_GRAPHICS);
	fbl_display_restore_all();

	const int changes = tty[1].changes;

	fbl_display_restore_all();
	assert_int_equal(tty[1].mode, KD_TEXT);
	assert_int_equal(tty[1].changes, changes);
	fbl_display_close(first);
}

static void exit_if_restored(void)
{
	_exit(tty[1].mode == KD_TEXT && tty[1].switching.mode == VT_AUTO ? 42 : 1);
}

/* In a process of its own, with the signals taken from cmocka and the sanitizers. */
static int status_of(void (*mishap)(struct fbl_display *display))
{
	int status;

	set_up(1);

	struct fbl_display *display = open_display(WITH());
	const pid_t child = fork();

	if (!child) {
		signal(SIGSEGV, SIG_DFL);
		signal(SIGBUS, SIG_DFL);
		if (!fbl_catch_fatal_signals(exit_if_restored))
			mishap(display);
		_exit(1);
	}
	waitpid(child, &status, 0);
	fbl_display_close(display);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static __attribute__((noinline)) int descend(const volatile char *above, int depth)
{
	volatile char frame[512] = { above[0] };

	return depth ? descend(frame, depth - 1) + frame[1] : 0;
}

static void overflow_the_stack(struct fbl_display *display)
{
	(void)display;
	setrlimit(RLIMIT_STACK, &(struct rlimit){ 1 << 20, 1 << 20 });
	_exit(descend("", 1 << 20));
}

static void stack_overflow_restores_the_console(void **state)
{
	(void)state;
	assert_int_equal(status_of(overflow_the_stack), 42);
}

static void draw_in_vanished_memory(struct fbl_display *display)
{
	if (ftruncate(fb->memory.fd, 0) == 0 && !fbl_line(fbl_display_canvas(display), 0, 0, 7, 3))
		_exit(-fbl_display_present(display));
}

static void sigbus_from_an_unplugged_panel_is_an_error(void **state)
{
	(void)state;
	if (getenv("TEST_WRAPPER"))
		skip(); /* qemu-user gives SIGBUS a wrong address */
	fake.may_differ = true;
	assert_int_equal(status_of(draw_in_vanished_memory), ENODEV);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FAKE_TEST(graphics_mode_comes_before_the_first_pixel),
		FAKE_TEST(console_is_given_back_before_the_device_is_closed),
		FAKE_TEST(own_console_else_the_one_in_front),
		FAKE_TEST(draws_with_a_warning_if_no_console_can_be_had),
		FAKE_TEST(console_with_an_owner_is_left_alone),
		FAKE_TEST(without_the_flag_no_console_or_signal_is_touched),
		FAKE_TEST(kept_picture_does_not_spoil_another_console),
		FAKE_TEST(nothing_is_stored_while_away_and_all_returns),
		FAKE_TEST(flip_ends_and_master_drops_before_the_switch),
		FAKE_TEST(console_is_restored_after_a_hangup),
		FAKE_TEST(console_that_another_program_took_over_stays_with_it),
		FAKE_TEST(switch_that_waits_at_the_end_goes_ahead),
		FAKE_TEST(console_is_held_until_the_last_display_lets_go),
		FAKE_TEST(stack_overflow_restores_the_console),
		FAKE_TEST(sigbus_from_an_unplugged_panel_is_an_error),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
