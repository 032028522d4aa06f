/* Finding the pixels that differ from an earlier picture, whatever was drawn in between. */
#ifndef FBL_CANVAS_CHANGES_H
#define FBL_CANVAS_CHANGES_H

#include <fbline/canvas.h>

#include "lib/canvas/damage.h"

/* Allocates a copy of the picture, for free(). A canvas on video memory moves to its shadow. */
int fbl_changes_start(struct fbl_canvas *canvas, uint8_t **previous);

/* Makes `previous` what the canvas's video memory holds. */
void fbl_changes_copy_video(const struct fbl_canvas *canvas, uint8_t *previous);

/* Returns at most `limit` boxes around the changes in `within`, and updates `previous` there. */
struct fbl_damage fbl_changes_find(const struct fbl_canvas *canvas, uint8_t *previous,
				   const struct fbl_damage *within, size_t limit);

#endif
