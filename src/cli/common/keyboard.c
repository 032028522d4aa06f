#include "cli/common/keyboard.h"

#include <fcntl.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

/* With VMIN at 1, VTIME has no effect. So it can mark the settings as ours. */
#define OUR_MARK 251

static struct {
	int tty;
	enum keyboard_use use;
	volatile sig_atomic_t taken;
	struct termios found, of_child;
	bool child_has_changed; /* the settings, when they were last given back */
} keyboard = { .tty = -1 };

static int open_terminal(const char *path)
{
	return open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
}

bool keyboard_is(int fd)
{
	return keyboard.tty >= 0 && fd >= 0 && tcgetpgrp(fd) >= 0;
}

bool keyboard_is_foreground(void)
{
	return keyboard.tty >= 0 && tcgetpgrp(keyboard.tty) == getpgrp();
}

void keyboard_open(enum keyboard_use use)
{
	keyboard.tty = open_terminal("/dev/tty");
	keyboard.use = use;
	if (use == KEYBOARD_LENT) {
		keyboard_take();
	} else if (keyboard_is_foreground() && !keyboard_is(STDIN_FILENO)) {
		/* What was typed ahead on standard input may be scene commands, so that stays. */
		tcflush(keyboard.tty, TCIFLUSH);
		keyboard_take();
	}
}

void keyboard_close(void)
{
	if (keyboard.tty < 0)
		return;
	keyboard_give_back();
	close(keyboard.tty);
	keyboard.tty = -1;
}

/* What a killed fbline found is not known, so these are a terminal's usual settings. */
static bool remove_our_mark(struct termios *settings)
{
	if (settings->c_cc[VTIME] != OUR_MARK)
		return false;
	settings->c_lflag |= ECHO | ICANON;
	settings->c_cc[VTIME] = 0;
	return true;
}

int keyboard_take(void)
{
	if (!keyboard_is_foreground()) {
		keyboard_give_back();
	} else if (!keyboard.taken && tcgetattr(keyboard.tty, &keyboard.found) == 0) {
		remove_our_mark(&keyboard.found);

		struct termios quiet = keyboard.found;

		quiet.c_lflag &= ~(tcflag_t)(keyboard.use == KEYBOARD_READ ? ECHO | ICANON : ECHO);
		quiet.c_cc[VMIN] = 1;
		quiet.c_cc[VTIME] = OUR_MARK;
		keyboard.taken = true;
		if (keyboard.use != KEYBOARD_LENT)
			tcsetattr(keyboard.tty, TCSANOW, &quiet);
		else if (keyboard.child_has_changed)
			tcsetattr(keyboard.tty, TCSANOW, &keyboard.of_child);
	}
	return keyboard.taken && keyboard.use == KEYBOARD_READ ? keyboard.tty : -1;
}

/* Reading from the background would stop the process while it holds the console. */
int keyboard_read(void)
{
	unsigned char key;

	return keyboard_is_foreground() && read(keyboard.tty, &key, 1) == 1 ? key : -1;
}

/* A shell that has taken the terminal back may have made settings of its own. */
void keyboard_give_back(void)
{
	if (!keyboard.taken)
		return;

	const bool foreground = keyboard_is_foreground();
	struct termios now = keyboard.found;

	tcgetattr(keyboard.tty, &now);
	keyboard.of_child = now;
	keyboard.child_has_changed = now.c_lflag != keyboard.found.c_lflag;
	if (foreground && keyboard.use != KEYBOARD_LENT)
		tcflush(keyboard.tty, TCIFLUSH);
	if (foreground || now.c_cc[VTIME] == OUR_MARK)
		tcsetattr(keyboard.tty, TCSANOW, &keyboard.found);
	keyboard.taken = false;
}

/* A password prompt has the echo off as well, and must keep it so. */
void keyboard_repair(const char *path)
{
	const int tty = open_terminal(path);
	struct termios settings;

	if (tty < 0)
		return;
	if (!tcgetattr(tty, &settings) && remove_our_mark(&settings))
		tcsetattr(tty, TCSANOW, &settings);
	close(tty);
}
