/* A kernel's loops for thin lines, written once for any vector width. */
#ifndef FBL_KERNEL_ARCH_LINE_LOOPS_H
#define FBL_KERNEL_ARCH_LINE_LOOPS_H

#include "lib/kernel/line.h"
#include "lib/kernel/simd.h"

#define LANES ((size_t)VECTOR_BYTES / 4)

/* A line is marked a cache line of its plane at a time, in lanes with so many bits of fraction. */
#define STEP 16
#define VECTORS (STEP / LANES)
#define LANE_FRACTION 27

/* The lines that are set up together. With no branch and a fixed count, those loops vectorise. */
#define GROUP 32

/* A mask continues in the next row, so it is prefetched for. The words of one line do not. */
#define EXPAND_AHEAD 2048

SIMD u32v load(const void *at)
{
	return *(const u32v *)at;
}

SIMD void store(void *at, u32v vector)
{
	*(u32v *)at = vector;
}

/* The lanes' numbers, in one of several vectors side by side. */
SIMD u32v ramp(size_t vector)
{
	static const uint32_t numbers[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };

	return load(numbers) + (uint32_t)(vector * LANES);
}

/*
 * 1 << counts in the lanes that hold ONE, and 0 in those that hold 0. SSE2 cannot shift each lane
 * by a count of its own, so there ONE is the float -1, and the count is added to its exponent.
 */
#if defined(__SSE2__) && VECTOR_BYTES == 16
#define ONE 0xbf800000
#define SHIFT(ones, counts) \
	(-(u32v) __builtin_convertvector((f32v)((ones) + ((counts) << 23)), i32v))
#else
#define ONE 1
#define SHIFT(ones, counts) ((ones) << (counts))
#endif

SIMD uint32_t holds(const struct fbl_window *window, struct fbl_segment line)
{
	return -(uint32_t)(((uint32_t)line.x0 - window->x < window->width) &
			   ((uint32_t)line.x1 - window->x < window->width) &
			   ((uint32_t)line.y0 - window->y < window->height) &
			   ((uint32_t)line.y1 - window->y < window->height));
}

/* Stores a line's pixels, from position `at`. A kernel may define WALK as a better way. */
#ifndef WALK
#define WALK fbl_walk_plain
#endif

static inline TARGET void fill(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	const size_t length = count * bytes;
	const u32v pixels = (u32v){ 0 } + fbl_repeat_pixel(pixel, bytes);

	if (bytes == 3 || length < VECTOR_BYTES) {
		fbl_fill_span(at, count, pixel, bytes);
		return;
	}
	store(at, pixels);
#pragma GCC unroll 4
	for (size_t done = (VECTOR_BYTES - (uintptr_t)at % VECTOR_BYTES) & -bytes;
	     done < length - VECTOR_BYTES; done += VECTOR_BYTES)
		store(at + done, pixels);
	store(at + length - VECTOR_BYTES, pixels);
}

static TARGET FBL_NOINLINE int draw_span(const struct fbl_target *target, ptrdiff_t at,
					 uint32_t octant, int32_t count, uint32_t pixel)
{
	const ptrdiff_t step = target->steps[octant].straight;
	const size_t pitch = (size_t)fbl_abs64(step);
	uint8_t *const first =
		target->surface.pixels + at + (count - 1) * (step & -(ptrdiff_t)(step < 0));

	if (pitch == target->bytes)
		fill(first, (size_t)count, pixel, pitch);
	else
		fbl_fill_column(first, pitch, (size_t)count, pixel, target->bytes);
	return 0;
}

SIMD int walk_from(const struct fbl_target *target, struct fbl_dda dda, uint32_t pixel)
{
	const ptrdiff_t at = fbl_position(target, dda.x, dda.y);

	if (fbl_is_long_span(dda))
		return draw_span(target, at, dda.octant, dda.count, pixel);
	FBL_BY_SIZE(target->bytes, WALK, target, dda, at, pixel);
	return 0;
}

