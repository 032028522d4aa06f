/* A kernel's loops for blits, written once for any vector width. */
#ifndef FBL_KERNEL_ARCH_BLIT_LOOPS_H
#define FBL_KERNEL_ARCH_BLIT_LOOPS_H

#include "lib/kernel/simd.h"

/* A quarter turn prefetches this many pixels ahead. */
#define TURN_AHEAD 64

#define PIXELS ((size_t)VECTOR_BYTES / 2)

/* index(i, ...) for each i of a vector with that many elements. */
#define LIST_2(index, i, ...) index(i, __VA_ARGS__), index((i) + 1, __VA_ARGS__)
#define LIST_4(index, i, ...) LIST_2(index, i, __VA_ARGS__), LIST_2(index, (i) + 2, __VA_ARGS__)
#define LIST_8(index, i, ...) LIST_4(index, i, __VA_ARGS__), LIST_4(index, (i) + 4, __VA_ARGS__)
#define LIST_16(index, i, ...) LIST_8(index, i, __VA_ARGS__), LIST_8(index, (i) + 8, __VA_ARGS__)
#define LIST_32(index, i, ...) LIST_16(index, i, __VA_ARGS__), LIST_16(index, (i) + 16, __VA_ARGS__)

#if VECTOR_BYTES == 64
#define LIST_u32v LIST_16
#define LIST_u16v LIST_32
#elif VECTOR_BYTES == 32
#define LIST_u32v LIST_8
#define LIST_u16v LIST_16
#else
#define LIST_u32v LIST_4
#define LIST_u16v LIST_8
#endif

