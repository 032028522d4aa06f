/*
 * The display behind a screen. With --persist it may go and come back: its canvas then
 * outlasts it, and the next display shows that.
 */
#ifndef FBL_CLI_COMMON_TARGET_H
#define FBL_CLI_COMMON_TARGET_H

#include "cli/common/options.h"

struct display_target {
	const struct options *options;
	struct fbl_display *display; /* NULL while --persist waits for one */
	struct fbl_canvas *picture;  /* for --persist, else NULL */
	int64_t next_try;	     /* in milliseconds, while there is no display */
	const char *warned;	     /* the warning that was printed last */
	char reason[512];	     /* the reason for waiting that was printed last */

	/* If set, a new display gets a canvas of its own size, which this fills. */
	bool (*redraw)(void *context);
	void *context;
};

/*
 * These return false after a failure, which they report. With --persist, having no display is none.
 * target_open() then tries again, once `next_try` has come.
 */
bool target_open(struct display_target *target);

/* Makes a call such as fbl_display_dispatch(), if there is a display. */
bool target_call(struct display_target *target, int (*call)(struct fbl_display *display));

/* For a run that ends before any display has come: makes a canvas to draw on unseen. */
bool target_give_up(struct display_target *target);

/* For memory: makes a canvas of another size, and calls `redraw`. */
bool target_resize(struct display_target *target, struct fbl_video_mode mode);

/* NULL until the first display has come. */
struct fbl_canvas *target_canvas(const struct display_target *target);

void target_close(struct display_target *target);

#endif
