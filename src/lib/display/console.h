/* The virtual terminal. A process has one, which all of its displays share. */
#ifndef FBL_DISPLAY_CONSOLE_H
#define FBL_DISPLAY_CONSOLE_H

#include "lib/display/display.h"

/* Real-time signals leave SIGUSR1 and SIGUSR2 to the program, and mark a console as fbline's. */
#define FBL_RELEASE_SIGNAL (SIGRTMIN + 6)
#define FBL_ACQUIRE_SIGNAL (SIGRTMIN + 7)

/* Opens the process's own console, or else the foreground one. Returns -1 if there is neither. */
int fbl_console_open(void);

/* Whether the process was started from a console, as opposed to ssh or a service. */
bool fbl_console_is_own(void);

/* Fails with EBUSY if a program other than fbline has taken the console to show a picture. */
int fbl_console_check_owner(const struct fbl_node *node);

/*
 * For a picture that outlasts the process: turns the console's blanking timer off. Fails with EBUSY
 * if the process has its own console and that is not in the foreground.
 */
int fbl_console_prepare_to_keep(const struct fbl_node *node);

/* Takes the console for a display, if it is available. It is no error if there is none. */
int fbl_console_join(struct fbl_display *display);

/* For a display that is no longer in fbl_displays. */
void fbl_console_leave(struct fbl_display *display);

void fbl_console_take(void);
void fbl_console_release_if_unused(void);

/* Puts the console into graphics mode, if it was taken. It must be in the foreground. */
bool fbl_console_hide_text(void);

/*
 * Returns the console to text and to automatic switching, and discards unread keys.
 * Async-signal-safe and idempotent.
 */
void fbl_console_restore(void);

/* Whether fbl_console_take() left the console printing text. */
bool fbl_console_may_print(void);

/* Also true when there is no console to follow. */
bool fbl_console_is_foreground(void);

/* Readable while there is an event. */
int fbl_console_fd(void);

/* Whether there was one. A switch away sets `must_release`, and waits until it is allowed. */
bool fbl_console_read_event(bool *must_release);
void fbl_console_allow_switch(void);

#endif
