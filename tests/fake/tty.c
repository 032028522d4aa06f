#include "fake/tty.h"

#include <errno.h>
#include <linux/major.h>
#include <linux/tiocl.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>

struct fake_consoles fake_consoles;

static void finish_switch(int number)
{
	const struct vt_mode *switching = &fake_consoles.tty[number].switching;

	fake_consoles.front = number;
	if (switching->mode == VT_PROCESS)
		raise(switching->acqsig);
}

void fake_switch_to(int number)
{
	const struct fake_console *front = &fake_consoles.tty[fake_consoles.front];

	if (front->switching.mode == VT_PROCESS) {
		fake_consoles.wanted = number;
		raise(front->switching.relsig);
	} else if (front->mode == KD_TEXT) {
		finish_switch(number);
	}
}

void fake_hang_up(void)
{
	for (size_t i = 0; fake_file_at(i); i++)
		fake_file_at(i)->hung_up = true;
	fake_consoles.own = FAKE_NO_TERMINAL;
}

static int tty_open(struct fake_file *file)
{
	const char digit = file->node->path[strlen("/dev/tty")];

	file->console = !digit	       ? fake_consoles.own
			: digit == '0' ? fake_consoles.front
				       : digit - '0';
	return file->console ? 0 : ENXIO;
}

static int change(struct fake_console *console, uint32_t request, void *argument)
{
	const int wanted = fake_consoles.wanted;

	console->changes++;
	switch (request) {
	case KDSETMODE:
		console->mode = (intptr_t)argument;
		return 0;
	case VT_SETMODE:
		console->switching = *(struct vt_mode *)argument;
		fake_consoles.wanted = 0;
		return 0;
	case VT_RELDISP:
		assert_int_not_equal((intptr_t)argument, VT_ACKACQ);
		fake_consoles.wanted = 0;
		if (wanted && argument)
			finish_switch(wanted);
		return wanted ? 0 : EINVAL;
	case TIOCLINUX:
		assert_int_equal(*(char *)argument, TIOCL_UNBLANKSCREEN);
		fake_consoles.blanked &= console->mode == KD_GRAPHICS;
		return 0;
	default:
		fail_msg("ioctl %#x on a console", request);
		return ENOTTY;
	}
}

static int tty_ioctl(struct fake_file *file, uint32_t request, void *argument)
{
	if (file->hung_up || file->console == FAKE_PSEUDO_TERMINAL)
		return file->hung_up ? EIO : ENOTTY;

	struct fake_console *console = &fake_consoles.tty[file->console];

	switch (request) {
	case TIOCGDEV:
		*(unsigned *)argument = TTY_MAJOR << 8 | file->console;
		return 0;
	case KDGETMODE:
		*(int *)argument = console->mode;
		return 0;
	case KDGKBMODE:
		*(int *)argument = K_UNICODE;
		return 0;
	case VT_GETMODE:
		*(struct vt_mode *)argument = console->switching;
		return 0;
	case VT_GETSTATE:
		((struct vt_stat *)argument)->v_active = fake_consoles.front;
		return 0;
	default:
		return fake_consoles.forbidden ? EPERM : change(console, request, argument);
	}
}

static void tty_finish(struct fake_node *node, bool check)
{
	(void)node;
	for (int i = 1; check && i <= 3; i++) {
		assert_int_equal(fake_consoles.tty[i].mode, KD_TEXT);
		assert_int_equal(fake_consoles.tty[i].switching.mode, VT_AUTO);
	}
}

void fake_add_consoles(int own)
{
	static const struct fake_driver driver = { .open = tty_open,
						   .ioctl = tty_ioctl,
						   .finish = tty_finish };
	static const char *const paths[] = { "/dev/tty", "/dev/tty0", "/dev/tty1", "/dev/tty2",
					     "/dev/tty3" };

	fake_consoles = (struct fake_consoles){ .own = own, .front = 1 };
	for (size_t i = 0; i < sizeof(paths) / sizeof(*paths); i++)
		fake_add_node(paths[i], &driver, sizeof(struct fake_node));
}
