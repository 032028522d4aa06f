/* The signals that ask the command to end or to stop, turned into events for poll(). */
#ifndef FBL_CLI_COMMON_SIGNALS_H
#define FBL_CLI_COMMON_SIGNALS_H

#include <stdbool.h>

/*
 * Also has fatal signals restore display and keyboard. Reports a failure. It blocks SIGTSTP, which
 * a child process must unblock.
 */
bool signals_catch(void);

/* Gives the signals their former actions. */
void signals_release(void);

/* Readable after a signal, until signals_drain(). -1 unless signals are being caught. */
int signals_fd(void);
void signals_drain(void);

bool signals_ask_to_quit(void);

/* True from a Ctrl-Z until signals_stop() or a SIGCONT. */
bool signals_ask_to_stop(void);

/* Stops the process as `number` would by default, unless a SIGCONT has cancelled its SIGTSTP. */
void signals_stop(int number);

#endif
