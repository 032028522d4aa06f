/* The vector scan converter with NEON, 32-bit or 64-bit. */
#include "lib/kernel/kernel.h"

#ifdef FBL_HAS_NEON
#include <arm_neon.h>

#include "lib/kernel/scan/table.h"

SIMD i16v min16(i16v a, i16v b)
{
	return (i16v)vminq_s16((int16x8_t)a, (int16x8_t)b);
}

SIMD i16v max16(i16v a, i16v b)
{
	return (i16v)vmaxq_s16((int16x8_t)a, (int16x8_t)b);
}

SIMD int32_t highest(i16v not_negative)
{
	const int16x8_t lanes = (int16x8_t)not_negative;
#ifdef __aarch64__
	return vmaxvq_s16(lanes);
#else
	const int16x4_t four = vmax_s16(vget_low_s16(lanes), vget_high_s16(lanes));
	const int16x4_t two = vpmax_s16(four, four);

	return vget_lane_s16(vpmax_s16(two, two), 0);
#endif
}

SIMD bool any(i16v mask)
{
	return vget_lane_u64(vreinterpret_u64_s8(vmovn_s16((int16x8_t)mask)), 0);
}

SIMD i16v narrow(i32v first, i32v second)
{
	return max16(
		(i16v)vcombine_s16(vqmovn_s32((int32x4_t)first), vqmovn_s32((int32x4_t)second)),
		splat16(0));
}

SIMD i32v lanes_of(int32_t i)
{
	return (i32v){ 0, 1, 2, 3 } + 4 * i;
}

SIMD uint8x16_t add_pairs(uint8x16_t a, uint8x16_t b)
{
#ifdef __aarch64__
	return vpaddq_u8(a, b);
#else
	return vcombine_u8(vpadd_u8(vget_low_u8(a), vget_high_u8(a)),
			   vpadd_u8(vget_low_u8(b), vget_high_u8(b)));
#endif
}

/* The sum of each vector's bytes, none of which is above 16. */
SIMD fbl_u16x8 add_across(const uint8x16_t v[FBL_BLOCK])
{
	return (fbl_u16x8)vpaddlq_u8(
		add_pairs(add_pairs(add_pairs(v[0], v[1]), add_pairs(v[2], v[3])),
			  add_pairs(add_pairs(v[4], v[5]), add_pairs(v[6], v[7]))));
}

SIMD uint8x16_t to_bytes(const i16v parts[PARTS], int32_t column)
{
	return vcombine_u8(vqmovun_s16((int16x8_t)(parts[0] - splat16(column))),
			   vqmovun_s16((int16x8_t)(parts[1] - splat16(column))));
}

SIMD fbl_u16x8 count_samples(const struct span *span, int32_t column)
{
	const uint8x16_t left = to_bytes(span->left, column), right = to_bytes(span->right, column);
	uint8x16_t pixels[FBL_BLOCK];

	FOR_EACH (x, FBL_BLOCK)
		pixels[x] = vqsubq_u8(vminq_u8(right, vdupq_n_u8((uint8_t)((x + 1) * FBL_SAMPLES))),
				      vmaxq_u8(left, vdupq_n_u8((uint8_t)(x * FBL_SAMPLES))));
	return add_across(pixels);
}

/* Ones from bit `column` - `first` up. The shift takes a signed byte, hence the minimum. */
SIMD uint16x8_t bits_from(i16v column, int32_t first)
{
	const uint16x8_t shift = vminq_u16(
		vqsubq_u16((uint16x8_t)column, vdupq_n_u16((uint16_t)first)), vdupq_n_u16(16));

	return vshlq_u16(vdupq_n_u16(UINT16_MAX), vreinterpretq_s16_u16(shift));
}

/* Each pixel has 16 bits in a lane. */
SIMD void set_bits(struct fbl_block_bits *row, const struct span *span, int32_t first, int32_t last)
{
	for (int32_t x = first; x <= last; x++)
		FOR_EACH (i, PARTS)
			((u16v *)row)[x * PARTS + i] |=
				(u16v)(bits_from(span->left[i], x * FBL_SAMPLES) &
				       ~bits_from(span->right[i], x * FBL_SAMPLES));
}

SIMD fbl_u16x8 count_bits(const struct fbl_block_bits *block)
{
	const uint8_t *bytes = (const uint8_t *)block;
	uint8x16_t pixels[FBL_BLOCK];

	FOR_EACH (x, FBL_BLOCK)
		pixels[x] = vcntq_u8(vld1q_u8(bytes + 32 * x)) +
			    vcntq_u8(vld1q_u8(bytes + 32 * x + 16));
	return add_across(pixels);
}

SIMD void blend_bytes(uint8_t *at, fbl_u16x8 coverage, fbl_u16x8 weights, uint32_t channels,
		      uint32_t padding)
{
	const uint8x8_t weight = vmovn_u16((uint16x8_t)weights);
	const uint8x8_t covered = vmovn_u16((uint16x8_t)(coverage > 0));
	uint8x8x4_t pixels = vld4_u8(at);

	FOR_EACH (i, 4) {
		const uint16x8_t sum =
			vmlal_u8(vmull_u8(vdup_n_u8((uint8_t)(channels >> 8 * i)), weight),
				 pixels.val[i], ~weight);

		pixels.val[i] = vraddhn_u16(sum, vrshrq_n_u16(sum, 8)) |
				(covered & vdup_n_u8((uint8_t)(padding >> 8 * i)));
	}
	vst4_u8(at, pixels);
}

const struct fbl_scan_kernel fbl_scan_neon = SCAN_KERNEL;
#endif
