#include "lib/kernel/kernel.h"

#define LANES 4

typedef uint32_t words __attribute__((vector_size(4 * LANES)));

/* Swaps the two off-diagonal quarters of the block, then those of each quarter, and so on. */
void fbl_transpose(const uint32_t *from, uint32_t *to)
{
	words block[FBL_STRIP / LANES];
	uint32_t low = 0xffff;

	memcpy(block, from, sizeof(block));
#pragma GCC unroll 3
	for (size_t size = FBL_STRIP / 2; size >= LANES; size /= 2, low ^= low << size) {
#pragma GCC unroll 8
		for (size_t i = 0; i < FBL_STRIP / LANES; i++) {
			const size_t other = i | size / LANES;
			const words differ =
				(block[i] >> size ^ block[other]) & (i == other ? 0 : low);

			block[i] ^= differ << size;
			block[other] ^= differ;
		}
	}
#pragma GCC unroll 8
	for (size_t i = 0; i < FBL_STRIP / LANES; i++) {
		words four = block[i];
		words differ = (four >> 2 ^ (words){ four[2], four[3], four[0], four[1] }) &
			       (words){ 0x33333333, 0x33333333 };

		four ^= differ << 2 ^ (words) { differ[2], differ[3], differ[0], differ[1] };
		differ = (four >> 1 ^ (words){ four[1], four[0], four[3], four[2] }) &
			 (words){ 0x55555555, 0, 0x55555555 };
		four ^= differ << 1 ^ (words) { differ[1], differ[0], differ[3], differ[2] };
		for (size_t lane = 0; lane < LANES; lane++)
			to[i * LANES + lane] |= four[lane];
	}
}
