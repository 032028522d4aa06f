/* The parts of a buffer that changed, as a few boxes. */
#ifndef FBL_CANVAS_DAMAGE_H
#define FBL_CANVAS_DAMAGE_H

#include "lib/raster/box.h"

#define FBL_DAMAGE_BOXES 8

struct fbl_damage {
	size_t count;
	struct fbl_box boxes[FBL_DAMAGE_BOXES]; /* in the buffer's coordinates; they may overlap */
};

/* Adds a box, merging it with another where that costs little. Returns the box that holds it. */
struct fbl_box fbl_damage_add(struct fbl_damage *damage, struct fbl_box box);

#endif
