/* What the loops that read pixels share. */
#ifndef FBL_KERNEL_MIX_H
#define FBL_KERNEL_MIX_H

#include "lib/kernel/ink.h"

/* A load that misses the cache stalls where a store would not, so lines fetch this far ahead. */
#define FBL_LOOKAHEAD 16

typedef uint32_t fbl_words __attribute__((vector_size(16)));
typedef uint16_t fbl_halves __attribute__((vector_size(16)));

/* Two pixels of four 8-bit channels, with 16 bits for each channel. */
static inline fbl_halves fbl_widen(uint32_t first, uint32_t second)
{
	return (fbl_halves)((fbl_words){ first, first >> 8, second, second >> 8 } & 0xff00ff);
}

static inline uint32_t fbl_order_565(uint32_t pixel, const struct fbl_ink *ink)
{
	return ink->swapped ? __builtin_bswap16((uint16_t)pixel) : pixel;
}

/* A pixel as 8-bit channels, the lowest first. */
static FBL_INLINE uint32_t fbl_load_channels(const uint8_t *at, const struct fbl_ink *ink,
					     size_t bytes)
{
	if (bytes != 2)
		return fbl_load(at, bytes);

	const uint32_t word = fbl_order_565(fbl_load(at, 2), ink);
	const uint32_t fives = (word << 8 | word << 3) & 0xf800f8, six = word << 5 & 0xfc00;

	return fives | (fives >> 5 & 0x070007) | six | (six >> 6 & 0x0300);
}

static FBL_INLINE void fbl_store_channels(uint8_t *at, uint32_t channels, const struct fbl_ink *ink,
					  size_t bytes)
{
	const uint32_t word =
		(channels >> 8 & 0xf800) | (channels >> 5 & 0x07e0) | (channels >> 3 & 0x001f);

	fbl_store(at, bytes == 2 ? fbl_order_565(word, ink) : channels | ink->padding, bytes);
}

/*
 * (ink * weight + pixel * (255 - weight) + 127) / 255 on each channel of two pixels. The second
 * is stored first, so a lone pixel can be passed twice.
 */
static FBL_INLINE void fbl_mix_pair(uint8_t *first, uint32_t first_weight, uint8_t *second,
				    uint32_t second_weight, const struct fbl_ink *ink, size_t bytes)
{
	const fbl_words words = { first_weight, first_weight, second_weight, second_weight };
	const fbl_halves weights = (fbl_halves)(words | words << 16);
	const fbl_halves old = fbl_widen(fbl_load_channels(first, ink, bytes),
					 fbl_load_channels(second, ink, bytes));
	const fbl_halves sum =
		fbl_widen(ink->channels, ink->channels) * weights + old * (255 - weights) + 128;
	const fbl_words mixed = (fbl_words)((sum + (sum >> 8)) >> 8);

	fbl_store_channels(second, mixed[2] | mixed[3] << 8, ink, bytes);
	fbl_store_channels(first, mixed[0] | mixed[1] << 8, ink, bytes);
}

#endif
