/* The vector scan converter with AVX2, where one register holds all 16 lanes. */
#include "lib/kernel/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2,bmi,bmi2")))
#include "lib/kernel/scan/table.h"

SIMD i16v min16(i16v a, i16v b)
{
	return (i16v)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

SIMD i16v max16(i16v a, i16v b)
{
	return (i16v)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

SIMD __m128i low_half(__m256i both)
{
	return _mm256_castsi256_si128(both);
}

SIMD int32_t highest(i16v not_negative)
{
	const __m256i inverse = (__m256i)(not_negative ^ INT16_MAX);
	const __m128i lower =
		_mm_min_epi16(low_half(inverse), _mm256_extracti128_si256(inverse, 1));

	return INT16_MAX - (uint16_t)_mm_cvtsi128_si32(_mm_minpos_epu16(lower));
}

SIMD bool any(i16v mask)
{
	return _mm256_movemask_epi8((__m256i)mask);
}

SIMD i16v narrow(i32v first, i32v second)
{
	return max16((i16v)_mm256_packs_epi32((__m256i)first, (__m256i)second), splat16(0));
}

SIMD i32v lanes_of(int32_t i)
{
	return (i32v){ 0, 1, 2, 3, 8, 9, 10, 11 } + 4 * i;
}

/* Each half of the result has the sums of its own 8 lanes, for pixel `x` and the one 4 later. */
SIMD __m256i count_pair(__m256i left, __m256i right, int32_t x)
{
	const int64_t bytes = 0x0101010101010101, from = FBL_SAMPLES * x * bytes;
	const __m256i start = _mm256_setr_epi64x(from, from + 64 * bytes, from, from + 64 * bytes);
	const __m256i end = _mm256_add_epi8(start, _mm256_set1_epi8(FBL_SAMPLES));

	return _mm256_sad_epu8(
		_mm256_subs_epu8(_mm256_min_epu8(right, end), _mm256_max_epu8(left, start)),
		_mm256_setzero_si256());
}

SIMD fbl_u16x8 count_samples(const struct span *span, int32_t column)
{
	const __m256i from = (__m256i)(span->left[0] - splat16(column));
	const __m256i to = (__m256i)(span->right[0] - splat16(column));
	const __m256i left = _mm256_packus_epi16(from, from), right = _mm256_packus_epi16(to, to);
	const __m256i sums = count_pair(left, right, 0) | count_pair(left, right, 1) << 16 |
			     count_pair(left, right, 2) << 32 | count_pair(left, right, 3) << 48;

	return (fbl_u16x8)_mm_add_epi16(low_half(sums), _mm256_extracti128_si256(sums, 1));
}

/* Ones from bit `column` - `first` up. A shift of 32 or more gives zeros. */
SIMD __m256i bits_from(__m256i column, __m256i first)
{
	return _mm256_sllv_epi32(_mm256_set1_epi32(-1), _mm256_subs_epu16(column, first));
}

/* Each two pixels have 32 bits in a lane, and two vectors of lanes. */
SIMD void set_bits(struct fbl_block_bits *row, const struct span *span, int32_t first, int32_t last)
{
	const u32v left = (u32v)span->left[0], right = (u32v)span->right[0];
	const __m256i lefts[] = { (__m256i)(left & 0xffff), (__m256i)(left >> 16) };
	const __m256i rights[] = { (__m256i)(right & 0xffff), (__m256i)(right >> 16) };

	for (ptrdiff_t pair = first >> 1; pair <= last >> 1; pair++) {
		const __m256i start = _mm256_set1_epi32((int32_t)pair * 2 * FBL_SAMPLES);

		FOR_EACH (i, 2)
			((u32v *)row)[2 * pair + i] |=
				(u32v)(bits_from(lefts[i], start) & ~bits_from(rights[i], start));
	}
}

SIMD __m256i count_in_bytes(__m256i bits)
{
	const __m256i table = _mm256_broadcastsi128_si256(
		_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
	const __m256i low = _mm256_set1_epi8(15);

	return _mm256_add_epi8(_mm256_shuffle_epi8(table, bits & low),
			       _mm256_shuffle_epi8(table, _mm256_srli_epi16(bits, 4) & low));
}

SIMD fbl_u16x8 count_bits(const struct fbl_block_bits *block)
{
	const u32v *bits = (const u32v *)block;
	__m256i pairs[4];

	FOR_EACH (i, 4)
		pairs[i] = _mm256_add_epi8(count_in_bytes((__m256i)bits[(ptrdiff_t)2 * i]),
					   count_in_bytes((__m256i)bits[(ptrdiff_t)2 * i + 1]));

	/* No byte passes 128, so adding 32 bits at a time carries nothing. */
	const __m256i sums = _mm256_hadd_epi32(_mm256_hadd_epi32(pairs[0], pairs[1]),
					       _mm256_hadd_epi32(pairs[2], pairs[3]));

	return (fbl_u16x8)_mm_maddubs_epi16(
		_mm_add_epi8(low_half(sums), _mm256_extracti128_si256(sums, 1)), _mm_set1_epi8(1));
}

SIMD u16v mix(u16v old, u16v color, u16v weights)
{
	return (u16v)_mm256_mulhi_epu16((__m256i)(color * weights + old * (weights ^ 255) + 128),
					_mm256_set1_epi16(257));
}

SIMD void blend_bytes(uint8_t *at, fbl_u16x8 coverage, fbl_u16x8 weights, uint32_t channels,
		      uint32_t padding)
{
	const u32v wide = (u32v)_mm256_cvtepu16_epi32((__m128i)weights);
	const u16v twice = (u16v)(wide | wide << 16);
	const u16v old = *(u16v *)at, color = (u16v)((u32v){ 0 } + channels);
	const u16v mixed = mix(old & 255, color & 255, twice) | mix(old >> 8, color >> 8, twice)
									<< 8;

	*(u32v *)at = (u32v)mixed |
		      ((u32v)((i32v)_mm256_cvtepu16_epi32((__m128i)coverage) > 0) & padding);
}

const struct fbl_scan_kernel fbl_scan_avx2 = SCAN_KERNEL;
#endif
