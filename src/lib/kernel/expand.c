/*
 * From mask bits to pixels, for CPUs with no fast masked store. Loading, blending and storing
 * would read video memory, and a loop over the set bits mispredicts where it ends. But any eight
 * bits are at most two pairs of neighbours and four single ones, so each byte of the mask makes
 * those six stores, at places that a table gives. Spare stores repeat a pixel.
 */
#include <pthread.h>

#include "lib/kernel/kernel.h"

struct places {
	_Alignas(8) uint8_t pairs[2];
	uint8_t singles[4];
};

static struct places places_for[256];

static void find_places(void)
{
	for (uint32_t byte = 1; byte < 256; byte++) {
		struct places *places = &places_for[byte];
		uint32_t left = byte;
		int pair = 0;
		int single = __builtin_ctz(byte);

		for (size_t i = 0; i < sizeof(places->pairs); i++) {
			if (left & left >> 1) {
				pair = __builtin_ctz(left & left >> 1);
				left &= ~(3U << pair);
			}
			places->pairs[i] = (uint8_t)pair;
		}
		for (size_t i = 0; i < sizeof(places->singles); i++, left &= left - 1) {
			single = left ? __builtin_ctz(left) : single;
			places->singles[i] = (uint8_t)single;
		}
	}
}

static FBL_INLINE void expand(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
			      uint32_t pixel, size_t bytes)
{
	uint8_t pair[8];
	uint8_t nowhere[8]; /* for the stores of a byte that has no pair, or no bit at all */

	fbl_store(pair, pixel, bytes);
	fbl_store(pair + bytes, pixel, bytes);
	for (size_t i = 0; i < count; i++) {
		const uint32_t word = words[(ptrdiff_t)i * pitch];
		const uint32_t neighbours = word & word >> 1;

		if (!word)
			continue;
#pragma GCC unroll 4
		for (uint32_t first = 0; first < FBL_STRIP; first += 8) {
			const uint32_t byte = word >> first & 0xff;
			const struct places *places = &places_for[byte];
			uint8_t *const at = row + (i * FBL_STRIP + first) * bytes;
			uint8_t *const pairs = FBL_SELECT(neighbours & 0x7fU << first, at, nowhere);
			uint8_t *const singles = FBL_SELECT(byte, at, nowhere);

			memcpy(pairs + places->pairs[0] * bytes, pair, 2 * bytes);
			memcpy(pairs + places->pairs[1] * bytes, pair, 2 * bytes);
#pragma GCC unroll 4
			for (size_t k = 0; k < sizeof(places->singles); k++)
				fbl_store(singles + places->singles[k] * bytes, pixel, bytes);
		}
	}
}

void fbl_expand_portable(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
			 uint32_t pixel, size_t bytes)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, find_places);
	FBL_BY_SIZE(bytes, expand, row, words, pitch, count, pixel);
}
