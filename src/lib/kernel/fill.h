/* Solid areas. Whole bytes are only ever stored, in ascending order. */
#ifndef FBL_KERNEL_FILL_H
#define FBL_KERNEL_FILL_H

#include "lib/kernel/target.h"

/* A word full of a pixel of 1, 2 or 4 bytes, in memory's order. */
static FBL_INLINE uint32_t fbl_repeat_pixel(uint32_t pixel, size_t bytes)
{
	return htole32(pixel * (bytes == 1 ? 0x01010101 : bytes == 2 ? 0x10001 : 1));
}

/* `count` pixels of `bytes` each, side by side. */
typedef void fbl_span_filler(uint8_t *at, size_t count, uint32_t pixel, size_t bytes);
fbl_span_filler fbl_fill_span;

/* The same for pixels smaller than a byte. */
void fbl_fill_bits(const struct fbl_surface *surface, struct fbl_point from, int32_t count,
		   uint32_t pixel);

/* `count` pixels that are `stride` bytes apart. */
void fbl_fill_column(uint8_t *at, size_t stride, size_t count, uint32_t pixel, size_t bytes);

#endif
