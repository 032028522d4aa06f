/* Solid areas. Whole bytes are only ever stored, in ascending order. */
#ifndef FBL_KERNEL_FILL_H
#define FBL_KERNEL_FILL_H

#include "kernel/view.h"
#include "raster/box.h"

/* `count` pixels of `bytes` each, side by side. */
void fbl_fill_span(uint8_t *at, size_t count, uint32_t pixel, size_t bytes);

/* A box that lies on the surface. */
void fbl_fill(const struct fbl_surface *surface, struct fbl_box box, uint32_t pixel);

#endif
