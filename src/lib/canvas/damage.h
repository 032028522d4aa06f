/* The parts of a buffer that changed, as a few boxes. */
#ifndef FBL_CANVAS_DAMAGE_H
#define FBL_CANVAS_DAMAGE_H

#include "lib/raster/box.h"

#define FBL_DAMAGE_BOXES 16

/* Every drawing call searches its canvas's damage, so that keeps fewer. */
#define FBL_DRAWN_BOXES 8

struct fbl_damage {
	size_t count;
	struct fbl_box boxes[FBL_DAMAGE_BOXES]; /* in the buffer's coordinates; they may overlap */
};

static inline struct fbl_damage fbl_damage_whole(int32_t width, int32_t height)
{
	return (struct fbl_damage){ 1, { { 0, 0, width - 1, height - 1 } } };
}

static inline int64_t fbl_damage_area(struct fbl_box box)
{
	return (int64_t)(box.x1 - box.x0 + 1) * (box.y1 - box.y0 + 1);
}

/* The pixels that one box around both would send beyond what the two send apart. */
static inline int64_t fbl_damage_waste(struct fbl_box a, struct fbl_box b)
{
	return fbl_damage_area(fbl_box_union(a, b)) - fbl_damage_area(a) - fbl_damage_area(b);
}

/* Adds a box, merging it with another where that costs little. Returns the box that holds it. */
struct fbl_box fbl_damage_add(struct fbl_damage *damage, struct fbl_box box);
void fbl_damage_add_all(struct fbl_damage *damage, const struct fbl_damage *more);

#endif
