/* Canvases that mark what they draw, as display/ sees them. */
#ifndef FBL_CANVAS_TRACKED_H
#define FBL_CANVAS_TRACKED_H

#include <fbline/canvas.h>

#include "lib/canvas/damage.h"

/* The picture starts undefined. `fourcc` may be 0. */
int fbl_canvas_create_tracked(struct fbl_canvas **out, int32_t width, int32_t height,
			      const struct fbl_layout *layout, uint32_t fourcc);

/* The canvas owns it. NULL if the canvas is not tracked. */
struct fbl_damage *fbl_canvas_damage(const struct fbl_canvas *canvas);

/*
 * Until the next clear of the whole canvas, thin opaque lines are also stored in these pixels, in
 * the picture's format. Nothing reads them. NULL: there is no mirror.
 */
void fbl_canvas_set_mirror(struct fbl_canvas *canvas, uint8_t *pixels, size_t stride);

/* Whether the two have the same buffer size, format and rotation. */
bool fbl_canvases_match(const struct fbl_canvas *a, const struct fbl_canvas *b);

/* Blits a box of the buffer of `from` to the same drawing coordinates of `to`. */
int fbl_blit_buffer_box(struct fbl_canvas *to, const struct fbl_canvas *from, struct fbl_box box);

#endif
