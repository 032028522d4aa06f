/* fbl_round_line() in vectors. */
#ifndef FBL_KERNEL_ARCH_ROUND_LOOP_H
#define FBL_KERNEL_ARCH_ROUND_LOOP_H

#include "lib/kernel/simd.h"

#define DOUBLES (VECTOR_BYTES / sizeof(double))

/* Added to a value within int32_t, this leaves the nearest integer in the low word. */
#define ROUNDER 0x1.8p52

typedef double doubles __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t half_words __attribute__((vector_size(VECTOR_BYTES / 2)));

/* With AVX2, gcc would take five shuffles. */
SIMD half_words low_words(u64v words)
{
#if VECTOR_BYTES == 32
	return (half_words)_mm_shuffle_ps(_mm256_castps256_ps128((__m256)words),
					  _mm256_extractf128_ps((__m256)words, 1), 0x88);
#else
	return __builtin_convertvector(words, half_words);
#endif
}

/* The next chunk is fetched meanwhile, so that it arrives while this one is drawn. */
static TARGET void round_lines(const struct fbl_transform *transform, const float *ends,
			       size_t count, struct fbl_segment *out)
{
	const u64v lowest = (u64v)((doubles){ 0 } + (ROUNDER - 0x1p30));
	size_t done = count - count % 2;
	doubles same, other, offset;
	u64v high_bits = { 0 };

	for (size_t k = 0; k < DOUBLES; k++) {
		same[k] = k % 2 ? transform->yy : transform->xx;
		other[k] = k % 2 ? transform->xy : transform->yx;
		offset[k] = k % 2 ? transform->y0 : transform->x0;
	}
	for (size_t i = 0; i < 4 * done; i += DOUBLES) {
		doubles values, swapped;

		fbl_prefetch((const uint8_t *)&ends[i], (ptrdiff_t)(count * sizeof(*out)));
#pragma GCC unroll 8
		for (size_t k = 0; k < DOUBLES; k++)
			values[k] = ends[i + k];

		const doubles cross = values * other;

#pragma GCC unroll 8
		for (size_t k = 0; k < DOUBLES; k++)
			swapped[k] = cross[k ^ 1];

		const u64v exact = (u64v)(values * same + swapped + offset);
		/* Raising an even last bit breaks a tie upwards. -0 turns into a NaN. */
		const u64v bits = (u64v)((doubles)((exact - (exact >> 63)) | 1) + ROUNDER);
		const half_words pixels = low_words(bits);

		high_bits |= bits - lowest;
		memcpy((uint8_t *)out + i * sizeof(int32_t), &pixels, sizeof(pixels));
	}
	/* A NaN, or a value past 2^30, leaves the whole chunk to the plain routine. */
	for (size_t k = 0; k < DOUBLES; k++)
		done = high_bits[k] >> 31 ? 0 : done;
	for (; done < count; done++)
		out[done] = fbl_round_line(transform, ends + 4 * done);
}

#endif
