/* Solid areas. Whole bytes are only ever stored, in ascending order. */
#ifndef FBL_KERNEL_FILL_H
#define FBL_KERNEL_FILL_H

#include "lib/kernel/target.h"

/* A word full of a pixel of 1, 2 or 4 bytes, in memory's order. */
static FBL_INLINE uint32_t fbl_repeat_pixel(uint32_t pixel, size_t bytes)
{
	return htole32(pixel * (bytes == 1 ? 0x01010101 : bytes == 2 ? 0x10001 : 1));
}

/* XORs with a repeated word, in the widest vectors that the caller is compiled for. */
static FBL_INLINE void fbl_xor_bytes(uint8_t *at, size_t length, uint32_t word)
{
	uint32_t block __attribute__((vector_size(32)));
	size_t done = 0;

#pragma GCC unroll 4
	for (; done + sizeof(block) <= length; done += sizeof(block)) {
		memcpy(&block, at + done, sizeof(block));
		block ^= word;
		memcpy(at + done, &block, sizeof(block));
	}
	for (; done < length; done++)
		at[done] ^= (uint8_t)(le32toh(word) >> 8 * (done % 4));
}

/* `count` pixels of `bytes` each, side by side. */
typedef void fbl_span_filler(uint8_t *at, size_t count, uint32_t pixel, size_t bytes);
fbl_span_filler fbl_fill_span;
fbl_span_filler fbl_xor_span; /* not for 3 bytes; it reads too */

/* The same for pixels smaller than a byte. */
void fbl_fill_bits(const struct fbl_surface *surface, struct fbl_point from, int32_t count,
		   uint32_t pixel);

/* `count` pixels that are `stride` bytes apart. */
void fbl_fill_column(uint8_t *at, size_t stride, size_t count, uint32_t pixel, size_t bytes);

#endif
