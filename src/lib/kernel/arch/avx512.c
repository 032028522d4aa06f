/* The kernel for x86-64 with AVX-512. */
#include "lib/kernel/arch/lanes.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX512 __attribute__((target("avx512f,avx512bw,bmi,bmi2")))

/* Writing a mask out continues in the next row, so it prefetches this many bytes ahead. */
#define EXPAND_AHEAD 2048

static bool is_supported(void)
{
	return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
	       fbl_kernel_avx2.is_supported();
}

static AVX512 FBL_INLINE __m512i broadcast(uint32_t value)
{
	return _mm512_set1_epi32((int32_t)value);
}

static AVX512 FBL_INLINE void merge(uint32_t *words, __m512i bits)
{
	_mm512_storeu_si512(words, _mm512_loadu_si512(words) | bits);
}

static AVX512 FBL_INLINE void mark_sixteen(const struct fbl_lane_cursor *cursor, __m512i lanes,
					   __m512i ones)
{
	const __m512i bits = _mm512_sllv_epi32(ones, _mm512_srli_epi32(lanes, FBL_LANE_FRACTION));

	merge(cursor->start, bits & broadcast(cursor->start_half));
	merge(cursor->end, bits & ~broadcast(cursor->start_half));
}

static AVX512 void mark(const struct fbl_mask *mask, const struct fbl_dda *ddas, size_t count)
{
	const __m512i ramp =
		_mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);

	for (const struct fbl_dda *dda = ddas; dda < ddas + count; dda++) {
		struct fbl_lane_cursor cursor = fbl_cursor_start(mask, dda);
		const __m512i step = broadcast(cursor.lane_step);
		__m512i lanes =
			_mm512_add_epi32(broadcast(cursor.lane_0),
					 _mm512_mullo_epi32(broadcast(cursor.lane_slope), ramp));
		__m512i ones = broadcast(1) ^ _mm512_loadu_si512(fbl_leading_ones(cursor.skipped));

		for (; cursor.left > FBL_LANES; fbl_cursor_next(&cursor)) {
			mark_sixteen(&cursor, lanes, ones);
			lanes = _mm512_add_epi32(lanes, step);
			ones = broadcast(1);
		}
		mark_sixteen(&cursor, lanes,
			     ones & _mm512_loadu_si512(fbl_leading_ones(cursor.left)));
	}
}

static AVX512 FBL_INLINE void mark_bitmap(uint32_t *words, ptrdiff_t pitch,
					  const struct fbl_short_bitmap *bitmap, uint32_t shift)
{
	const __m512i rows =
		_mm512_cvtepu16_epi32(_mm256_loadu_si256((const __m256i *)bitmap->rows));

	merge(words, _mm512_sllv_epi32(rows, broadcast(shift)));
	merge(words + pitch, _mm512_srlv_epi32(rows, broadcast(32 - shift)));
}

static AVX512 size_t mark_short(const struct fbl_short_context *context,
				const struct fbl_segment *lines, size_t count,
				struct fbl_segment *others)
{
	return fbl_mark_short_lines(context, lines, count, others, mark_bitmap);
}

/* Three words hold four pixels, and then the pattern repeats. */
static AVX512 FBL_INLINE __m512i broadcast_24(uint32_t pixel)
{
	const __m512i shifts =
		_mm512_setr_epi32(0, 8, 16, 0, 8, 16, 0, 8, 16, 0, 8, 16, 0, 0, 0, 0);
	const __m512i word = broadcast(pixel & 0xffffff);

	return _mm512_srlv_epi32(word, shifts) |
	       _mm512_sllv_epi32(word, _mm512_sub_epi32(broadcast(24), shifts));
}

/* For 16 pixels of three bytes: each bit, three times over. */
static AVX512 FBL_INLINE uint64_t tripled(uint32_t bits)
{
	return _pdep_u64(bits, UINT64_C(0x249249249249)) * 7;
}

static AVX512 FBL_INLINE void expand_as(uint8_t *row, const uint32_t *words, ptrdiff_t pitch,
					size_t count, uint32_t pixel, size_t bytes)
{
	const bool is_mask = pitch > 1; /* and not the words of one dashed line */
	const __m512i pixels = bytes == 4   ? broadcast(pixel)
			       : bytes == 2 ? _mm512_set1_epi16((int16_t)pixel)
			       : bytes == 1 ? _mm512_set1_epi8((char)pixel)
					    : broadcast_24(pixel);

	for (size_t i = 0; i < count; i++) {
		const uint32_t word = words[(ptrdiff_t)i * pitch];
		uint8_t *const at = row + i * FBL_STRIP * bytes;

		if (is_mask)
			fbl_prefetch(at, EXPAND_AHEAD);
		if (is_mask && bytes > 2)
			fbl_prefetch(at, EXPAND_AHEAD + FBL_CACHE_LINE);
		if (bytes == 4) {
			_mm512_mask_storeu_epi32(at, (uint16_t)word, pixels);
			_mm512_mask_storeu_epi32(at + 64, (uint16_t)(word >> 16), pixels);
		} else if (bytes == 3) {
			_mm512_mask_storeu_epi8(at, tripled(word), pixels);
			_mm512_mask_storeu_epi8(at + 48, tripled(word >> 16), pixels);
		} else if (bytes == 2) {
			_mm512_mask_storeu_epi16(at, word, pixels);
		} else {
			_mm512_mask_storeu_epi8(at, word, pixels);
		}
	}
}

static AVX512 void expand(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
			  uint32_t pixel, size_t bytes)
{
	FBL_BY_SIZE(bytes, expand_as, row, words, pitch, count, pixel);
}

const struct fbl_kernel fbl_kernel_avx512 = {
	.name = "avx512",
	.is_supported = is_supported,
	.fill = fbl_fill_avx2,
	.xor_span = fbl_xor_avx2,
	.scan = &fbl_scan_avx2,
	.blit = &fbl_blit_avx512,
	.walk = fbl_walk_portable,
	.walk_length = FBL_PORTABLE_WALK_LENGTH,
	.costs = FBL_TIMED_COSTS(3),
	.mark = mark,
	.mark_short = mark_short,
	.transpose = fbl_transpose_avx2,
	.expand = expand,
	.copy_cells = fbl_copy_cells_avx2,
	.send_cells = fbl_send_cells_avx2,
};
#endif
