/* Canvases on video memory, which drawing never reads. */
#ifndef FBL_CANVAS_VIDEO_H
#define FBL_CANVAS_VIDEO_H

#include <fbline/canvas.h>

#include "lib/canvas/damage.h"

/*
 * Marks a wrapped canvas as video memory. From then on it records damage, and moves to a shadow
 * in RAM when a call first needs to read pixels.
 */
void fbl_video_adopt(struct fbl_canvas *canvas);

/* Promises that the picture is black but for its damage, so that a shadow need not read it. */
void fbl_video_assume_black(struct fbl_canvas *canvas);

/* Copies the picture to a shadow, where all drawing then goes. Does nothing if there is one. */
int fbl_video_start_shadow(struct fbl_canvas *canvas);

/*
 * Returns to drawing in video memory, which the caller has brought up to date. The shadow stays if
 * fbl_canvas_changes() needs it.
 */
void fbl_video_stop_shadow(struct fbl_canvas *canvas);

bool fbl_video_has_shadow(const struct fbl_canvas *canvas);
bool fbl_video_has_damage(const struct fbl_canvas *canvas);

/* Returns the damage since the last call. */
struct fbl_damage fbl_video_take_damage(struct fbl_canvas *canvas);

/* Copies a box of the shadow to the same place in `pixels`, in ascending address order. */
void fbl_video_copy_out(const struct fbl_canvas *canvas, struct fbl_box box, uint8_t *pixels,
			size_t stride);

#endif
