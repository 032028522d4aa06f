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

static inline uint32_t fbl_order_565(uint32_t pixel, const struct fbl_rop *rop)
{
	return rop->blender == FBL_BLENDER_565_BE ? __builtin_bswap16((uint16_t)pixel) : pixel;
}

/* A pixel as 8-bit channels, the lowest first. */
static FBL_INLINE uint32_t fbl_load_channels(const uint8_t *at, const struct fbl_rop *rop,
					     size_t bytes)
{
	if (bytes != 2)
		return fbl_load(at, bytes);

	const uint32_t word = fbl_order_565(fbl_load(at, 2), rop);
	const uint32_t fives = (word << 8 | word << 3) & 0xf800f8, six = word << 5 & 0xfc00;

	return fives | (fives >> 5 & 0x070007) | six | (six >> 6 & 0x0300);
}

static FBL_INLINE void fbl_store_channels(uint8_t *at, uint32_t channels, const struct fbl_rop *rop,
					  size_t bytes)
{
	const uint32_t word =
		(channels >> 8 & 0xf800) | (channels >> 5 & 0x07e0) | (channels >> 3 & 0x001f);

	fbl_store(at, bytes == 2 ? fbl_order_565(word, rop) : channels | rop->padding, bytes);
}

/*
 * (colour * weight + pixel * (255 - weight) + 127) / 255 on each channel of two pixels, for any
 * blender but FBL_BLENDER_ANY. The second is stored first, so a lone pixel can be passed twice.
 */
static FBL_INLINE void fbl_blend_pair(uint8_t *first, uint32_t first_weight, uint8_t *second,
				      uint32_t second_weight, const struct fbl_rop *rop,
				      size_t bytes)
{
	const fbl_u32x4 words = { first_weight, first_weight, second_weight, second_weight };
	const fbl_u16x8 weights = (fbl_u16x8)(words | words << 16);
	const fbl_u16x8 old = fbl_widen(fbl_load_channels(first, rop, bytes),
					fbl_load_channels(second, rop, bytes));
	const fbl_u16x8 sum =
		fbl_widen(rop->channels, rop->channels) * weights + old * (255 - weights) + 128;
	const fbl_u32x4 mixed = (fbl_u32x4)((sum + (sum >> 8)) >> 8);

	fbl_store_channels(second, mixed[2] | mixed[3] << 8, rop, bytes);
	fbl_store_channels(first, mixed[0] | mixed[1] << 8, rop, bytes);
}

static FBL_INLINE void fbl_blend_pixel(const struct fbl_surface *surface, ptrdiff_t at,
				       const struct fbl_rop *rop, uint32_t weight, size_t bytes)
{
	if (bytes && rop->blender != FBL_BLENDER_ANY)
		fbl_blend_pair(surface->pixels + at, weight, surface->pixels + at, weight, rop,
			       bytes);
	else
		fbl_put(surface, at,
			fbl_mix(rop->packer->layout, fbl_get(surface, at, bytes), rop->channels,
				weight),
			bytes);
}

#endif
