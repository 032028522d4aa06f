/* What happens to a display between frames: console switches, suspension, unplugging. */
#ifndef FBL_DISPLAY_EVENTS_H
#define FBL_DISPLAY_EVENTS_H

#include "lib/display/display.h"

/*
 * Creates the descriptor for the caller's event loop, and activates the display if its console is
 * in the foreground.
 */
int fbl_events_start(struct fbl_display *display);
void fbl_events_stop(struct fbl_display *display);

/* Makes the descriptor readable at `next_frame` or `next_check`, whichever comes next. */
int fbl_events_set_timer(struct fbl_display *display, int64_t now);

#endif
