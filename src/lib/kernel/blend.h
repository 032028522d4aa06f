/* Blending single pixels. */
#ifndef FBL_KERNEL_BLEND_H
#define FBL_KERNEL_BLEND_H

#include "lib/kernel/target.h"
#include "lib/pixel/rop.h"

typedef uint32_t fbl_u32x4 __attribute__((vector_size(16)));
typedef uint16_t fbl_u16x8 __attribute__((vector_size(16)));

/* Two pixels of four 8-bit channels, with 16 bits for each channel. */
static inline fbl_u16x8 fbl_widen(uint32_t first, uint32_t second)
{
	return (fbl_u16x8)((fbl_u32x4){ first, first >> 8, second, second >> 8 } & 0xff00ff);
}

/* Each of two 16-bit values, four times. */
static inline fbl_u16x8 fbl_spread(uint32_t first, uint32_t second)
{
	const fbl_u32x4 words = { first, first, second, second };

	return (fbl_u16x8)(words | words << 16);
}

/* A value for each channel of a 565 pixel, in the lanes that fbl_widen() gives them. */
static inline fbl_u16x8 fbl_per_channel(uint32_t low, uint32_t middle, uint32_t high)
{
	return (fbl_u16x8)(fbl_u32x4){ low | high << 16, middle, low | high << 16, middle };
}

static inline uint32_t fbl_order_565(uint32_t pixel, const struct fbl_rop *rop)
{
	return rop->blender == FBL_BLENDER_565_BE ? __builtin_bswap16((uint16_t)pixel) : pixel;
}

/* Multiplying shifts each lane by its own amount, and by 66 or 65 repeats a channel's top bits. */
static FBL_INLINE fbl_u16x8 fbl_widen_565(uint32_t first, uint32_t second)
{
	const fbl_u16x8 tops = fbl_spread(first, second) * fbl_per_channel(2048, 32, 1);

	return (tops >> 10 & fbl_per_channel(62, 63, 62)) * fbl_per_channel(66, 65, 66) >> 4;
}

/*
 * (colour * weight + pixel * (255 - weight) + 127) / 255 on each channel of two pixels, for any
 * blender but FBL_BLENDER_ANY. The second is stored first, so a lone pixel can be passed twice.
 * An op that adds keeps all of the pixel, and saturates.
 */
static FBL_INLINE void fbl_blend_pair(uint8_t *first, uint32_t first_weight, uint8_t *second,
				      uint32_t second_weight, const struct fbl_rop *rop,
				      size_t bytes)
{
	const uint32_t a = fbl_load(first, bytes), b = fbl_load(second, bytes);
	const fbl_u16x8 weights = fbl_spread(first_weight, second_weight);
	const fbl_u16x8 old = bytes == 2
				      ? fbl_widen_565(fbl_order_565(a, rop), fbl_order_565(b, rop))
				      : fbl_widen(a, b);
	const fbl_u16x8 source = fbl_widen(rop->channels, rop->channels) * weights + 128;
	const fbl_u16x8 sum = source + old * (255 - weights);
	fbl_u16x8 mixed = (sum + (sum >> 8)) >> 8;

	if (__builtin_expect(rop->mode == FBL_MODE_ADD, 0)) {
		mixed = old + ((source + (source >> 8)) >> 8);
		mixed = (mixed | -(mixed >> 8)) & 255;
	}

	if (bytes == 2) {
		const fbl_u32x4 kept = (fbl_u32x4)((mixed & fbl_per_channel(0xf8, 0xfc, 0xf8)) *
						   fbl_per_channel(1, 64, 256));
		const fbl_u32x4 parts = kept >> 3 | kept >> 16;

		fbl_store(second, fbl_order_565(parts[2] | parts[3], rop), 2);
		fbl_store(first, fbl_order_565(parts[0] | parts[1], rop), 2);
	} else {
		const fbl_u32x4 parts = (fbl_u32x4)mixed;

		fbl_store(second, parts[2] | parts[3] << 8 | rop->padding, bytes);
		fbl_store(first, parts[0] | parts[1] << 8 | rop->padding, bytes);
	}
}

static FBL_INLINE void fbl_blend_pixel(const struct fbl_surface *surface, ptrdiff_t at,
				       const struct fbl_rop *rop, uint32_t weight, size_t bytes)
{
	if (bytes && rop->blender != FBL_BLENDER_ANY)
		fbl_blend_pair(surface->pixels + at, weight, surface->pixels + at, weight, rop,
			       bytes);
	else
		fbl_put(surface, at,
			(rop->mode == FBL_MODE_ADD ? fbl_plus : fbl_mix)(
				rop->packer->layout, fbl_get(surface, at, bytes), rop->channels,
				weight),
			bytes);
}

#endif
