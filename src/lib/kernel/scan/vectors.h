/* The operations that an instruction set must supply to the scan converter. */
#ifndef FBL_KERNEL_SCAN_VECTORS_H
#define FBL_KERNEL_SCAN_VECTORS_H

#include "lib/kernel/paint.h"
#include "lib/kernel/simd.h"

#if defined(__SSE2__) || defined(__ARM_NEON) || defined(__ALTIVEC__) || defined(__VX__)
#define HAS_VECTORS true
#else
#define HAS_VECTORS false
#endif

#define LITTLE (BYTE_ORDER == LITTLE_ENDIAN)

/* The 16 lanes take PARTS vectors at 16 bits each, and twice as many at 32. */
#define PARTS (2 * FBL_SAMPLES / VECTOR_BYTES)
#define PART_LANES (FBL_SAMPLES / PARTS)
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares `i` */
#define FOR_EACH(i, count) _Pragma("GCC unroll 8") for (int32_t i = 0; i < (count); i++)

/* Columns `left` to `right` - 1 in each lane. */
struct span {
	i16v left[PARTS], right[PARTS];
};

SIMD i16v min16(i16v a, i16v b);
SIMD i16v max16(i16v a, i16v b);
SIMD int32_t highest(i16v not_negative);
SIMD bool any(i16v mask);

/* Joins two vectors, clamped to 0..32767. lanes_of(i) tells where each of vector i goes. */
SIMD i16v narrow(i32v first, i32v second);
SIMD i32v lanes_of(int32_t i);

/* The samples of a span in each pixel of the block that starts at `column`. */
SIMD fbl_u16x8 count_samples(const struct span *span, int32_t column);

/* Sets the bits of a span, which lies in pixels `first` to `last`. */
SIMD void set_bits(struct fbl_block_bits *row, const struct span *span, int32_t first,
		   int32_t last);

/* The bits that are set in each pixel. */
SIMD fbl_u16x8 count_bits(const struct fbl_block_bits *block);

/* Blends a block of 4-byte pixels, and sets `padding` in those with any coverage. */
SIMD void blend_bytes(uint8_t *at, fbl_u16x8 coverage, fbl_u16x8 weights, uint32_t channels,
		      uint32_t padding);

/* The top halves of the elements: in each 16 bytes, two from `a` and then two from `b`. */
SIMD i32v high_words(u64v a, u64v b)
{
#if VECTOR_BYTES == 32
	return (i32v)SHUFFLE(i32v, (f32v)a, (f32v)b, 1, 3, 9, 11, 5, 7, 13, 15);
#else
	return (i32v)SHUFFLE(i32v, (f32v)a, (f32v)b, LITTLE, LITTLE + 2, LITTLE + 4, LITTLE + 6);
#endif
}

SIMD i16v reversed(i16v a)
{
#if VECTOR_BYTES == 32
	return SHUFFLE(i16v, a, a, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
#else
	const i32v pairs = SHUFFLE(i32v, (i32v)a, (i32v)a, 3, 2, 1, 0);

	return (i16v)((u32v)pairs << 16 | (u32v)pairs >> 16);
#endif
}

SIMD i16v splat16(int32_t value)
{
	return (i16v){ 0 } + (int16_t)value;
}

/* All ones in the lanes before `count`, which is from 0 to 16. */
SIMD i16v first_lanes(ptrdiff_t count, int32_t part)
{
	static const int16_t ones[2 * FBL_SAMPLES] = { -1, -1, -1, -1, -1, -1, -1, -1,
						       -1, -1, -1, -1, -1, -1, -1, -1 };

	return ((const i16v *)&ones[FBL_SAMPLES - count])[part];
}

/* All ones for rows `top` to `bottom` - 1, where lane 0 is `row`. */
SIMD i16v lanes_between(int32_t top, int32_t bottom, int32_t row, int32_t part)
{
	const i16v rows = narrow(lanes_of(2 * part), lanes_of(2 * part + 1)) + splat16(row);

	return (rows < splat16(bottom)) & ~(rows < splat16(top));
}

#endif
