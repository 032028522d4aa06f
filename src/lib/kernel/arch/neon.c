/* The kernel for ARM with NEON, 32-bit or 64-bit. It has no masked store. */
#include "lib/kernel/arch/lanes.h"

#ifdef FBL_HAS_NEON
#include <arm_neon.h>

#define VECTORS (FBL_LANES / 4)

static void fill(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	const size_t length = count * bytes;
	const uint8x16_t pixels = vreinterpretq_u8_u32(vdupq_n_u32(fbl_repeat_pixel(pixel, bytes)));

	if (bytes == 3 || length < sizeof(pixels)) {
		fbl_fill_span(at, count, pixel, bytes);
		return;
	}
#pragma GCC unroll 4
	for (size_t done = 0; done < length - sizeof(pixels); done += sizeof(pixels))
		vst1q_u8(at + done, pixels);
	vst1q_u8(at + length - sizeof(pixels), pixels);
}

static FBL_INLINE void store_lane(uintptr_t base, uint32_t lane, uint32_t pixel, size_t bytes)
{
	fbl_store((uint8_t *)(base + lane), pixel, bytes); /* NOLINT(performance-no-int-to-ptr) */
}

static FBL_INLINE void store_lanes(uintptr_t base, uint32x4_t lanes, uint32_t pixel, size_t bytes)
{
#ifdef __arm__
	/* Two lanes leave a vector in one instruction, if the compiler cannot part them. */
	uint64_t low = (uint64_t)vget_low_u32(lanes), high = (uint64_t)vget_high_u32(lanes);

	FBL_FORGET(low);
	FBL_FORGET(high);
	const uint32_t each[] = { (uint32_t)low, (uint32_t)(low >> 32), (uint32_t)high,
				  (uint32_t)(high >> 32) };
#else
	const uint32x4_t each = lanes;
#endif

#pragma GCC unroll 4
	for (size_t i = 0; i < 4; i++)
		store_lane(base, each[i], pixel, bytes);
}

/*
 * Each lane walks every fourth pixel. A step of four pixels crosses as many rows or columns as the
 * slope's top two bits say, and one more if the rest of it carries. A lane holds an offset from
 * `base`, which is 0 where a whole address fits.
 */
static FBL_INLINE void walk_as(const struct fbl_target *target, const struct fbl_dda *dda,
			       uint32_t pixel, size_t bytes)
{
	const uintptr_t pixels = (uintptr_t)target->surface.pixels;
	const uintptr_t base = sizeof(pixels) > sizeof(uint32_t) ? pixels : 0;
	const uint32_t first =
		(uint32_t)(pixels - base) + (uint32_t)fbl_position(target, dda->x, dda->y);
	const uint32_t along = (uint32_t)target->steps[dda->octant].straight;
	const uint32_t across = (uint32_t)target->steps[dda->octant].diagonal - along;
	const uint32_t count = (uint32_t)dda->count;
	const uint32x4_t ramp = { 0, 1, 2, 3 };
	const uint32x4_t slope = vdupq_n_u32(dda->slope << 2);
	const uint32x4_t step = vdupq_n_u32(4 * along + (dda->slope >> 30) * across);
	const uint32x4_t minors = (dda->fraction >> 2) + ramp * (dda->slope >> 2);
	uint32x4_t fractions = minors << 2;
	uint32x4_t lanes = first + ramp * along + (minors >> 30) * across;

#pragma GCC unroll 2
	for (uint32_t left = count / 4; left > 0; left--) {
		store_lanes(base, lanes, pixel, bytes);
		fractions += slope;
		lanes = vmlsq_u32(lanes, vcltq_u32(fractions, slope), vdupq_n_u32(across)) + step;
	}
	if (count % 4 > 0)
		store_lane(base, lanes[0], pixel, bytes);
	if (count % 4 > 1)
		store_lane(base, lanes[1], pixel, bytes);
	if (count % 4 > 2)
		store_lane(base, lanes[2], pixel, bytes);
}

static void walk(const struct fbl_target *target, const struct fbl_dda *dda, uint32_t pixel)
{
	FBL_BY_SIZE(target->bytes, walk_as, target, dda, pixel);
}

static FBL_INLINE void merge(uint32_t *words, uint32x4_t bits)
{
	vst1q_u32(words, vld1q_u32(words) | bits);
}

