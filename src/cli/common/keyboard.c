#include "cli/common/keyboard.h"

#include <fcntl.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

/* With VMIN at 1, VTIME has no effect. So it can mark the settings as ours. */
#define OUR_MARK 251

static struct {
	int tty;
	bool reads_keys;
	volatile sig_atomic_t taken;
	struct termios found;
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

void keyboard_open(bool reads_keys)
{
	keyboard.tty = open_terminal("/dev/tty");
	keyboard.reads_keys = reads_keys;
	/* What was typed ahead on standard input may be scene commands, so it stays. */
	if (keyboard_is_foreground() && !keyboard_is(STDIN_FILENO)) {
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

void keyboard_start_reading(void)
{
	if (!keyboard.reads_keys)
		keyboard_give_back();
	keyboard.reads_keys = true;
}

static bool has_our_mark(int tty, struct termios *settings)
{
	return tcgetattr(tty, settings) == 0 && settings->c_cc[VTIME] == OUR_MARK;
}

/* What a killed fbline found is not known, so these are a terminal's usual settings. */
static void remove_our_mark(struct termios *settings)
{
	settings->c_lflag |= ECHO | ICANON;
	settings->c_cc[VTIME] = 0;
}

int keyboard_take(void)
{
	if (!keyboard_is_foreground()) {
		keyboard_give_back();
	} else if (!keyboard.taken && tcgetattr(keyboard.tty, &keyboard.found) == 0) {
		if (keyboard.found.c_cc[VTIME] == OUR_MARK)
			remove_our_mark(&keyboard.found);

		struct termios quiet = keyboard.found;

		quiet.c_lflag &= ~(tcflag_t)(keyboard.reads_keys ? ECHO | ICANON : ECHO);
		quiet.c_cc[VMIN] = 1;
		quiet.c_cc[VTIME] = OUR_MARK;
		keyboard.taken = true;
		tcsetattr(keyboard.tty, TCSANOW, &quiet);
	}
	return keyboard.taken && keyboard.reads_keys ? keyboard.tty : -1;
}

/* Reading from the background would stop the process while it holds the console. */
enum key keyboard_read(void)
{
	char key;

	if (!keyboard_is_foreground() || read(keyboard.tty, &key, 1) != 1)
		return KEY_NONE;
	return key == ' ' ? KEY_SPACE : KEY_OTHER;
}

/* A shell that has taken the terminal back may have made settings of its own. */
void keyboard_give_back(void)
{
	struct termios now;

	if (!keyboard.taken)
		return;

	const bool foreground = keyboard_is_foreground();

	if (foreground)
		tcflush(keyboard.tty, TCIFLUSH);
	if (foreground || has_our_mark(keyboard.tty, &now))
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
	if (has_our_mark(tty, &settings)) {
		remove_our_mark(&settings);
		tcsetattr(tty, TCSANOW, &settings);
	}
	close(tty);
}
