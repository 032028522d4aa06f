/* fbl_round_line() in vectors. */
#ifndef FBL_KERNEL_ARCH_ROUND_LOOP_H
#define FBL_KERNEL_ARCH_ROUND_LOOP_H

#include "lib/kernel/simd.h"

#define DOUBLES (VECTOR_BYTES / sizeof(double))

/* Added to a value within int32_t, this leaves the nearest integer plus 2^31 in the low word. */
#define ROUNDER (0x1.8p52 + 0x1p31)

typedef double doubles __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t half_words __attribute__((vector_size(VECTOR_BYTES / 2)));

/* The next chunk is fetched meanwhile, so that it arrives while this one is drawn. */
static TARGET void round_lines(const struct fbl_transform *transform, const float *ends,
			       size_t count, struct fbl_segment *out)
{
	const u64v rounder = (u64v)((doubles){ 0 } + ROUNDER);
	size_t done = count - count % 2;
	doubles same, other, offset;
	u64v high_words = { 0 };

	for (size_t k = 0; k < DOUBLES; k++) {
		same[k] = k % 2 ? transform->yy : transform->xx;
		other[k] = k % 2 ? transform->yx : transform->xy;
		offset[k] = k % 2 ? transform->y0 : transform->x0;
	}
	for (size_t i = 0; i < 4 * done; i += DOUBLES) {
		doubles values, swapped;

		fbl_prefetch((const uint8_t *)&ends[i], (ptrdiff_t)(count * sizeof(*out)));
#pragma GCC unroll 8
		for (size_t k = 0; k < DOUBLES; k++)
			values[k] = ends[i + k];
#pragma GCC unroll 8
		for (size_t k = 0; k < DOUBLES; k++)
			swapped[k] = values[k ^ 1];

		const doubles exact = values * same + swapped * other + offset,
			      sum = exact + ROUNDER;
		/* A half that went down to an even number goes up instead. */
		const u64v bits = (u64v)sum - (u64v)(exact - (sum - ROUNDER) == 0.5);
		const half_words pixels = __builtin_convertvector(bits - rounder, half_words);

		high_words |= bits ^ rounder;
		memcpy((uint8_t *)out + i * sizeof(int32_t), &pixels, sizeof(pixels));
	}
	for (size_t k = 0; k < DOUBLES; k++)
		done = high_words[k] >> 32 ? 0 : done;
	for (; done < count; done++)
		out[done] = fbl_round_line(transform, ends + 4 * done);
}

#endif
