/* The keys of the command's own terminal, while a picture is on show. */
#ifndef FBL_CLI_COMMON_KEYBOARD_H
#define FBL_CLI_COMMON_KEYBOARD_H

#include <stdbool.h>

enum keyboard_use {
	KEYBOARD_SILENT, /* keys are not echoed */
	KEYBOARD_READ,	 /* and can be read singly */
	KEYBOARD_LENT, /* a child has them, and its settings are lifted while the job is stopped */
};

/* Having no terminal is normal. */
void keyboard_open(enum keyboard_use use);
void keyboard_close(void);

/* Turns the echo off, unless the job is in the background. Returns what to poll, or -1. */
int keyboard_take(void);

/* The next key, once that descriptor is readable; or -1. */
int keyboard_read(void);

/* Drops unread keys, which are not for the shell, and restores the settings. Async-signal-safe. */
void keyboard_give_back(void);

/* Whether `fd` is the terminal. */
bool keyboard_is(int fd);
bool keyboard_is_foreground(void);

/* Undoes keyboard_take() of a process that was killed. */
void keyboard_repair(const char *path);

#endif
