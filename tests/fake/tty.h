/* Virtual terminals 1 to 3, behind /dev/tty, /dev/tty0 and /dev/ttyN. */
#ifndef TESTS_FAKE_TTY_H
#define TESTS_FAKE_TTY_H

#include <linux/kd.h>
#include <linux/vt.h>

#include "fake/system.h"

#define FAKE_NO_TERMINAL 0
#define FAKE_PSEUDO_TERMINAL (-1)

extern struct fake_consoles {
	int own, front;
	int wanted; /* the switch that waits for an answer, or 0 */
	bool forbidden, blanked;
	struct fake_console {
		int mode;
		struct vt_mode switching;
		int changes;
	} tty[4];
} fake_consoles;

/* Without this call there is no console. `own` is the process's terminal, and tty1 is in front. */
void fake_add_consoles(int own);

/* As Alt-Fn does. */
void fake_switch_to(int number);

/* Descriptors that are open now give EIO from here on. */
void fake_hang_up(void);

#endif
