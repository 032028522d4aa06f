/* The kernel for x86-64 with AVX2. */
#include "lib/kernel/lanes.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2")))

static bool is_supported(void)
{
	return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
	       __builtin_cpu_supports("bmi2");
}

static AVX2 FBL_INLINE __m256i load(const uint32_t *words)
{
	return _mm256_loadu_si256((const __m256i *)words);
}

static AVX2 FBL_INLINE __m256i spread(uint32_t value)
{
	return _mm256_set1_epi32((int32_t)value);
}

static AVX2 FBL_INLINE void merge(uint32_t *words, __m256i bits)
{
	_mm256_storeu_si256((__m256i *)words, load(words) | bits);
}

AVX2 void fbl_fill_avx2(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	const size_t length = count * bytes;
	const __m256i pixels = spread(fbl_repeat_pixel(pixel, bytes));

	if (bytes == 3 || length < sizeof(pixels)) {
		fbl_fill_span(at, count, pixel, bytes);
		return;
	}
#pragma GCC unroll 4
	for (size_t done = 0; done < length - sizeof(pixels); done += sizeof(pixels))
		_mm256_storeu_si256((__m256i *)(at + done), pixels);
	_mm256_storeu_si256((__m256i *)(at + length - sizeof(pixels)), pixels);
}

AVX2 void fbl_flip_avx2(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	const size_t length = count * bytes;
	const __m256i bits = spread(fbl_repeat_pixel(pixel, bytes));
	size_t done = 0;

#pragma GCC unroll 4
	for (; done + sizeof(bits) <= length; done += sizeof(bits))
		_mm256_storeu_si256((__m256i *)(at + done),
				    _mm256_loadu_si256((__m256i *)(at + done)) ^ bits);
	for (; done < length; done++)
		at[done] ^= (uint8_t)(pixel >> 8 * (done & (bytes - 1)));
}

static AVX2 FBL_INLINE void mark_eight(const struct fbl_sweep *sweep, size_t first, __m256i lanes,
				       __m256i ones)
{
	const __m256i bits = _mm256_sllv_epi32(ones, _mm256_srli_epi32(lanes, FBL_LANE_FRACTION));

	merge(sweep->start + first, bits & spread(sweep->start_half));
	merge(sweep->end + first, bits & ~spread(sweep->start_half));
}

static AVX2 void mark(const struct fbl_mask *mask, const struct fbl_ray *rays, size_t count)
{
	const __m256i ramp = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);

	for (const struct fbl_ray *ray = rays; ray < rays + count; ray++) {
		struct fbl_sweep sweep = fbl_sweep_of(mask, ray);
		const __m256i slope = spread(sweep.lane_slope);
		const __m256i step = spread(sweep.lane_step);
		__m256i low =
			_mm256_add_epi32(spread(sweep.lane_0), _mm256_mullo_epi32(slope, ramp));
		__m256i high = _mm256_add_epi32(low, _mm256_slli_epi32(slope, 3));
		__m256i low_ones = spread(1) ^ load(fbl_leading_ones(sweep.skipped));
		__m256i high_ones = spread(1) ^ load(fbl_leading_ones(sweep.skipped) + 8);

		for (; sweep.left > FBL_LANES; fbl_sweep_on(&sweep)) {
			mark_eight(&sweep, 0, low, low_ones);
			mark_eight(&sweep, 8, high, high_ones);
			low = _mm256_add_epi32(low, step);
			high = _mm256_add_epi32(high, step);
			low_ones = high_ones = spread(1);
		}
		mark_eight(&sweep, 0, low, low_ones & load(fbl_leading_ones(sweep.left)));
		mark_eight(&sweep, 8, high, high_ones & load(fbl_leading_ones(sweep.left) + 8));
	}
}

static AVX2 FBL_INLINE void stamp_one(uint32_t *words, ptrdiff_t pitch,
				      const struct fbl_stamp *stamp, uint32_t shift)
{
	const __m256i upper = _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)stamp->rows));
	const __m256i lower =
		_mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)(stamp->rows + 8)));
	const __m256i left = spread(shift);
	const __m256i right = _mm256_sub_epi32(spread(32), left);

	merge(words, _mm256_sllv_epi32(upper, left));
	merge(words + 8, _mm256_sllv_epi32(lower, left));
	merge(words + pitch, _mm256_srlv_epi32(upper, right));
	merge(words + pitch + 8, _mm256_srlv_epi32(lower, right));
}

static AVX2 size_t stamp(const struct fbl_press *press, const struct fbl_segment *lines,
			 size_t count, struct fbl_segment *others)
{
	return fbl_stamp_lines(press, lines, count, others, stamp_one);
}

/* Gathers the same byte of all 32 words in one vector, whose top bits are then one output word. */
AVX2 void fbl_transpose_avx2(const uint32_t *from, uint32_t *to)
{
	const __m256i by_byte = _mm256_broadcastsi128_si256(
		_mm_setr_epi8(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
	const __m256i in_order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
	const __m256i a = _mm256_shuffle_epi8(load(from), by_byte);
	const __m256i b = _mm256_shuffle_epi8(load(from + 8), by_byte);
	const __m256i c = _mm256_shuffle_epi8(load(from + 16), by_byte);
	const __m256i d = _mm256_shuffle_epi8(load(from + 24), by_byte);
	const __m256i bytes[] = {
		_mm256_unpacklo_epi64(_mm256_unpacklo_epi32(a, b), _mm256_unpacklo_epi32(c, d)),
		_mm256_unpackhi_epi64(_mm256_unpacklo_epi32(a, b), _mm256_unpacklo_epi32(c, d)),
		_mm256_unpacklo_epi64(_mm256_unpackhi_epi32(a, b), _mm256_unpackhi_epi32(c, d)),
		_mm256_unpackhi_epi64(_mm256_unpackhi_epi32(a, b), _mm256_unpackhi_epi32(c, d)),
	};

	for (size_t i = 0; i < 4; i++) {
		__m256i bits = _mm256_permutevar8x32_epi32(bytes[i], in_order);

#pragma GCC unroll 8
		for (size_t bit = 8; bit-- > 0; bits = _mm256_add_epi8(bits, bits))
			to[8 * i + bit] |= (uint32_t)_mm256_movemask_epi8(bits);
	}
}

/* Only 32-bit pixels have a masked store. It looks at the top bit of each lane. */
static AVX2 void expand(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
			uint32_t pixel, size_t bytes)
{
	const __m256i to_top = _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0);

	if (bytes != 4) {
		fbl_expand_portable(row, words, pitch, count, pixel, bytes);
		return;
	}
	for (size_t i = 0; i < count; i++) {
		const uint32_t word = words[(ptrdiff_t)i * pitch];
		const __m256i bits = _mm256_sllv_epi32(spread(word), to_top);

		if (!word)
			continue;
#pragma GCC unroll 4
		for (int first = 0; first < FBL_STRIP; first += 8)
			_mm256_maskstore_epi32((int *)(row + (i * FBL_STRIP + (size_t)first) * 4),
					       _mm256_slli_epi32(bits, 24 - first), spread(pixel));
	}
}

const struct fbl_kernel fbl_kernel_avx2 = {
	.name = "avx2",
	.is_supported = is_supported,
	.fill = fbl_fill_avx2,
	.flip = fbl_flip_avx2,
	.mark_cost = 5,
	.mark = mark,
	.stamp = stamp,
	.transpose = fbl_transpose_avx2,
	.expand = expand,
};
#endif
