/* The kernel for ARM with NEON, 32-bit or 64-bit. It has no masked store. */
#include "lib/kernel/arch/lanes.h"

#ifdef FBL_HAS_NEON
#include <arm_neon.h>

#define VECTORS (FBL_LANES / 4)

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

const struct fbl_kernel fbl_kernel_neon = {
	.name = "neon",
	.is_supported = fbl_cpu_has_neon,
	.fill = fbl_fill_span,
	.xor_span = fbl_xor_span,
	.sampler = &fbl_sampler_neon,
	.blit = &fbl_blit_portable,
	.mark_cost = 8, /* an estimate, from the instructions that it takes beside AVX2 */
	.mark = mark,
	.mark_short = mark_short,
	.transpose = fbl_transpose_portable,
	.expand = fbl_expand_portable,
};
#endif
