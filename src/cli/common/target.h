/* The display behind a screen. It may go and come back, and its canvas outlasts it. */
#ifndef FBL_CLI_COMMON_TARGET_H
#define FBL_CLI_COMMON_TARGET_H

#include "cli/common/options.h"

struct display_target {
	const struct options *options;
	struct fbl_display_config config;
	struct fbl_display *display; /* NULL while --persist waits for one */
	struct fbl_canvas *canvas;   /* NULL until the first display has come */
	int64_t next_try;	     /* in milliseconds, while there is no display */
	const char *warned;	     /* the warning that was printed last */
	char reason[512];	     /* the reason for waiting that was printed last */

	/* If set, a new display gets a canvas of its own size, which this fills. */
	bool (*redraw)(void *context);
	void *context;
};

void target_init(struct display_target *target, const struct options *options);

/*
 * These return false after a failure, which they report. With --persist, having no display is none.
 * target_open() then tries again, once `next_try` has come.
 */
bool target_open(struct display_target *target);

/* Makes a call such as fbl_display_dispatch(), if there is a display. */
bool target_call(struct display_target *target, int (*call)(struct fbl_display *display));

/* Puts memory in the place of the display, or of the wait for one. */
bool target_open_memory(struct display_target *target, struct fbl_video_mode mode);

void target_close(struct display_target *target);

#endif
