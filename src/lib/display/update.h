/*
 * Displays whose driver copies or transmits the picture. There each byte sent costs, so the marked
 * cells are compared with what the screen shows, and only boxes around the differences go. A
 * page that is a copy of some other screen goes in boxes too, but with no comparing.
 */
#ifndef FBL_DISPLAY_UPDATE_H
#define FBL_DISPLAY_UPDATE_H

#include "lib/display/display.h"

static inline bool fbl_needs_updates(const struct fbl_display *display)
{
	return display->is_manual_update || display->pages[0].is_copy;
}

/* A page, with the picture's size and format. */
struct fbl_surface fbl_page_surface(const struct fbl_display *display, unsigned page);

/* Copies all that the screen shows, on any display. */
int fbl_read_screen(struct fbl_display *display, const struct fbl_surface *to);

/* Takes the picture to be on show, unless there is a record already. */
int fbl_update_start(struct fbl_display *display);

int fbl_update_changes(struct fbl_display *display, const struct fbl_cells *cells);
int fbl_update_all(struct fbl_display *display);

#endif
