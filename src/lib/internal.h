/* What `bench`, `trace` and `test` need beyond the ABI. This header is not installed. */
#ifndef FBL_INTERNAL_H
#define FBL_INTERNAL_H

#include <fbline/types.h>

#include "lib/raster/algorithm.h"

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

/* Applies FBLINE_KERNEL and FBLINE_STRATEGY, or the defaults. A new canvas has done so. */
int fbl_tune_from_environment(struct fbl_canvas *canvas);

/* Sends thin lines through a classic routine. "general" and NULL return to the kernels. */
int fbl_use_algorithm(struct fbl_canvas *canvas, const char *name);

/* Sends thin lines through the reference routine, pixel by pixel. */
void fbl_use_reference(struct fbl_canvas *canvas);

/* Reads each visible byte of the memory itself, never a shadow, for the caller to time. */
void fbl_read_memory(const struct fbl_canvas *canvas);

/* The checksum of the memory itself, never of a shadow. */
uint32_t fbl_checksum_memory(const struct fbl_canvas *canvas);

#endif