static TARGET void walk(const struct fbl_target *target, const struct fbl_dda *dda, uint32_t pixel)
{
	walk_from(target, *dda, pixel);
}

static TARGET int draw_one(const struct fbl_line_context *context, int32_t x0, int32_t y0,
			   int32_t x1, int32_t y1)
{
	return walk_from(&context->target,
			 fbl_dda_of(&context->setup, (struct fbl_segment){ x0, y0, x1, y1 }),
			 context->rop.pixel);
}

struct direct_group {
	uint32_t counts[GROUP]; /* 0 for a line that needs clipping */
	uint32_t starts[GROUP], minors[GROUP], octants[GROUP];
};

static TARGET FBL_NOINLINE void set_up_group(const struct fbl_batch_context *context,
					     const struct fbl_segment *lines,
					     struct direct_group *restrict group)
{
	const struct fbl_target *target = context->target;
	const struct fbl_window window = context->window;

	for (size_t i = 0; i < GROUP; i++) {
		const uint32_t inside = holds(&window, lines[i]);
		const int32_t dx =
			(int32_t)(((uint32_t)lines[i].x1 - (uint32_t)lines[i].x0) & inside);
		const int32_t dy =
			(int32_t)(((uint32_t)lines[i].y1 - (uint32_t)lines[i].y0) & inside);
		const int32_t major = fbl_max(abs(dx), abs(dy)), minor = fbl_min(abs(dx), abs(dy));

		group->counts[i] = (uint32_t)(major + 1) & inside;
		group->starts[i] = (uint32_t)target->origin +
				   (uint32_t)lines[i].x0 * (uint32_t)target->right +
				   (uint32_t)lines[i].y0 * (uint32_t)target->down;
		group->minors[i] = (uint32_t)minor;
		group->octants[i] = fbl_octant_of(dx, dy);
	}
}

SIMD void draw_group(const struct fbl_batch_context *context, const struct fbl_segment *lines,
		     const uint32_t *pixels, size_t bytes)
{
	const struct fbl_target *target = context->target;
	struct direct_group group;

	set_up_group(context, lines, &group);
	for (size_t i = 0; i < GROUP; i++) {
		const uint32_t count = group.counts[i], octant = group.octants[i];

		if (FBL_SELECT(group.minors[i], 0, count) > FBL_LONG_LINE)
			draw_span(target, (ptrdiff_t)group.starts[i], octant, (int32_t)count,
				  pixels[i]);
		else if (count)
			WALK(target,
			     (struct fbl_dda){ .count = (int32_t)count,
					       .octant = octant,
					       .fraction = context->setup.fractions[octant],
					       .slope = fbl_dda_slope(group.minors[i], count - 1) },
			     (ptrdiff_t)group.starts[i], pixels[i], bytes);
		else
			fbl_draw_plain_segment(context, &lines[i], pixels[i]);
	}
}

static TARGET size_t draw(const struct fbl_batch_context *context, const struct fbl_segment *lines,
			  const uint32_t *pixels, size_t count)
{
	for (size_t i = 0; i + GROUP <= count; i += GROUP)
		FBL_BY_SIZE(context->target->bytes, draw_group, context, lines + i, pixels + i);
	return count - count % GROUP;
}

SIMD void merge(uint32_t *at, u32v bits)
{
	store(at, load(at) | bits);
}

/* Follows a line along its plane, in the direction in which its major coordinate rises. */
struct cursor {
	u32v lanes[VECTORS]; /* each pixel's minor coordinate, modulo 32 */
	u32v ones[VECTORS];  /* 0 in the lanes that lie beyond the line's ends */
	uint32_t lane_step;
	uint32_t start_half; /* the half of a word by which the line leaves a strip */
	uint32_t *column;    /* the step's words in strip 0 */
	ptrdiff_t strip, pitch;
	int64_t minor, step; /* with 32 bits of fraction */
};

SIMD uint32_t lane_of(int64_t fixed)
{
	return (uint32_t)(fixed >> (32 - LANE_FRACTION));
}

