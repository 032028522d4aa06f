/* The kernel for ARM with NEON, 32-bit or 64-bit. */
#include "lib/kernel/kernel.h"

#ifdef FBL_HAS_NEON
#include <arm_neon.h>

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
static FBL_INLINE void walk_lanes(const struct fbl_target *target, struct fbl_dda dda, ptrdiff_t at,
				  uint32_t pixel, size_t bytes)
{
	const uintptr_t pixels = (uintptr_t)target->surface.pixels;
	const uintptr_t base = sizeof(pixels) > sizeof(uint32_t) ? pixels : 0;
	const uint32_t first = (uint32_t)(pixels - base) + (uint32_t)at;
	const struct fbl_steps steps = target->steps[dda.octant];
	const uint32x4_t along = vdupq_n_u32((uint32_t)steps.straight);
	const uint32x4_t across = vdupq_n_u32((uint32_t)(steps.diagonal - steps.straight));
	const uint32_t count = (uint32_t)dda.count;
	const uint32x4_t ramp = { 0, 1, 2, 3 }, slopes = vdupq_n_u32(dda.slope);
	const uint32x4_t slope = vshlq_n_u32(slopes, 2);
	const uint32x4_t step = vmlaq_u32(vshlq_n_u32(along, 2), vshrq_n_u32(slopes, 30), across);
	const uint32x4_t minors =
		vsraq_n_u32(ramp * vshrq_n_u32(slopes, 2), vdupq_n_u32(dda.fraction), 2);
	uint32x4_t fractions = minors << 2;
	uint32x4_t lanes = first + ramp * along + (minors >> 30) * across;

#pragma GCC unroll 2
	for (uint32_t left = count / 4; left > 0; left--) {
		store_lanes(base, lanes, pixel, bytes);
		fractions += slope;
		lanes = vmlsq_u32(lanes, vcltq_u32(fractions, slope), across) + step;
	}
	if (count % 4 > 0)
		store_lane(base, lanes[0], pixel, bytes);
	if (count % 4 > 1)
		store_lane(base, lanes[1], pixel, bytes);
	if (count % 4 > 2)
		store_lane(base, lanes[2], pixel, bytes);
}

#define WALK walk_lanes
#include "lib/kernel/arch/loops.h"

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
	COMMON_LOOPS,
	.scan = &fbl_scan_neon,
	/* From AArch64's counts in `scripts/compare arm`, where a walk takes 3.25 a pixel. */
	.costs = { .line = 21,
		   .short_line = 19,
		   .mask_line = 67,
		   .mask_short_line = 33,
		   .mark = 22,
		   .small_mark = 22,
		   .write = 10 },
	.send_cells = send_cells,
};
#endif
