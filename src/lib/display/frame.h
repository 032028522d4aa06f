/* Copying a canvas's changes to the pages of video memory, and showing them. */
#ifndef FBL_DISPLAY_FRAME_H
#define FBL_DISPLAY_FRAME_H

#include "lib/display/display.h"

/* Shows what was drawn since the last call, by a page flip if the display is double-buffered. */
int fbl_frame_show(struct fbl_display *display);

/* Moves drawing to the shadow for good, and adds a second page if the device has room. */
int fbl_frame_start_flipping(struct fbl_display *display);

/* For a display that is copied: notes the picture, which later frames are compared with. */
int fbl_frame_start_comparing(struct fbl_display *display);

/* Sends the whole picture to the front page, as after a console switch. */
int fbl_frame_repaint(struct fbl_display *display);

/* Waits until a pending flip completes or times out. */
void fbl_frame_wait_for_flip(struct fbl_display *display);

/* At the end, shows a kept picture that was never presented, as a mapping would have. */
void fbl_frame_finish_kept(struct fbl_display *display);

#endif
