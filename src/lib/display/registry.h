/* The list of open device displays. */
#ifndef FBL_DISPLAY_REGISTRY_H
#define FBL_DISPLAY_REGISTRY_H

#include "lib/display/display.h"

/* The links are atomic, so that a signal handler can walk the list. */
extern struct fbl_display *_Atomic fbl_displays;

void fbl_registry_add(struct fbl_display *display);
void fbl_registry_remove(const struct fbl_display *display);

#endif
