#include "lib/kernel/fill.h"

#define BLOCK 16
#define CROWDING_STRIDE 512
#define CROWDED_COLUMN 96
#define NEAR_COLUMN (512 << 10) /* bytes from its first pixel to its last */

static FBL_INLINE void fill_span(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	const size_t length = count * bytes;
	const size_t block = BLOCK * bytes;
	uint8_t pattern[BLOCK * 4];

	if (count < BLOCK) {
		for (size_t i = 0; i < length; i += bytes)
			fbl_store(at + i, pixel, bytes);
		return;
	}
	for (size_t i = 0; i < block; i += bytes)
		fbl_store(pattern + i, pixel, bytes);
	for (size_t i = 0; i + block < length; i += block)
		memcpy(at + i, pattern, block);
	memcpy(at + length - block, pattern, block);
}

void fbl_fill_span(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	FBL_BY_SIZE(bytes, fill_span, at, count, pixel);
}

/*
 * With a stride of a multiple of 512 bytes, a column falls into an eighth of the first-level cache
 * or less. A CPU that fetches for a hundred waiting stores then evicts the first before they are
 * done. A spare store after each pixel halves the number that wait.
 */
static FBL_INLINE void fill_crowded_column(uint8_t *at, size_t stride, size_t count, uint32_t pixel,
					   size_t bytes)
{
	volatile uint32_t spare __attribute__((unused));

	for (size_t i = 0; i != count * stride; i += stride) {
		fbl_store(at + i, pixel, bytes);
		spare = pixel;
	}
}

/* Where the rows are probably in cache, filling both halves at once halves the loop's cost. */
static FBL_INLINE void fill_near_column(uint8_t *at, size_t stride, size_t count, uint32_t pixel,
					size_t bytes)
{
	uint8_t *const middle = at + count / 2 * stride;

	for (size_t i = 0; i != (count + 1) / 2 * stride; i += stride) {
		fbl_store(at + i, pixel, bytes);
		fbl_store(middle + i, pixel, bytes);
	}
}

/* A prefetch starts each fetch sooner than its store would. */
static FBL_INLINE void fill_far_column(uint8_t *at, size_t stride, size_t count, uint32_t pixel,
				       size_t bytes)
{
#pragma GCC unroll 4
	for (size_t i = 0; i < count; i++) {
		__builtin_prefetch(at + i * stride, 1);
		fbl_store(at + i * stride, pixel, bytes);
	}
}

void fbl_fill_column(uint8_t *at, size_t stride, size_t count, uint32_t pixel, size_t bytes)
{
	if (stride % CROWDING_STRIDE == 0 && count > CROWDED_COLUMN)
		FBL_BY_SIZE(bytes, fill_crowded_column, at, stride, count, pixel);
	else if (count * stride <= NEAR_COLUMN)
		FBL_BY_SIZE(bytes, fill_near_column, at, stride, count, pixel);
	else
		FBL_BY_SIZE(bytes, fill_far_column, at, stride, count, pixel);
}

void fbl_fill_bits(const struct fbl_surface *surface, struct fbl_point from, int32_t count,
		   uint32_t pixel)
{
	const int32_t per_byte = 8 / (int32_t)surface->bits, end = from.x + count;
	const uint32_t whole_byte = pixel * (0xff / ((1U << surface->bits) - 1));
	int32_t x = from.x;

	for (; x < end && x % per_byte != 0; x++)
		fbl_surface_put_bits(surface, x, from.y, pixel);

	const int32_t bytes = (end - x) / per_byte;

	memset(fbl_surface_row(surface, from.y) + x / per_byte, (int)whole_byte, (size_t)bytes);
	for (x += bytes * per_byte; x < end; x++)
		fbl_surface_put_bits(surface, x, from.y, pixel);
}
