/*
 * The way from a display's picture, which is in RAM, to its pages of video memory. A present sends
 * the cells that the canvas has marked. Outside a frame the front page is the canvas's mirror.
 */
#ifndef FBL_DISPLAY_FRAME_H
#define FBL_DISPLAY_FRAME_H

#include "lib/display/display.h"

/*
 * Makes the canvas: black, or what the first page holds if a flag keeps that. `format` is the
 * config's, which decides with the driver whether the canvas has one bit.
 */
int fbl_frame_init(struct fbl_display *display, uint32_t format);
void fbl_frame_finish(struct fbl_display *display);

/* Once the screen is acquired, and before it is released. */
int fbl_frame_resume(struct fbl_display *display);
void fbl_frame_pause(struct fbl_display *display);

/* Shows what was drawn since the last call, by a page flip if the display is double-buffered. */
int fbl_frame_flip(struct fbl_display *display);

/* The same, unless there is nothing new. */
int fbl_frame_present(struct fbl_display *display);

/* Makes all later drawing part of a frame, and adds a second page if the device has room. */
void fbl_frame_start_flipping(struct fbl_display *display);

/* At the end, shows what was never presented if the picture outlasts the program. */
void fbl_frame_leave_picture(struct fbl_display *display);

#endif