/* One of the vectors of a step, with ones in the lanes of the step's first `count` pixels. */
SIMD u32v leading(int32_t count, size_t vector)
{
	static const int32_t ones[2 * STEP] = { -1, -1, -1, -1, -1, -1, -1, -1,
						-1, -1, -1, -1, -1, -1, -1, -1 };

	return load(ones + STEP - count + vector * LANES);
}

/*
 * Sixteen pixels start in one strip and end in the same or the next. If they cross, those before
 * the crossing have their bits in one half of the word and those after it in the other. So one half
 * goes to the strip where they start and the other to where they end, which is also right if those
 * are the same, and costs no second cache line then.
 */
SIMD void mark_step(struct cursor *cursor)
{
	uint32_t *const start = cursor->column + cursor->strip;

	cursor->minor += cursor->step;
	cursor->strip = (ptrdiff_t)(cursor->minor >> 37) * cursor->pitch;
#pragma GCC unroll 4
	for (size_t i = 0; i < VECTORS; i++) {
		const u32v bits = SHIFT(cursor->ones[i], cursor->lanes[i] >> LANE_FRACTION);

		merge(start + i * LANES, bits & cursor->start_half);
		merge(cursor->column + cursor->strip + i * LANES, bits & ~cursor->start_half);
		cursor->lanes[i] += cursor->lane_step;
		cursor->ones[i] = (u32v){ 0 } + ONE;
	}
	cursor->column += STEP;
}

/* Directions cannot be predicted, so nothing branches on them. */
SIMD void mark_line(const struct fbl_mask *mask, struct fbl_dda dda)
{
	const uint32_t steep = dda.octant / FBL_STEEP;
	const int32_t swap = (dda.x ^ dda.y) & -(int32_t)steep;
	const int32_t backwards = -(int32_t)(dda.octant >> steep & 1);
	const int64_t inwards = -(int64_t)(dda.octant >> (steep ^ 1) & 1);
	const int64_t falls = backwards ^ inwards, slope = (dda.slope ^ falls) - falls;
	const int32_t rewind = (dda.count - 1) & backwards, major = (dda.x ^ swap) - rewind;
	const int32_t first = major & (STEP - 1);
	int32_t end = first + dda.count;
	struct cursor cursor = {
		.lane_step = lane_of(slope * STEP),
		.start_half = 0xffff0000 ^ (uint32_t)(slope >> 63),
		.column = fbl_mask_word(mask, steep, major - first, 0),
		.pitch = mask->planes[steep].pitch,
		.minor = ((int64_t)(dda.y ^ swap) << 32) + (dda.fraction ^ (uint32_t)inwards) -
			 (rewind + first) * slope,
		.step = slope * STEP,
	};

	cursor.strip = (ptrdiff_t)(cursor.minor >> 37) * cursor.pitch;
#pragma GCC unroll 4
	for (size_t i = 0; i < VECTORS; i++) {
		cursor.lanes[i] = i ? cursor.lanes[i - 1] + lane_of(slope) * (uint32_t)LANES
				    : lane_of(cursor.minor) + ramp(0) * lane_of(slope);
		cursor.ones[i] = ~leading(first, i) & ONE;
	}
	for (; end > STEP; end -= STEP) {
		mark_step(&cursor);
		FBL_FORGET(end);
	}
#pragma GCC unroll 4
	for (size_t i = 0; i < VECTORS; i++)
		cursor.ones[i] &= leading(end, i);
	mark_step(&cursor);
}

static TARGET void mark(const struct fbl_mask *mask, const struct fbl_dda *ddas, size_t count)
{
	for (size_t i = 0; i < count; i++)
		mark_line(mask, ddas[i]);
}

struct placed_group {
	uint32_t shapes[GROUP]; /* 0 for a line that is long, or not wholly visible */
	uint32_t places[GROUP], shifts[GROUP];
};

/* The lesser of two coordinates once their axis is mirrored, or not. */
SIMD uint32_t least_mirrored(int32_t a, int32_t b, bool mirror, int32_t last)
{
	const int32_t invert = -(int32_t)mirror;

	return (uint32_t)fbl_min(a ^ invert, b ^ invert) + (uint32_t)((last + 1) & invert);
}

