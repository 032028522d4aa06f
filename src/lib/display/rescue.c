/* Repairing the console after its owner was killed. */
#include <errno.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/display/console.h"

static int check_all_idle(void)
{
	char path[FBL_PATH_SIZE];

	for (const struct fbl_display_ops *const *ops = fbl_device_kinds; *ops; ops++) {
		for (int number = -1; fbl_node_next((*ops)->node_prefix, &number, path);) {
			const int error = (*ops)->check_idle(path);

			if (error)
				return error;
		}
	}
	return 0;
}

/* Other programs turn the keyboard off or make it raw, which disables Ctrl-C and Alt-Fn. */
static bool repair_keyboard(int tty)
{
	int mode = K_UNICODE;

	return ioctl(tty, KDGKBMODE, &mode) < 0 || mode == K_UNICODE || mode == K_XLATE ||
	       ioctl(tty, KDSKBMODE, (uintptr_t)K_UNICODE) == 0;
}

/*
 * After a switch away from a dead owner, the console reports text mode but stays frozen. Only a
 * change from KD_GRAPHICS to KD_TEXT makes it draw again.
 */
static bool repair(int tty)
{
	const struct vt_mode automatic = { .mode = VT_AUTO };

	return ioctl(tty, VT_SETMODE, &automatic) == 0 &&
	       ioctl(tty, KDSETMODE, (uintptr_t)KD_GRAPHICS) == 0 &&
	       ioctl(tty, KDSETMODE, (uintptr_t)KD_TEXT) == 0 && repair_keyboard(tty);
}

int fbl_console_rescue(void)
{
	int error = check_all_idle();

	if (error)
		return error;

	const int tty = fbl_console_open();

	if (tty < 0)
		return fbl_fail(ENOTTY, "no console can be opened; run this on the console itself, "
					"or as root");
	if (!repair(tty))
		error = fbl_fail(errno, "cannot reset the console: %s; run this as root",
				 strerror(errno));
	close(tty);
	return error;
}
