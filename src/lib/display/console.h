/* The virtual terminal. A process has one, which all of its displays share. */
#ifndef FBL_DISPLAY_CONSOLE_H
#define FBL_DISPLAY_CONSOLE_H

#include "lib/display/display.h"

/* Real-time signals leave SIGUSR1 and SIGUSR2 to the program, and mark a console as fbline's. */
#define FBL_RELEASE_SIGNAL (SIGRTMIN + 6)
#define FBL_ACQUIRE_SIGNAL (SIGRTMIN + 7)

enum fbl_console_event {
	FBL_CONSOLE_QUIET,
	FBL_CONSOLE_WANTED, /* a switch away waits for fbl_console_answer() */
	FBL_CONSOLE_RETURNED,
};

/* Opens the process's own console, or with none the one in front. -1 if there is neither. */
int fbl_console_open(void);

/* Whether the process was started from a console, as opposed to ssh or a service. */
bool fbl_console_is_own(void);

/* Fails with EBUSY if a program other than fbline has taken the console to show a picture. */
int fbl_console_check_owner(const struct fbl_node *node);

/* Fails with EBUSY if the process has a console of its own, and another is on show. */
int fbl_console_check_in_front(const struct fbl_node *node);

/* Takes the console for a display, if it can be had. Having none is no failure. */
int fbl_console_join(struct fbl_display *display);

/* For a display that is no longer in fbl_displays. */
void fbl_console_leave(struct fbl_display *display);

void fbl_console_take(void);
void fbl_console_give_back_if_unused(void);

/* Puts a console that was taken, and is in front, into graphics mode. */
bool fbl_console_hide_text(void);

/* Returns the console to text and to automatic switching. Async-signal-safe and idempotent. */
void fbl_console_restore(void);

/* Whether fbl_console_take() left the console printing text. */
bool fbl_console_may_print(void);

/* Also true when there is no console to follow. */
bool fbl_console_is_in_front(void);

/* Readable while there is an event. */
int fbl_console_fd(void);
enum fbl_console_event fbl_console_read_event(void);
void fbl_console_answer(bool allow_switch);

#endif