static FBL_INLINE void mark_four(const struct fbl_lane_cursor *cursor, size_t first,
				 uint32x4_t lanes, uint32x4_t ones)
{
	const uint32x4_t bits =
		vshlq_u32(ones, vreinterpretq_s32_u32(vshrq_n_u32(lanes, FBL_LANE_FRACTION)));

	merge(cursor->start + first, bits & cursor->start_half);
	merge(cursor->end + first, bits & ~cursor->start_half);
}

static void mark(const struct fbl_mask *mask, const struct fbl_dda *ddas, size_t count)
{
	const uint32x4_t ramp = { 0, 1, 2, 3 };

	for (const struct fbl_dda *dda = ddas; dda < ddas + count; dda++) {
		struct fbl_lane_cursor cursor = fbl_cursor_start(mask, dda);
		uint32x4_t lanes[VECTORS];
		uint32x4_t ones[VECTORS];

#pragma GCC unroll 4
		for (uint32_t i = 0; i < VECTORS; i++) {
			lanes[i] = cursor.lane_0 + (ramp + 4 * i) * cursor.lane_slope;
			ones[i] = vld1q_u32(fbl_leading_ones(cursor.skipped) + 4 * i) ^ 1;
		}
		for (; cursor.left > FBL_LANES; fbl_cursor_next(&cursor)) {
#pragma GCC unroll 4
			for (size_t i = 0; i < VECTORS; i++) {
				mark_four(&cursor, 4 * i, lanes[i], ones[i]);
				lanes[i] += cursor.lane_step;
				ones[i] = vdupq_n_u32(1);
			}
		}
#pragma GCC unroll 4
		for (size_t i = 0; i < VECTORS; i++)
			mark_four(&cursor, 4 * i, lanes[i],
				  ones[i] & vld1q_u32(fbl_leading_ones(cursor.left) + 4 * i));
	}
}

/* A shift by a negative count goes to the right. */
static FBL_INLINE void mark_bitmap(uint32_t *words, ptrdiff_t pitch,
				   const struct fbl_short_bitmap *bitmap, uint32_t shift)
{
#pragma GCC unroll 4
	for (size_t i = 0; i < FBL_SHORT_LINE; i += 4) {
		const uint32x4_t rows = vmovl_u16(vld1_u16(bitmap->rows + i));

		merge(words + i, vshlq_u32(rows, vdupq_n_s32((int32_t)shift)));
		merge(words + pitch + i, vshlq_u32(rows, vdupq_n_s32((int32_t)shift - 32)));
	}
}

static size_t mark_short(const struct fbl_short_context *context, const struct fbl_segment *lines,
			 size_t count, struct fbl_segment *others)
{
	return fbl_mark_short_lines(context, lines, count, others, mark_bitmap);
}

/* Only AArch64 has a streaming store, and no intrinsic gives it. */
static FBL_INLINE void send_cell(uint8_t *to, const uint8_t *from)
{
	const uint8x16_t a = vld1q_u8(from), b = vld1q_u8(from + 16);
	const uint8x16_t c = vld1q_u8(from + 32), d = vld1q_u8(from + 48);

#ifdef __aarch64__
	__asm__("stnp %q2, %q3, [%1]\n\tstnp %q4, %q5, [%1, #32]"
		: "=m"(*(uint8_t(*)[FBL_CELL])to)
		: "r"(to), "w"(a), "w"(b), "w"(c), "w"(d));
#else
	vst1q_u8(to, a);
	vst1q_u8(to + 16, b);
	vst1q_u8(to + 32, c);
	vst1q_u8(to + 48, d);
#endif
}

static void send_cells(const struct fbl_cell_strip *strip)
{
	fbl_copy_cell_strip(strip, send_cell);
}

const struct fbl_kernel fbl_kernel_neon = {
	.name = "neon",
	.is_supported = fbl_cpu_has_neon,
	.fill = fill,
	.xor_span = fbl_xor_span,
	.scan = &fbl_scan_neon,
	.blit = &fbl_blit_portable,
	.walk = walk,
	.walk_length = 24,
	/* From AArch64's counts in `scripts/compare arm`, where a walk takes 3.25 a pixel. */
	.costs = { .line = 37,
		   .short_line = 18,
		   .mask_line = 58,
		   .mask_short_line = 17,
		   .mark = 17,
		   .write = 22 },
	.mark = mark,
	.mark_short = mark_short,
	.transpose = fbl_transpose_portable,
	.expand = fbl_expand_portable,
	.copy_cells = fbl_copy_cells_portable,
	.send_cells = send_cells,
};
#endif