/* Element i of the result is element index(i, option) of `a` and `b` side by side. */
#define PERMUTE(type, a, b, index, option) \
	(u16v) SHUFFLE(type, (type)(a), (type)(b), LIST_##type(index, 0, option))

#define EVERY_OTHER(i, first) (2 * (i) + (first))
#define BACKWARDS(i, count) ((count)-1 - (i))

/* Within each 16 bytes, from the two vectors in turn: their first halves, or else their second. */
#define WORDS_IN_TURN(i, second) \
	((i) % 2 * VECTOR_BYTES / 4 + (i) / 4 * 4 + (i) % 4 / 2 + 2 * (second))
#define HALVES_IN_TURN(i, second) \
	((i) % 2 * VECTOR_BYTES / 2 + (i) / 8 * 8 + (i) % 8 / 2 + 4 * (second))

/* PIXELS pixels, with 16 bits for each pair of channels. */
struct pairs {
	u16v green_blue, alpha_red;
};

SIMD struct pairs load_pairs(const uint8_t *at)
{
	const u16v first = *(const u16v *)at, second = *(const u16v *)(at + VECTOR_BYTES);

	return (struct pairs){ PERMUTE(u16v, first, second, EVERY_OTHER, 0),
			       PERMUTE(u16v, first, second, EVERY_OTHER, 1) };
}

/* Most of a logo is opaque or empty, and needs no blending. */
enum opacity {
	EMPTY,
	MIXED,
	SOLID,
};

SIMD enum opacity opacity_of(const uint8_t *argb)
{
	const uint64_t alphas = UINT64_C(0xff000000ff000000);
	uint64_t all = alphas, any = 0;

#pragma GCC unroll 8
	for (size_t i = 0; i < 4 * PIXELS; i += sizeof(uint64_t)) {
		uint64_t two;

		memcpy(&two, argb + i, sizeof(two));
		all &= two;
		any |= two;
	}
	return all == alphas ? SOLID : any ? MIXED : EMPTY;
}

/* (old * transparency + 127) / 255, in the upper byte. */
SIMD u16v fade(u16v old, u16v transparency)
{
	const u16v product = old * transparency + 128;

	return product + (product >> 8);
}

/* fbl_over() for two channels in each lane. Those of `old` come apart, in the lower bytes. */
SIMD u16v over(u16v source, u16v old_upper, u16v old_lower, u16v transparency)
{
	const u16v rest =
		(fade(old_upper, transparency) & 0xff00) | fade(old_lower, transparency) >> 8;
	const u8v sum = (u8v)source + (u8v)rest;

	return (u16v)(sum | (u8v)(sum < (u8v)source));
}

SIMD u16v order_565(u16v pixels, bool big_endian)
{
	return big_endian ? (u16v)(pixels << 8 | pixels >> 8) : pixels;
}

SIMD u16v pack_565(struct pairs pixels)
{
	return (pixels.alpha_red << 8 & 0xf800) | (pixels.green_blue >> 5 & 0x07e0) |
	       (pixels.green_blue >> 3 & 0x001f);
}

/* Each step does PIXELS pixels. `option` is the padding, or whether RGB565 is big-endian. */
typedef void step_function(uint8_t *to, const uint8_t *from, uint32_t option);

SIMD void copy_565_step(uint8_t *to, const uint8_t *from, uint32_t big_endian)
{
	*(u16v *)to = order_565(pack_565(load_pairs(from)), big_endian);
}

SIMD void blend_565_step(uint8_t *to, const uint8_t *from, uint32_t big_endian)
{
	const enum opacity opacity = opacity_of(from);

	if (opacity == SOLID)
		copy_565_step(to, from, big_endian);
	if (opacity != MIXED)
		return;

	const struct pairs source = load_pairs(from);
	const u16v old = order_565(*(const u16v *)to, big_endian),
		   transparency = ~source.alpha_red >> 8;
	const u16v red = old >> 8 & 0xf8, green = old >> 3 & 0xfc, blue = old << 3 & 0xf8;
	const struct pairs mixed = {
		over(source.green_blue, green | green >> 6, blue | blue >> 5, transparency),
		over(source.alpha_red, (u16v){ 0 }, red | red >> 5, transparency),
	};

	*(u16v *)to = order_565(pack_565(mixed), big_endian);
}

SIMD void blend_8888_step(uint8_t *to, const uint8_t *from, uint32_t padding)
{
	const enum opacity opacity = opacity_of(from);

	if (opacity == SOLID)
		memcpy(to, from, 4 * PIXELS);
	if (opacity != MIXED)
		return;
#pragma GCC unroll 2
	for (size_t i = 0; i < 4 * PIXELS; i += VECTOR_BYTES) {
		const u16v source = *(const u16v *)(from + i), old = *(const u16v *)(to + i);
		const u32v rest = ~(u32v)source >> 24;
		const u16v transparency = (u16v)(rest | rest << 16);
		const u16v mixed = over(source, old >> 8, old & 0xff, transparency);

		*(u16v *)(to + i) = (u16v)((u32v)mixed | padding);
	}
}

/* The last few pixels go through buffers of a whole step. */
SIMD void run(step_function *step, uint8_t *to, size_t bytes, bool reads, const uint8_t *from,
	      size_t count, uint32_t option)
{
	for (; count >= PIXELS; count -= PIXELS, to += bytes * PIXELS, from += 4 * PIXELS)
		step(to, from, option);
	if (!count)
		return;

	uint8_t last_to[4 * PIXELS] = { 0 }, last_from[4 * PIXELS] = { 0 };

	memcpy(last_from, from, 4 * count);
	if (reads)
		memcpy(last_to, to, bytes * count);
	step(last_to, last_from, option);
	memcpy(to, last_to, bytes * count);
}

static TARGET void copy_565(uint8_t *to, const uint8_t *from, size_t count, bool big_endian)
{
	run(copy_565_step, to, 2, false, from, count, big_endian);
}

static TARGET void blend_565(uint8_t *to, const uint8_t *from, size_t count, bool big_endian)
{
	run(blend_565_step, to, 2, true, from, count, big_endian);
}

static TARGET void blend_8888(uint8_t *to, const uint8_t *from, size_t count, uint32_t padding)
{
	run(blend_8888_step, to, 4, true, from, count, padding);
}

/* Most stores are aligned. The two ends are loaded first, as an overlap might overwrite them. */
SIMD void copy_row(uint8_t *to, const uint8_t *from, size_t length, u16v ones)
{
	const size_t last = length - VECTOR_BYTES;
	const u16v head = *(const u16v *)from, tail = *(const u16v *)(from + last);

#pragma GCC unroll 4
	for (size_t i = -(uintptr_t)to & (VECTOR_BYTES - sizeof(uint32_t)); i < last;
	     i += VECTOR_BYTES)
		*(u16v *)(to + i) = *(const u16v *)(from + i) | ones;
	*(u16v *)(to + last) = tail | ones;
	*(u16v *)to = head | ones;
}

static TARGET void copy(struct fbl_rows rows, uint32_t ones)
{
	for (ptrdiff_t row = 0; row < (ptrdiff_t)rows.count; row++) {
		uint8_t *to = rows.to + row * rows.to_stride;
		const uint8_t *from = rows.from + row * rows.from_stride;

		if (rows.length >= VECTOR_BYTES)
			copy_row(to, from, rows.length, (u16v)((u32v){ 0 } | ones));
		else
			for (size_t i = 0; i < rows.length; i++)
				to[i] = (uint8_t)(from[i] | le32toh(ones) >> 8 * (i % 4));
	}
}

/*
 * Each 16 bytes of the vectors hold a square of pixels. Interleaving the first half of its rows
 * with the second, log2(side) times over, transposes it.
 */
SIMD void transpose_squares(u16v *rows, size_t bytes)
{
	const size_t side = 16 / bytes;

#pragma GCC unroll 3
	for (size_t done = 1; done < side; done *= 2) {
		u16v mixed[8];

#pragma GCC unroll 4
		for (size_t i = 0; i < side / 2; i++) {
			const u16v a = rows[i], b = rows[i + side / 2];

			mixed[2 * i] = bytes == 4 ? PERMUTE(u32v, a, b, WORDS_IN_TURN, 0)
						  : PERMUTE(u16v, a, b, HALVES_IN_TURN, 0);
			mixed[2 * i + 1] = bytes == 4 ? PERMUTE(u32v, a, b, WORDS_IN_TURN, 1)
						      : PERMUTE(u16v, a, b, HALVES_IN_TURN, 1);
		}
#pragma GCC unroll 8
		for (size_t i = 0; i < side; i++)
			rows[i] = mixed[i];
	}
}

/* Sixteen bytes from each of several places. */
SIMD u16v load_apart(const uint8_t *at, ptrdiff_t step)
{
#if VECTOR_BYTES == 64
	return (u16v)_mm512_inserti64x4(
		_mm512_castsi256_si512(
			_mm256_loadu2_m128i((const void *)(at + step), (const void *)at)),
		_mm256_loadu2_m128i((const void *)(at + 3 * step), (const void *)(at + 2 * step)),
		1);
#elif VECTOR_BYTES == 32
	return (u16v)_mm256_loadu2_m128i((const void *)(at + step), (const void *)at);
#else
	(void)step;
	return *(const u16v *)at;
#endif
}

/* Fills one vector in each of as many rows as a cache line of the source has pixels. */
SIMD void transpose_block(const struct fbl_turn *turn, uint8_t *to, const uint8_t *from, u16v ones,
			  size_t bytes)
{
	const ptrdiff_t side = 16 / (ptrdiff_t)bytes, width = VECTOR_BYTES / (ptrdiff_t)bytes;

	for (size_t done = 0; done < FBL_CACHE_LINE; done += 16) {
		const uint8_t *source = from + done;
		u16v rows[8];

#pragma GCC unroll 8
		for (ptrdiff_t i = 0; i < side; i++, source += turn->right)
			rows[i] = load_apart(source, side * turn->right);
		transpose_squares(rows, bytes);
#pragma GCC unroll 8
		for (ptrdiff_t i = 0; i < side; i++, to += turn->to_stride) {
			fbl_prefetch(to, TURN_AHEAD * (ptrdiff_t)bytes);
			*(u16v *)to = rows[i] | ones;
		}
	}
#pragma GCC unroll 8
	for (ptrdiff_t i = 0; i < width; i++)
		fbl_prefetch(from, (TURN_AHEAD + i) * turn->right);
}

SIMD u16v reverse(u16v pixels, size_t bytes)
{
	const u32v pairs = (u32v)PERMUTE(u32v, pixels, pixels, BACKWARDS, VECTOR_BYTES / 4);

	return bytes == 4 ? (u16v)pairs : (u16v)(pairs << 16 | pairs >> 16);
}

/* The last blocks overlap those before them, so that all are whole. */
SIMD void turn_as(struct fbl_turn turn, uint32_t padding, size_t bytes)
{
	const u16v ones = (u16v)((u32v){ 0 } | padding);
	const ptrdiff_t size = (ptrdiff_t)bytes, width = VECTOR_BYTES / size,
			last = turn.width - width;
	const ptrdiff_t height = turn.right == -size ? 1 : FBL_CACHE_LINE / size;

	for (ptrdiff_t top = 0; top < turn.height; top += height) {
		const ptrdiff_t y = top < turn.height - height ? top : turn.height - height;
		uint8_t *const to = turn.to + y * turn.to_stride;
		const uint8_t *const from = turn.from + y * turn.down;

		if (height == 1) {
#pragma GCC unroll 2
			for (ptrdiff_t x = 0; x < last; x += width)
				*(u16v *)(to + x * size) =
					reverse(*(const u16v *)(from - (x + width - 1) * size),
						bytes) |
					ones;
			*(u16v *)(to + last * size) =
				reverse(*(const u16v *)(from - (turn.width - 1) * size), bytes) |
				ones;
			continue;
		}
		for (ptrdiff_t left = 0; left < turn.width; left += width) {
			const ptrdiff_t x = left < last ? left : last;

			transpose_block(&turn, to + x * size, from + x * turn.right, ones, bytes);
		}
	}
}

static TARGET void turn(const struct fbl_turn *turn, uint32_t ones)
{
	if (turn->bytes == 4)
		turn_as(*turn, ones, 4);
	else
		turn_as(*turn, ones, 2);
}

#endif
