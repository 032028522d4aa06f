/* The kernel for any CPU. */
#include "kernel/kernel.h"

static void mark(const struct fbl_mask *mask, const struct fbl_ray *rays, size_t count)
{
	for (const struct fbl_ray *ray = rays; ray < rays + count; ray++) {
		const struct fbl_plane plane = mask->planes[ray->steep];
		const int64_t slope = ray->slope;
		const ptrdiff_t end = plane.origin + ray->start + ray->count;
		uint32_t *const words = mask->words;
		int64_t position = ray->position;

		for (ptrdiff_t i = plane.origin + ray->start; i < end; i++) {
			words[i + (ptrdiff_t)(position >> 37) * plane.pitch] |=
				1U << (position >> 32 & 31);
			position += slope;
		}
	}
}

/* Swaps the two off-diagonal quarters of the block, then those of each quarter, and so on. */
void fbl_transpose_portable(const uint32_t *from, uint32_t *to)
{
	uint32_t block[FBL_STRIP];
	uint32_t low = 0xffff;

	memcpy(block, from, sizeof(block));
#pragma GCC unroll 5
	for (uint32_t size = FBL_STRIP / 2; size > 0; size /= 2) {
		for (uint32_t first = 0; first < FBL_STRIP; first += 2 * size) {
			for (uint32_t i = first; i < first + size; i++) {
				const uint32_t differ = (block[i] >> size ^ block[i + size]) & low;

				block[i] ^= differ << size;
				block[i + size] ^= differ;
			}
		}
		low ^= low << size / 2;
	}
	for (size_t i = 0; i < FBL_STRIP; i++)
		to[i] |= block[i];
}

/* For each byte, where its eight stores go: to their own bit if that is set, else to the lowest. */
#define LOWEST(b) \
	((b)&1 ? 0 : (b)&2 ? 1 : (b)&4 ? 2 : (b)&8 ? 3 : (b)&16 ? 4 : (b)&32 ? 5 : (b)&64 ? 6 : 7)
#define TARGET(b, bit) ((b) >> (bit)&1 ? (bit) : LOWEST(b))
#define ROW(b)                                                                        \
	{                                                                             \
		TARGET(b, 0), TARGET(b, 1), TARGET(b, 2), TARGET(b, 3), TARGET(b, 4), \
			TARGET(b, 5), TARGET(b, 6), TARGET(b, 7)                      \
	}
#define ROWS_4(b) ROW(b), ROW((b) + 1), ROW((b) + 2), ROW((b) + 3)
#define ROWS_16(b) ROWS_4(b), ROWS_4((b) + 4), ROWS_4((b) + 8), ROWS_4((b) + 12)
#define ROWS_64(b) ROWS_16(b), ROWS_16((b) + 16), ROWS_16((b) + 32), ROWS_16((b) + 48)

static const uint8_t targets[256][8] = { ROWS_64(0), ROWS_64(64), ROWS_64(128), ROWS_64(192) };

static FBL_INLINE void expand(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
			      uint32_t pixel, size_t bytes)
{
	for (size_t i = 0; i < count; i++) {
		uint8_t *at = row + i * FBL_STRIP * bytes;
		uint32_t word = words[(ptrdiff_t)i * pitch];

		if (!word)
			continue;
#pragma GCC unroll 4
		for (size_t part = 0; part < 4; part++, word >>= 8) {
			const uint8_t *target = targets[word & 0xff];

			if (!(word & 0xff))
				continue;
#pragma GCC unroll 8
			for (size_t bit = 0; bit < 8; bit++)
				fbl_store(at + (8 * part + target[bit]) * bytes, pixel, bytes);
		}
	}
}

void fbl_expand_portable(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
			 uint32_t pixel, size_t bytes)
{
	FBL_BY_SIZE(bytes, expand, row, words, pitch, count, pixel);
}

const struct fbl_kernel fbl_kernel_portable = {
	.name = "portable",
	.mark = mark,
	.transpose = fbl_transpose_portable,
	.expand = fbl_expand_portable,
};
