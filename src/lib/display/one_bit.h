/* A canvas of one bit on a device with wider pixels, between whose pictures these convert. */
#ifndef FBL_DISPLAY_ONE_BIT_H
#define FBL_DISPLAY_ONE_BIT_H

#include "lib/display/display.h"

/* Moves what was drawn on `canvas` to `wide`. */
void fbl_widen(const struct fbl_display *display);

/* Sets the pixels of `bits` that the panel lights for `wide`. */
void fbl_narrow(const struct fbl_display *display, const struct fbl_surface *bits,
		const struct fbl_surface *wide);

#endif
