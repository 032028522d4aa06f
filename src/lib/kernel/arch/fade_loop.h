/* fade_level() of kernel/fade.c, in the vectors of blit_loops.h. */
#ifndef FBL_KERNEL_ARCH_FADE_LOOP_H
#define FBL_KERNEL_ARCH_FADE_LOOP_H

#include "lib/kernel/arch/blit_loops.h"

#ifdef __aarch64__
#include <arm_neon.h>
#endif

typedef int16_t signed_halves __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t signed_words __attribute__((vector_size(VECTOR_BYTES)));

/* Each byte of `index` is below 16. */
static TARGET FBL_INLINE halves look_up(halves table, halves index)
{
#if VECTOR_BYTES == 64
	return (halves)_mm512_shuffle_epi8((__m512i)table, (__m512i)index);
#elif VECTOR_BYTES == 32
	return (halves)_mm256_shuffle_epi8((__m256i)table, (__m256i)index);
#elif defined(__aarch64__)
	return (halves)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)index);
#else
	octets found = (octets)index;

	for (size_t i = 0; i < VECTOR_BYTES; i++)
		found[i] = ((octets)table)[found[i]];
	return (halves)found;
#endif
}

/* A channel's new bits. The narrower the lanes, the faster. */
static TARGET FBL_INLINE halves fade_channel(halves old, halves targets,
					     const struct fbl_fade_lanes *fade,
					     enum fbl_fade_lane kind, size_t k)
{
	const bool is_byte = kind == FBL_FADE_BYTES || kind == FBL_FADE_24_BITS;
	const uint16_t shift = is_byte ? (uint16_t)(8 * k) : fade->channels[k].offset;
	const uint16_t mask = is_byte ? 255 : (uint16_t)((1U << fade->channels[k].length) - 1);
	const uint16_t weight = (uint16_t)fade->weight, rest = 256 - weight;

	if (kind == FBL_FADE_TABLES)
		return look_up(load(fade->tables[k]), old >> shift & (uint16_t)(mask * 0x101));
	if (kind == FBL_FADE_WORDS) {
		const words level = (words)old >> shift & mask,
			    target = (words)targets >> shift & mask;
		const words rises = (words)((signed_words)level < (signed_words)target) & 255;

		return (halves)((level * rest + target * weight + rises) >> 8 << shift);
	}

	const halves level = old >> shift & mask, target = targets >> shift & mask;
	const halves rises = (halves)((signed_halves)level < (signed_halves)target) & 255;

	return (level * rest + target * weight + rises) >> 8 << shift;
}

/* The vector at byte `i` of a row. */
static TARGET FBL_INLINE halves fade_vector(const uint8_t *row, size_t i,
					    const struct fbl_fade_lanes *fade,
					    enum fbl_fade_lane kind, size_t count)
{
	const bool swaps = kind == FBL_FADE_HALVES && fade->swaps_bytes;
	const halves old = order_565(load(row + i), swaps);
	const halves targets =
		order_565(load(fade->pixels + (kind == FBL_FADE_24_BITS ? i % 3 : 0)), swaps);
	halves faded = { 0 };

#pragma GCC unroll 4
	for (size_t k = 0; k < 4; k++)
		if (k < 2 || k < count)
			faded |= fade_channel(old, targets, fade, kind, k);
	return order_565(faded, swaps) | load(fade->padding);
}

/* A row's last vector overlaps the one before, so it is read first. */
static TARGET FBL_INLINE void fade_as(uint8_t *pixels, size_t length, size_t stride, int32_t rows,
				      const struct fbl_fade_lanes *fade, enum fbl_fade_lane kind,
				      size_t count)
{
	for (int32_t y = 0; y < rows; y++) {
		uint8_t *row = pixels + (size_t)y * stride;
		const halves last = fade_vector(row, length - VECTOR_BYTES, fade, kind, count);

		for (size_t i = 0; i < length - VECTOR_BYTES; i += VECTOR_BYTES)
			store(row + i, fade_vector(row, i, fade, kind, count));
		store(row + length - VECTOR_BYTES, last);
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
