/* Finding the pixels that differ from an earlier picture, whatever was drawn in between. */
#ifndef FBL_CANVAS_CHANGES_H
#define FBL_CANVAS_CHANGES_H

#include "lib/kernel/cells.h"

#define FBL_MAX_BOXES 16

struct fbl_boxes {
	size_t count;
	struct fbl_box items[FBL_MAX_BOXES + 1]; /* they may overlap; the last is for merging */
};

/* Adds a box, and merges boxes where that costs little or there would be more than `limit`. */
void fbl_boxes_add(struct fbl_boxes *boxes, struct fbl_box box, size_t limit);

/*
 * Returns at most `limit` boxes around the pixels that differ, and updates `before` there. It looks
 * only at the cells of `within`, unless that is NULL. With no `before`, all of those cells count.
 */
struct fbl_boxes fbl_find_changes(const struct fbl_surface *now, const struct fbl_surface *before,
				  const struct fbl_cells *within, size_t limit);

/* A copy of a picture, with no row padding. The caller frees its pixels. */
int fbl_copy_picture(struct fbl_surface *copy, const struct fbl_surface *picture);

#endif