/* Returns the number of short lines. */
SIMD uint32_t place_group(const struct fbl_batch_context *context, struct fbl_plane plane,
			  const struct fbl_segment *lines, struct placed_group *restrict group,
			  bool swaps)
{
	const struct fbl_rotation rotation = context->target->rotation;
	const struct fbl_window window = context->window;
	uint32_t taken = 0;

	for (size_t i = 0; i < GROUP; i++) {
		const struct fbl_segment line = lines[i];
		const uint32_t shape = fbl_short_shape(line) & holds(&window, line);
		const uint32_t x =
			least_mirrored(line.x0, line.x1, rotation.mirror_x, rotation.last_x);
		const uint32_t y =
			least_mirrored(line.y0, line.y1, rotation.mirror_y, rotation.last_y);
		const uint32_t left = swaps ? y : x, top = swaps ? x : y;

		group->shapes[i] = shape;
		group->places[i] =
			((uint32_t)plane.origin + left / FBL_STRIP * (uint32_t)plane.pitch + top) &
			-(uint32_t)(shape != 0);
		group->shifts[i] = left % FBL_STRIP;
		taken += shape != 0;
	}
	return taken;
}

/* gcc would widen each half of the vector apart. */
SIMD u32v widen(const uint16_t *at)
{
	uint16_t narrow __attribute__((vector_size(VECTOR_BYTES / 2)));

	memcpy(&narrow, at, sizeof(narrow));
#if VECTOR_BYTES == 64
	return (u32v)_mm512_cvtepu16_epi32((__m256i)narrow);
#elif VECTOR_BYTES == 32
	return (u32v)_mm256_cvtepu16_epi32((__m128i)narrow);
#else
	return __builtin_convertvector(narrow, u32v);
#endif
}

/* The bits that fall off the words go to the next strip. */
SIMD void mark_bitmap(uint32_t *at, ptrdiff_t pitch, const struct fbl_short_bitmap *bitmap,
		      uint32_t shift)
{
#pragma GCC unroll 4
	for (size_t i = 0; i < FBL_SHORT_LINE; i += LANES) {
		const u32v rows = widen(bitmap->rows + i);

		merge(at + i, rows << shift);
		merge(at + pitch + i, rows >> 1 >> (31 - shift));
	}
}

/* The last few lines, too few for a group, are left to the others. */
static TARGET size_t mark_short(const struct fbl_batch_context *context,
				const struct fbl_mask *mask, const struct fbl_segment *lines,
				size_t count, struct fbl_segment *others)
{
	const struct fbl_plane plane = mask->planes[FBL_STEEP_PLANE];
	const struct fbl_short_bitmap *const bitmaps = context->short_table->bitmaps;
	uint32_t *const base = mask->words;
	size_t left_over = 0;

	for (; count >= GROUP; count -= GROUP, lines += GROUP) {
		struct placed_group group;
		const uint32_t taken = context->target->rotation.swap
					       ? place_group(context, plane, lines, &group, true)
					       : place_group(context, plane, lines, &group, false);

		for (size_t i = 0; taken > 0 && i < GROUP; i++)
			mark_bitmap(base + group.places[i], plane.pitch, &bitmaps[group.shapes[i]],
				    group.shifts[i]);
		for (size_t i = 0; taken < GROUP && i < GROUP; i++) {
			others[left_over] = lines[i];
			left_over += group.shapes[i] == 0;
		}
	}
	memmove(others + left_over, lines, count * sizeof(*lines));
	return left_over + count;
}

static TARGET void xor_span(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	const size_t length = count * bytes;
	const u32v pixels = (u32v){ 0 } + fbl_repeat_pixel(pixel, bytes);
	size_t done = 0;

#pragma GCC unroll 4
	for (; done + VECTOR_BYTES <= length; done += VECTOR_BYTES)
		store(at + done, load(at + done) ^ pixels);
	for (; done + 4 <= length; done += 4) {
		uint32_t word;

		memcpy(&word, at + done, 4);
		word ^= pixels[0];
		memcpy(at + done, &word, 4);
	}
	for (; done < length; done++)
		at[done] ^= (uint8_t)(le32toh(pixels[0]) >> 8 * (done % 4));
}

