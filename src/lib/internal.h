/* What the command needs beyond the ABI. This header is not installed. */
#ifndef FBL_INTERNAL_H
#define FBL_INTERNAL_H

#include <fbline/display.h>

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

/* Chooses the routine for thin lines. NULL is `auto`: the fastest way to Bresenham's pixels. */
void fbl_use_algorithm(struct fbl_canvas *canvas, const struct fbl_algorithm *algorithm);

/* Draws everything in the plainest way, which every faster one must equal. */
void fbl_use_reference(struct fbl_canvas *canvas);

/* How fbl_line() draws this line: "bresenham", "fixed-point", "span" or a routine's name. */
const char *fbl_line_method(const struct fbl_canvas *canvas, const struct fbl_segment *segment);

/* How the latest fbl_segments() of two lines or more drew: "direct", "bands" or "mask". */
const char *fbl_last_strategy(const struct fbl_canvas *canvas);

/* Reads each visible byte of the memory itself, never a shadow, for the caller to time. */
void fbl_read_memory(const struct fbl_canvas *canvas);

/* Where a copy in RAM stands in for a display's memory, reads that memory into it. */
int fbl_read_back(struct fbl_display *display);

/* The checksum of the memory itself, never of a shadow. */
uint32_t fbl_checksum_memory(const struct fbl_canvas *canvas);

#endif
