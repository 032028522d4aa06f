/* fbl_fade_level() in the vectors of blit_loops.h. */
#ifndef FBL_KERNEL_ARCH_FADE_LOOP_H
#define FBL_KERNEL_ARCH_FADE_LOOP_H

#include "lib/kernel/arch/blit_loops.h"

typedef int16_t signed_halves __attribute__((vector_size(VECTOR_BYTES)));

/* Fades the vectors that start at byte `i` and lie a period apart. */
static TARGET FBL_INLINE void fade_vectors(uint8_t *row, size_t i, size_t end,
					   const struct fbl_fade_lanes *fade,
					   const struct fbl_channel *channels, size_t count,
					   bool swaps)
{
	const halves targets = order_565(load(fade->pixels + i), swaps),
		     padding = load(fade->padding + i);
	const halves weight = (halves){ 0 } + fade->weight, rest = 256 - weight;

	for (const size_t step = fade->period * VECTOR_BYTES; i < end; i += step) {
		const halves old = order_565(load(row + i), swaps);
		halves faded = { 0 };

#pragma GCC unroll 3
		for (size_t k = 0; k < count; k++) {
			const uint16_t shift = channels[k].offset,
				       mask = (uint16_t)((1 << channels[k].length) - 1);
			const halves level = old >> shift & mask, target = targets >> shift & mask;
			const halves rises =
				(halves)((signed_halves)level < (signed_halves)target) >> 8;

			faded |= (level * rest + target * weight + rises) >> 8 << shift;
		}
		store(row + i, order_565(faded, swaps) | padding);
	}
}

static TARGET void fade_row(uint8_t *row, size_t length, const struct fbl_fade_lanes *fade)
{
	static const struct fbl_channel bytes[] = { { 0, 8 }, { 8, 8 } };
	static const struct fbl_channel rgb565[] = { { 11, 5 }, { 5, 6 }, { 0, 5 } };
	const size_t period = fade->period * VECTOR_BYTES, whole = length - length % period;

	for (size_t i = 0; i < period; i += VECTOR_BYTES) {
		if (!fade->swaps_bytes && !memcmp(fade->channels, bytes, sizeof(bytes)))
			fade_vectors(row, i, whole, fade, bytes, 2, false);
		else if (!memcmp(fade->channels, rgb565, sizeof(rgb565)))
			fade_vectors(row, i, whole, fade, rgb565, 3, fade->swaps_bytes);
		else
			fade_vectors(row, i, whole, fade, fade->channels, fade->count,
				     fade->swaps_bytes);
	}
	if (whole < length) {
		uint8_t rest[3 * VECTOR_BYTES] = { 0 };

		fade_row(memcpy(rest, row + whole, length - whole), period, fade);
		memcpy(row + whole, rest, length - whole);
	}
}

#endif
