/* fade_level() of kernel/fade.c, in vectors. */
#ifndef FBL_KERNEL_ARCH_FADE_LOOP_H
#define FBL_KERNEL_ARCH_FADE_LOOP_H

#include "lib/kernel/arch/blit_loops.h"

#ifdef __aarch64__
#include <arm_neon.h>
#endif

/* Each byte of `index` is below 16. */
SIMD u16v look_up(u16v table, u16v index)
{
#if VECTOR_BYTES == 64
	return (u16v)_mm512_shuffle_epi8((__m512i)table, (__m512i)index);
#elif VECTOR_BYTES == 32
	return (u16v)_mm256_shuffle_epi8((__m256i)table, (__m256i)index);
#elif defined(__aarch64__)
	return (u16v)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)index);
#else
	u8v found = (u8v)index;

	for (size_t i = 0; i < VECTOR_BYTES; i++)
		found[i] = ((u8v)table)[found[i]];
	return (u16v)found;
#endif
}

/* A channel's new bits. The narrower the lanes, the faster. */
SIMD u16v fade_channel(u16v old, u16v targets, const struct fbl_fade_lanes *fade,
		       enum fbl_fade_lane kind, size_t k)
{
	const bool is_byte = kind == FBL_FADE_BYTES || kind == FBL_FADE_24_BITS;
	const uint16_t shift = is_byte ? (uint16_t)(8 * k) : fade->channels[k].offset;
	const uint16_t mask = is_byte ? 255 : (uint16_t)((1U << fade->channels[k].length) - 1);
	const uint16_t weight = (uint16_t)fade->weight, rest = 256 - weight;

	if (kind == FBL_FADE_TABLES)
		return look_up(*(const u16v *)fade->tables[k],
			       old >> shift & (uint16_t)(mask * 0x101));
	if (kind == FBL_FADE_WORDS) {
		const u32v level = (u32v)old >> shift & mask,
			   target = (u32v)targets >> shift & mask;
		const u32v rises = (u32v)((i32v)level < (i32v)target) & 255;

		return (u16v)((level * rest + target * weight + rises) >> 8 << shift);
	}

	const u16v level = old >> shift & mask, target = targets >> shift & mask;
	const u16v rises = (u16v)((i16v)level < (i16v)target) & 255;

	return (level * rest + target * weight + rises) >> 8 << shift;
}

/* The vector at byte `i` of a row. */
SIMD u16v fade_vector(const uint8_t *row, size_t i, const struct fbl_fade_lanes *fade,
		      enum fbl_fade_lane kind, size_t count)
{
	const bool swaps = kind == FBL_FADE_HALVES && fade->swaps_bytes;
	const u16v old = order_565(*(const u16v *)(row + i), swaps);
	const u16v targets = order_565(
		*(const u16v *)(fade->pixels + (kind == FBL_FADE_24_BITS ? i % 3 : 0)), swaps);
	u16v faded = { 0 };

#pragma GCC unroll 4
	for (size_t k = 0; k < 4; k++)
		if (k < 2 || k < count)
			faded |= fade_channel(old, targets, fade, kind, k);
	return order_565(faded, swaps) | *(const u16v *)fade->padding;
}

/* A row's last vector overlaps the one before, so it is read first. */
SIMD void fade_as(uint8_t *pixels, size_t length, size_t stride, int32_t rows,
		  const struct fbl_fade_lanes *fade, enum fbl_fade_lane kind, size_t count)
{
	for (int32_t y = 0; y < rows; y++) {
		uint8_t *row = pixels + (size_t)y * stride;
		const u16v last = fade_vector(row, length - VECTOR_BYTES, fade, kind, count);

		for (size_t i = 0; i < length - VECTOR_BYTES; i += VECTOR_BYTES)
			*(u16v *)(row + i) = fade_vector(row, i, fade, kind, count);
		*(u16v *)(row + length - VECTOR_BYTES) = last;
	}
}

static TARGET void fade_rows(uint8_t *pixels, size_t length, size_t stride, int32_t rows,
			     const struct fbl_fade_lanes *lanes)
{
	const struct fbl_fade_lanes fade = *lanes; /* which the stores cannot change */

	if (fade.kind == FBL_FADE_TABLES)
		fade_as(pixels, length, stride, rows, &fade, FBL_FADE_TABLES, fade.count);
	else if (fade.kind == FBL_FADE_BYTES)
		fade_as(pixels, length, stride, rows, &fade, FBL_FADE_BYTES, 2);
	else if (fade.kind == FBL_FADE_24_BITS)
		fade_as(pixels, length, stride, rows, &fade, FBL_FADE_24_BITS, 2);
	else if (fade.kind == FBL_FADE_HALVES)
		fade_as(pixels, length, stride, rows, &fade, FBL_FADE_HALVES, fade.count);
	else
		fade_as(pixels, length, stride, rows, &fade, FBL_FADE_WORDS, fade.count);
}

#endif
