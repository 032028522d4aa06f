/*
 * The loops of struct fbl_blit_loops, in the compiler's generic vectors. A file that includes this
 * first defines VECTOR_BYTES, and TARGET as the attribute of its instruction set.
 */
#ifndef FBL_KERNEL_ARCH_BLIT_LOOPS_H
#define FBL_KERNEL_ARCH_BLIT_LOOPS_H

#include "lib/kernel/blit.h"

#ifndef VECTOR_BYTES
#define VECTOR_BYTES 16
#define TARGET
#endif

#if VECTOR_BYTES > 16
#include <immintrin.h>
#endif

/* A quarter turn prefetches this many pixels ahead. */
#define TURN_AHEAD 64

#define LANES ((size_t)VECTOR_BYTES / 2)

/* index(i, ...) for each i of a vector with that many elements. */
#define LIST_2(index, i, ...) index(i, __VA_ARGS__), index((i) + 1, __VA_ARGS__)
#define LIST_4(index, i, ...) LIST_2(index, i, __VA_ARGS__), LIST_2(index, (i) + 2, __VA_ARGS__)
#define LIST_8(index, i, ...) LIST_4(index, i, __VA_ARGS__), LIST_4(index, (i) + 4, __VA_ARGS__)
#define LIST_16(index, i, ...) LIST_8(index, i, __VA_ARGS__), LIST_8(index, (i) + 8, __VA_ARGS__)
#define LIST_32(index, i, ...) LIST_16(index, i, __VA_ARGS__), LIST_16(index, (i) + 16, __VA_ARGS__)

#if VECTOR_BYTES == 64
#define LIST_words LIST_16
#define LIST_halves LIST_32
#elif VECTOR_BYTES == 32
#define LIST_words LIST_8
#define LIST_halves LIST_16
#else
#define LIST_words LIST_4
#define LIST_halves LIST_8
#endif

