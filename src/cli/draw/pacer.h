/* When to show a picture that is drawn bit by bit, and how to wait in between. */
#ifndef FBL_CLI_DRAW_PACER_H
#define FBL_CLI_DRAW_PACER_H

#include "cli/common/screen.h"

struct pacer {
	struct screen *screen; /* or NULL */
	bool live;
	bool quit;   /* a person has asked to end */
	bool framed; /* the scene uses `frame`, so drawing shows only at that command */
	bool dirty;  /* there may be drawing to show */
	int64_t shown_at, polled_at;
};

struct pacer pacer_for(struct screen *screen);

/* Milliseconds until pending drawing must be shown, or -1 if there is no deadline. */
int64_t pacer_time_to_show(const struct pacer *pacer);

/* Whether it is time to check for signals and console switches. */
bool pacer_must_poll(const struct pacer *pacer);

/* These return false to stop: on a failure, which is reported, or on `quit`. */
bool pacer_show(struct pacer *pacer);
bool pacer_show_for(struct pacer *pacer, int64_t ms);

/* As screen_wait(). With no screen it takes no timeout. */
bool pacer_wait(struct pacer *pacer, int fd, int64_t timeout_ms, bool *ready);

#endif
