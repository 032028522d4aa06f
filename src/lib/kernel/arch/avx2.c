/* The kernel for x86-64 with AVX2. */
#include "lib/kernel/arch/lanes.h"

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

static AVX2 FBL_INLINE __m256i broadcast(uint32_t value)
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
	const __m256i pixels = broadcast(fbl_repeat_pixel(pixel, bytes));

	if (bytes == 3 || length < sizeof(pixels)) {
		fbl_fill_span(at, count, pixel, bytes);
		return;
	}
#pragma GCC unroll 4
	for (size_t done = 0; done < length - sizeof(pixels); done += sizeof(pixels))
		_mm256_storeu_si256((__m256i *)(at + done), pixels);
	_mm256_storeu_si256((__m256i *)(at + length - sizeof(pixels)), pixels);
}

AVX2 void fbl_xor_avx2(uint8_t *at, size_t count, uint32_t pixel, size_t bytes)
{
	fbl_xor_bytes(at, count * bytes, fbl_repeat_pixel(pixel, bytes));
}

static AVX2 FBL_INLINE void mark_eight(const struct fbl_lane_cursor *cursor, size_t first,
				       __m256i lanes, __m256i ones)
{
	const __m256i bits = _mm256_sllv_epi32(ones, _mm256_srli_epi32(lanes, FBL_LANE_FRACTION));

	merge(cursor->start + first, bits & broadcast(cursor->start_half));
	merge(cursor->end + first, bits & ~broadcast(cursor->start_half));
}

static AVX2 void mark(const struct fbl_mask *mask, const struct fbl_dda *ddas, size_t count)
{
	const __m256i ramp = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);

	for (const struct fbl_dda *dda = ddas; dda < ddas + count; dda++) {
		struct fbl_lane_cursor cursor = fbl_cursor_start(mask, dda);
		const __m256i slope = broadcast(cursor.lane_slope);
		const __m256i step = broadcast(cursor.lane_step);
		__m256i low =
			_mm256_add_epi32(broadcast(cursor.lane_0), _mm256_mullo_epi32(slope, ramp));
		__m256i high = _mm256_add_epi32(low, _mm256_slli_epi32(slope, 3));
		__m256i low_ones = broadcast(1) ^ load(fbl_leading_ones(cursor.skipped));
		__m256i high_ones = broadcast(1) ^ load(fbl_leading_ones(cursor.skipped) + 8);

		for (; cursor.left > FBL_LANES; fbl_cursor_next(&cursor)) {
			mark_eight(&cursor, 0, low, low_ones);
			mark_eight(&cursor, 8, high, high_ones);
			low = _mm256_add_epi32(low, step);
			high = _mm256_add_epi32(high, step);
			low_ones = high_ones = broadcast(1);
		}
		mark_eight(&cursor, 0, low, low_ones & load(fbl_leading_ones(cursor.left)));
		mark_eight(&cursor, 8, high, high_ones & load(fbl_leading_ones(cursor.left) + 8));
	}
}

static AVX2 FBL_INLINE void mark_bitmap(uint32_t *words, ptrdiff_t pitch,
					const struct fbl_short_bitmap *bitmap, uint32_t shift)
{
	const __m256i upper = _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)bitmap->rows));
	const __m256i lower =
		_mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)(bitmap->rows + 8)));
	const __m256i left = broadcast(shift);
	const __m256i right = _mm256_sub_epi32(broadcast(32), left);

	merge(words, _mm256_sllv_epi32(upper, left));
	merge(words + 8, _mm256_sllv_epi32(lower, left));
	merge(words + pitch, _mm256_srlv_epi32(upper, right));
	merge(words + pitch + 8, _mm256_srlv_epi32(lower, right));
}

static AVX2 size_t mark_short(const struct fbl_short_context *context,
			      const struct fbl_segment *lines, size_t count,
			      struct fbl_segment *others)
{
	return fbl_mark_short_lines(context, lines, count, others, mark_bitmap);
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
		const __m256i bits = _mm256_sllv_epi32(broadcast(word), to_top);

		if (!word)
			continue;
#pragma GCC unroll 4
		for (int first = 0; first < FBL_STRIP; first += 8)
			_mm256_maskstore_epi32((int *)(row + (i * FBL_STRIP + (size_t)first) * 4),
					       _mm256_slli_epi32(bits, 24 - first),
					       broadcast(pixel));
	}
}

static AVX2 FBL_INLINE void copy_cell(uint8_t *to, const uint8_t *from)
{
	__builtin_prefetch(to, 1);
	_mm256_store_si256((__m256i *)to, _mm256_loadu_si256((const __m256i *)from));
	_mm256_store_si256((__m256i *)to + 1, _mm256_loadu_si256((const __m256i *)from + 1));
}

AVX2 void fbl_copy_cells_avx2(const struct fbl_cell_strip *strip)
{
	fbl_copy_cell_strip(strip, copy_cell);
}

static AVX2 FBL_INLINE void send_cell(uint8_t *to, const uint8_t *from)
{
	_mm256_stream_si256((__m256i *)to, _mm256_loadu_si256((const __m256i *)from));
	_mm256_stream_si256((__m256i *)to + 1, _mm256_loadu_si256((const __m256i *)from + 1));
}

AVX2 void fbl_send_cells_avx2(const struct fbl_cell_strip *strip)
{
	fbl_copy_cell_strip(strip, send_cell);
}

const struct fbl_kernel fbl_kernel_avx2 = {
	.name = "avx2",
	.is_supported = is_supported,
	.fill = fbl_fill_avx2,
	.xor_span = fbl_xor_avx2,
	.scan = &fbl_scan_avx2,
	.blit = &fbl_blit_avx2,
	.walk = fbl_walk_portable,
	.walk_length = FBL_PORTABLE_WALK_LENGTH,
	.costs = FBL_TIMED_COSTS(5),
	.mark = mark,
	.mark_short = mark_short,
	.transpose = fbl_transpose_avx2,
	.expand = expand,
	.copy_cells = fbl_copy_cells_avx2,
	.send_cells = fbl_send_cells_avx2,
};
#endif