/* Element i of the result is element index(i, option) of `a` and `b` side by side. */
#ifdef __clang__
#define SHUFFLE(type, a, b, index, option) \
	(halves) __builtin_shufflevector((type)(a), (type)(b), LIST_##type(index, 0, option))
#else
#define SHUFFLE(type, a, b, index, option) \
	(halves) __builtin_shuffle((type)(a), (type)(b), (type){ LIST_##type(index, 0, option) })
#endif

#define EVERY_OTHER(i, first) (2 * (i) + (first))
#define BACKWARDS(i, count) ((count)-1 - (i))

/* Within each 16 bytes, from the two vectors in turn: their first halves, or else their second. */
#define WORDS_IN_TURN(i, second) \
	((i) % 2 * VECTOR_BYTES / 4 + (i) / 4 * 4 + (i) % 4 / 2 + 2 * (second))
#define HALVES_IN_TURN(i, second) \
	((i) % 2 * VECTOR_BYTES / 2 + (i) / 8 * 8 + (i) % 8 / 2 + 4 * (second))

typedef uint8_t octets __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t words __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t halves __attribute__((vector_size(VECTOR_BYTES)));

/* LANES pixels, with 16 bits for each pair of channels. */
struct pairs {
	halves green_blue, alpha_red;
};

static TARGET FBL_INLINE halves load(const uint8_t *at)
{
	halves vector;

	memcpy(&vector, at, sizeof(vector));
	return vector;
}

static TARGET FBL_INLINE void store(uint8_t *at, halves vector)
{
	memcpy(at, &vector, sizeof(vector));
}

static TARGET FBL_INLINE struct pairs load_pairs(const uint8_t *at)
{
	const halves first = load(at), second = load(at + VECTOR_BYTES);

	return (struct pairs){ SHUFFLE(halves, first, second, EVERY_OTHER, 0),
			       SHUFFLE(halves, first, second, EVERY_OTHER, 1) };
}

/* Most of a logo is opaque or empty, and needs no blending. */
enum opacity {
	EMPTY,
	MIXED,
	SOLID,
};

static TARGET FBL_INLINE enum opacity opacity_of(const uint8_t *argb)
{
	const uint64_t alphas = UINT64_C(0xff000000ff000000);
	uint64_t all = alphas, any = 0;

#pragma GCC unroll 8
	for (size_t i = 0; i < 4 * LANES; i += sizeof(uint64_t)) {
		uint64_t two;

		memcpy(&two, argb + i, sizeof(two));
		all &= two;
		any |= two;
	}
	return all == alphas ? SOLID : any ? MIXED : EMPTY;
}

/* (old * transparency + 127) / 255, in the upper byte. */
static TARGET FBL_INLINE halves fade(halves old, halves transparency)
{
	const halves product = old * transparency + 128;

	return product + (product >> 8);
}

/* fbl_over() for two channels in each lane. Those of `old` come apart, in the lower bytes. */
static TARGET FBL_INLINE halves over(halves source, halves old_upper, halves old_lower,
				     halves transparency)
{
	const halves rest =
		(fade(old_upper, transparency) & 0xff00) | fade(old_lower, transparency) >> 8;
	const octets sum = (octets)source + (octets)rest;

	return (halves)(sum | (octets)(sum < (octets)source));
}

static TARGET FBL_INLINE halves order_565(halves pixels, bool big_endian)
{
	return big_endian ? pixels << 8 | pixels >> 8 : pixels;
}

static TARGET FBL_INLINE halves pack_565(struct pairs pixels)
{
	return (pixels.alpha_red << 8 & 0xf800) | (pixels.green_blue >> 5 & 0x07e0) |
	       (pixels.green_blue >> 3 & 0x001f);
}

/* Each step does LANES pixels. `option` is the padding, or whether RGB565 is big-endian. */
typedef void step_function(uint8_t *to, const uint8_t *from, uint32_t option);

static TARGET FBL_INLINE void copy_565_step(uint8_t *to, const uint8_t *from, uint32_t big_endian)
{
	store(to, order_565(pack_565(load_pairs(from)), big_endian));
}

static TARGET FBL_INLINE void blend_565_step(uint8_t *to, const uint8_t *from, uint32_t big_endian)
{
	const enum opacity opacity = opacity_of(from);

	if (opacity == SOLID)
		copy_565_step(to, from, big_endian);
	if (opacity != MIXED)
		return;

	const struct pairs source = load_pairs(from);
	const halves old = order_565(load(to), big_endian), transparency = ~source.alpha_red >> 8;
	const halves red = old >> 8 & 0xf8, green = old >> 3 & 0xfc, blue = old << 3 & 0xf8;
	const struct pairs mixed = {
		over(source.green_blue, green | green >> 6, blue | blue >> 5, transparency),
		over(source.alpha_red, (halves){ 0 }, red | red >> 5, transparency),
	};

	store(to, order_565(pack_565(mixed), big_endian));
}

static TARGET FBL_INLINE void blend_8888_step(uint8_t *to, const uint8_t *from, uint32_t padding)
{
	const enum opacity opacity = opacity_of(from);

	if (opacity == SOLID)
		memcpy(to, from, 4 * LANES);
	if (opacity != MIXED)
		return;
#pragma GCC unroll 2
	for (size_t i = 0; i < 4 * LANES; i += VECTOR_BYTES) {
		const halves source = load(from + i), old = load(to + i);
		const words rest = ~(words)source >> 24;
		const halves transparency = (halves)(rest | rest << 16);
		const halves mixed = over(source, old >> 8, old & 0xff, transparency);

		store(to + i, (halves)((words)mixed | padding));
	}
}

/* The last few pixels go through buffers of a whole step. */
static TARGET FBL_INLINE void run(step_function *step, uint8_t *to, size_t bytes, bool reads,
				  const uint8_t *from, size_t count, uint32_t option)
{
	for (; count >= LANES; count -= LANES, to += bytes * LANES, from += 4 * LANES)
		step(to, from, option);
	if (!count)
		return;

	uint8_t last_to[4 * LANES] = { 0 }, last_from[4 * LANES] = { 0 };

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
static TARGET FBL_INLINE void copy_row(uint8_t *to, const uint8_t *from, size_t length, halves ones)
{
	const size_t last = length - VECTOR_BYTES;
	const halves head = load(from), tail = load(from + last);

#pragma GCC unroll 4
	for (size_t i = -(uintptr_t)to & (VECTOR_BYTES - sizeof(uint32_t)); i < last;
	     i += VECTOR_BYTES)
		store(to + i, load(from + i) | ones);
	store(to + last, tail | ones);
	store(to, head | ones);
}

static TARGET void copy(struct fbl_rows rows, uint32_t ones)
{
	for (ptrdiff_t row = 0; row < (ptrdiff_t)rows.count; row++) {
		uint8_t *to = rows.to + row * rows.to_stride;
		const uint8_t *from = rows.from + row * rows.from_stride;

		if (rows.length >= VECTOR_BYTES)
			copy_row(to, from, rows.length, (halves)((words){ 0 } | ones));
		else
			for (size_t i = 0; i < rows.length; i++)
				to[i] = (uint8_t)(from[i] | le32toh(ones) >> 8 * (i % 4));
	}
}

/*
 * Each 16 bytes of the vectors hold a square of pixels. Interleaving the first half of its rows
 * with the second, log2(side) times over, transposes it.
 */
static TARGET FBL_INLINE void transpose_squares(halves *rows, size_t bytes)
{
	const size_t side = 16 / bytes;

#pragma GCC unroll 3
	for (size_t done = 1; done < side; done *= 2) {
		halves mixed[8];

#pragma GCC unroll 4
		for (size_t i = 0; i < side / 2; i++) {
			const halves a = rows[i], b = rows[i + side / 2];

			mixed[2 * i] = bytes == 4 ? SHUFFLE(words, a, b, WORDS_IN_TURN, 0)
						  : SHUFFLE(halves, a, b, HALVES_IN_TURN, 0);
			mixed[2 * i + 1] = bytes == 4 ? SHUFFLE(words, a, b, WORDS_IN_TURN, 1)
						      : SHUFFLE(halves, a, b, HALVES_IN_TURN, 1);
		}
#pragma GCC unroll 8
		for (size_t i = 0; i < side; i++)
			rows[i] = mixed[i];
	}
}

/* Sixteen bytes from each of several places. */
static TARGET FBL_INLINE halves load_apart(const uint8_t *at, ptrdiff_t step)
{
#if VECTOR_BYTES == 64
	return (halves)_mm512_inserti64x4(
		_mm512_castsi256_si512(
			_mm256_loadu2_m128i((const void *)(at + step), (const void *)at)),
		_mm256_loadu2_m128i((const void *)(at + 3 * step), (const void *)(at + 2 * step)),
		1);
#elif VECTOR_BYTES == 32
	return (halves)_mm256_loadu2_m128i((const void *)(at + step), (const void *)at);
#else
	(void)step;
	return load(at);
#endif
}

/* Fills one vector in each of as many rows as a cache line of the source has pixels. */
static TARGET FBL_INLINE void transpose_block(const struct fbl_turn *turn, uint8_t *to,
					      const uint8_t *from, halves ones, size_t bytes)
{
	const ptrdiff_t side = 16 / (ptrdiff_t)bytes, width = VECTOR_BYTES / (ptrdiff_t)bytes;

	for (size_t done = 0; done < FBL_CACHE_LINE; done += 16) {
		const uint8_t *source = from + done;
		halves rows[8];

#pragma GCC unroll 8
		for (ptrdiff_t i = 0; i < side; i++, source += turn->right)
			rows[i] = load_apart(source, side * turn->right);
		transpose_squares(rows, bytes);
#pragma GCC unroll 8
		for (ptrdiff_t i = 0; i < side; i++, to += turn->to_stride) {
			fbl_prefetch(to, TURN_AHEAD * (ptrdiff_t)bytes);
			store(to, rows[i] | ones);
		}
	}
#pragma GCC unroll 8
	for (ptrdiff_t i = 0; i < width; i++)
		fbl_prefetch(from, (TURN_AHEAD + i) * turn->right);
}

static TARGET FBL_INLINE halves reverse(halves pixels, size_t bytes)
{
	const words pairs = (words)SHUFFLE(words, pixels, pixels, BACKWARDS, VECTOR_BYTES / 4);

	return (halves)(bytes == 4 ? pairs : pairs << 16 | pairs >> 16);
}

/* The last blocks overlap those before them, so that all are whole. */
static TARGET FBL_INLINE void turn_as(struct fbl_turn turn, uint32_t padding, size_t bytes)
{
	const halves ones = (halves)((words){ 0 } | padding);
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
				store(to + x * size,
				      reverse(load(from - (x + width - 1) * size), bytes) | ones);
			store(to + last * size,
			      reverse(load(from - (turn.width - 1) * size), bytes) | ones);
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
