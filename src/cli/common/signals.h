/* The signals that ask the command to end or to stop, as events. */
#ifndef FBL_CLI_COMMON_SIGNALS_H
#define FBL_CLI_COMMON_SIGNALS_H

#include <poll.h>
#include <stdbool.h>

#define SIGNAL_FDS 2

enum signal_event {
	SIGNAL_NONE,
	SIGNAL_RESIZE,
	SIGNAL_STOP,   /* from a Ctrl-Z until signals_stop() or a SIGCONT */
	SIGNAL_QUIT,   /* from then on */
	SIGNAL_FAILED, /* already reported */
};

/*
 * Also has fatal signals restore display and keyboard. Reports a failure. It blocks SIGTSTP, which
 * a child process must unblock.
 */
bool signals_catch(void);

/* Gives the signals their former actions. */
void signals_release(void);

/* A poll() that a caught signal ends too. It fills in the first SIGNAL_FDS items itself. */
enum signal_event signals_poll(struct pollfd *watched, nfds_t count, int timeout_ms);

/*
 * Stops the process as `number` would by default, unless a SIGCONT has cancelled its SIGTSTP.
 * Keyboard and terminal are given back meanwhile. Returns false if it was woken only to quit.
 */
bool signals_stop(int number);

#endif
