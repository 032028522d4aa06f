/* The signals that ask the command to end or to stop, turned into events for poll(). */
#ifndef FBL_CLI_COMMON_SIGNALS_H
#define FBL_CLI_COMMON_SIGNALS_H

#include <stdbool.h>

/* Also has fatal signals restore display and keyboard. Reports a failure. */
bool signals_catch(void);

/* Gives the signals their former actions. */
void signals_release(void);

/* Readable after a signal, until signals_drain(). -1 unless signals are being caught. */
int signals_fd(void);
void signals_drain(void);

bool signals_ask_to_quit(void);

/* True once for each Ctrl-Z. */
bool signals_ask_to_stop(void);

/* Stops the process as `number` would by default, and returns when it is continued. */
void signals_stop(int number);

#endif