/* The bits of each lane that its byte number `byte` in memory holds. */
SIMD uint32_t byte_bits(uint32_t byte)
{
	return htole32(UINT32_C(0xff) << 8 * byte);
}

/* One vector of a run of pixels. */
SIMD u32v repeat_pixel(uint32_t pixel, size_t vector, size_t bytes)
{
	u32v pixels = { 0 };

	if (bytes != 3)
		return pixels + fbl_repeat_pixel(pixel, bytes);
#pragma GCC unroll 4
	for (uint32_t byte = 0; byte < 4; byte++)
#pragma GCC unroll 3
		for (uint32_t channel = 0; channel < 3; channel++)
			pixels |= (u32v)((ramp(vector) * 4 + byte) % 3 == channel) &
				  byte_bits(byte) & (pixel >> 8 * channel & 0xff) * 0x01010101;
	return pixels;
}

/* AVX-512 has its own. */
#if VECTOR_BYTES <= FBL_STRIP
/* Ones in those bytes of a vector whose pixels have their bit clear. A lane has parts of 1 to 4. */
SIMD u32v unmarked(uint32_t word, size_t vector, size_t bytes)
{
	const u32v first = ramp(vector) * 4 / (uint32_t)bytes;
	const size_t parts = (3 + bytes) / bytes;
	u32v selected = { 0 };

#pragma GCC unroll 4
	for (uint32_t part = 0; part < parts; part++) {
		const u32v bit = 1 << (first + part);
		u32v own = { 0 };

#pragma GCC unroll 4
		for (uint32_t byte = 0; byte < 4; byte++)
			own |= (u32v)((ramp(vector) * 4 + byte) / (uint32_t)bytes == first + part) &
			       byte_bits(byte);
		selected |= (u32v)((word & bit) == 0) & own;
	}
	return selected;
}

SIMD u32v blend(u32v old, u32v pixels, uint32_t word, size_t vector, size_t bytes)
{
#if VECTOR_BYTES == 32
	/* This blend looks only at the top bit of each lane. */
	if (bytes == 4)
		return (u32v)_mm256_blendv_ps((__m256)old, (__m256)pixels,
					      (__m256)(word << (31 - ramp(vector))));
#endif
	const u32v kept = unmarked(word, vector, bytes);

	return (old & kept) | (pixels & ~kept);
}

/* It loads, blends and stores, since masked stores are slow on many CPUs and missing on others. */
SIMD void expand_as(uint8_t *row, const uint32_t *bits, ptrdiff_t pitch, size_t count,
		    uint32_t pixel, size_t bytes)
{
	const u32v pixels[] = { repeat_pixel(pixel, 0, bytes), repeat_pixel(pixel, 1, bytes),
				repeat_pixel(pixel, 2, bytes) };

	for (; count > 0; count--, bits += pitch, row += FBL_STRIP * bytes) {
		const uint32_t word = *bits;

#pragma GCC unroll 2
		for (size_t i = 0; i < FBL_STRIP * bytes; i += FBL_CACHE_LINE)
			if (pitch > 1)
				fbl_prefetch(row + i, EXPAND_AHEAD);
		if (!word)
			continue;
#pragma GCC unroll 8
		for (size_t i = 0; i < FBL_STRIP * bytes / VECTOR_BYTES; i++) {
			uint8_t *const at = row + i * VECTOR_BYTES;

			store(at, blend(load(at), pixels[i % 3], word, i, bytes));
		}
	}
}

static TARGET void expand(uint8_t *row, const uint32_t *bits, ptrdiff_t pitch, size_t count,
			  uint32_t pixel, size_t bytes)
{
	FBL_BY_SIZE(bytes, expand_as, row, bits, pitch, count, pixel);
}
#endif

#endif
