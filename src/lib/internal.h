/* What the command needs beyond the ABI. This header is not installed. */
#ifndef FBL_INTERNAL_H
#define FBL_INTERNAL_H

#include <fbline/display.h>
#include <stdio.h>

#include "lib/pixel/pack.h"
#include "lib/raster/line/algorithm.h"
#include "lib/raster/line/clip.h"

/* The kernels that this CPU can run, best first. NULL past the last. */
const char *fbl_kernel_name_at(size_t index);
const char *fbl_kernel_in_use(const struct fbl_canvas *canvas);
int fbl_use_kernel(struct fbl_canvas *canvas, const char *name);

/*
 * The ways to draw a batch, "auto" first. NULL past the last. A pinned one is used for every
 * batch that it can draw, however small.
 */
const char *fbl_strategy_name_at(size_t index);
const char *fbl_strategy_in_use(const struct fbl_canvas *canvas);
int fbl_use_strategy(struct fbl_canvas *canvas, const char *name);

/* Fails for an FBLINE_KERNEL or FBLINE_STRATEGY that a new canvas would ignore. */
int fbl_check_environment(void);

/* A private enum fbl_display_flag: memory stands in for a display, so it has a refresh. */
#define FBL_DISPLAY_PACED (UINT32_C(1) << 30)

/* For an option or a variable: auto, drm[:NODE], fb[:NODE] or mem. `node` points into `text`. */
bool fbl_parse_target(const char *text, enum fbl_display_kind *kind, const char **node);

/* WxH, or with `takes_rate` also WxH@HZ. Returns NULL, or what was expected. */
const char *fbl_parse_mode(const char *text, bool takes_rate, struct fbl_video_mode *mode);

/* Chooses the routine for thin lines. NULL is `auto`: the fastest way to Bresenham's pixels. */
void fbl_use_algorithm(struct fbl_canvas *canvas, const struct fbl_algorithm *algorithm);

/* Draws everything in the plainest way, which every faster one must equal. */
void fbl_use_reference(struct fbl_canvas *canvas);

/* How a call of `count` lines draws this one: "bresenham", "fixed-point", "span" or a routine. */
const char *fbl_line_method(const struct fbl_canvas *canvas, const struct fbl_segment *segment,
			    size_t count);

/* How the latest fbl_segments() of two lines or more drew: "direct", "bands" or "mask". */
const char *fbl_last_strategy(const struct fbl_canvas *canvas);

/* Appends the buffer to a stream of binary PPMs, and flushes it. */
int fbl_put_ppm(const struct fbl_canvas *canvas, FILE *file);

/*
 * Wraps the memory that is on show in a new, unrotated canvas, to test or time that memory itself.
 * Stores through it bypass the picture, so they call for fbl_display_repaint().
 */
int fbl_display_wrap_memory(struct fbl_display *display, struct fbl_canvas **out);
int fbl_display_repaint(struct fbl_display *display);

/*
 * Reads the screen again into the canvas of an FBL_DISPLAY_SNAPSHOT. -ESTALE: its size, format or
 * owner has changed, or it is off, so close the display and open another.
 */
int fbl_display_refresh_snapshot(struct fbl_display *display);

/* Whether the picture is copied or widened on its way, so that nothing goes straight to the screen.
 */
bool fbl_display_is_copied(const struct fbl_display *display);

/*
 * For a picture that outlasts its display. From now on this one shows `canvas`, which is its own
 * or that of a closed display, at the top left. The caller destroys it, after closing the display.
 */
void fbl_display_borrow_canvas(struct fbl_display *display, struct fbl_canvas *canvas);

#endif
