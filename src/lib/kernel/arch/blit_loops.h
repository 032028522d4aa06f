/*
 * The loops of struct fbl_blit_loops, in the compiler's generic vectors. A file that includes this
 * first defines VECTOR_BYTES, and TARGET as the attribute of its instruction set.
 */
#ifndef FBL_KERNEL_ARCH_BLIT_LOOPS_H
#define FBL_KERNEL_ARCH_BLIT_LOOPS_H

#include "lib/kernel/blit.h"
#include "lib/kernel/fill.h"

#ifndef VECTOR_BYTES
#define VECTOR_BYTES 16
#define TARGET
#endif

#define LANES ((size_t)VECTOR_BYTES / 2)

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
#if VECTOR_BYTES == 16
#define EVERY_OTHER(i) i, i + 2, i + 4, i + 6, i + 8, i + 10, i + 12, i + 14
#else
#define EVERY_OTHER(i)                                                                         \
	i, i + 2, i + 4, i + 6, i + 8, i + 10, i + 12, i + 14, i + 16, i + 18, i + 20, i + 22, \
		i + 24, i + 26, i + 28, i + 30
#endif
#ifdef __clang__
#define SHUFFLE(a, b, i) __builtin_shufflevector(a, b, EVERY_OTHER(i))
#else
#define SHUFFLE(a, b, i) __builtin_shuffle(a, b, (halves){ EVERY_OTHER(i) })
#endif
	const halves first = load(at), second = load(at + VECTOR_BYTES);

	return (struct pairs){ SHUFFLE(first, second, 0), SHUFFLE(first, second, 1) };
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

/* source + (old * transparency + 127) / 255, saturated, as fbl_over(). */
static TARGET FBL_INLINE halves over(halves source, halves old, halves transparency)
{
	const halves product = old * transparency + 128;
	const halves sum = source + ((product + (product >> 8)) >> 8);

	return (sum | -(sum >> 8)) & 0xff;
}

static TARGET FBL_INLINE halves order_565(halves pixels, bool big_endian)
{
	return big_endian ? pixels << 8 | pixels >> 8 : pixels;
}

static TARGET FBL_INLINE halves pack_565(halves red, halves green, halves blue)
{
	return (red << 8 & 0xf800) | (green << 3 & 0x07e0) | (blue >> 3 & 0x001f);
}

/* Each step does LANES pixels. `option` is the padding, or whether RGB565 is big-endian. */
typedef void step_function(uint8_t *to, const uint8_t *from, uint32_t option);

static TARGET FBL_INLINE void copy_565_step(uint8_t *to, const uint8_t *from, uint32_t big_endian)
{
	const struct pairs source = load_pairs(from);

	store(to, order_565(pack_565(source.alpha_red, source.green_blue >> 8, source.green_blue),
			    big_endian));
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

	store(to,
	      order_565(pack_565(over(source.alpha_red & 0xff, red | red >> 5, transparency),
				 over(source.green_blue >> 8, green | green >> 6, transparency),
				 over(source.green_blue & 0xff, blue | blue >> 5, transparency)),
			big_endian));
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
		const halves mixed = over(source & 0xff, old & 0xff, transparency) |
				     over(source >> 8, old >> 8, transparency) << 8;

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

static TARGET void copy(uint8_t *to, const uint8_t *from, size_t count, size_t bytes,
			uint32_t padding)
{
	const uint32_t ones = fbl_repeat_pixel(padding, bytes);
	const size_t length = count * bytes;
	size_t done = 0;

#pragma GCC unroll 4
	for (; done + VECTOR_BYTES <= length; done += VECTOR_BYTES)
		store(to + done, (halves)((words)load(from + done) | ones));
	for (; done < length; done++)
		to[done] = (uint8_t)(from[done] | le32toh(ones) >> 8 * (done % 4));
}

#endif
