/* The kernel for x86-64 with AVX-512. */
#include "lib/kernel/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw,bmi,bmi2")))
#include "lib/kernel/arch/loops.h"

static bool is_supported(void)
{
	return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
	       fbl_kernel_avx2.is_supported();
}

/* For 16 pixels of three bytes: each bit, three times over. */
SIMD uint64_t tripled(uint32_t bits)
{
	return _pdep_u64(bits, UINT64_C(0x249249249249)) * 7;
}

SIMD void expand_as(uint8_t *row, const uint32_t *bits, ptrdiff_t pitch, size_t count,
		    uint32_t pixel, size_t bytes)
{
	const __m512i pixels = (__m512i)repeat_pixel(pixel, 0, bytes);

	for (size_t i = 0; i < count; i++) {
		const uint32_t word = bits[(ptrdiff_t)i * pitch];
		uint8_t *const at = row + i * FBL_STRIP * bytes;

		if (pitch > 1)
			fbl_prefetch(at, EXPAND_AHEAD);
		if (pitch > 1 && bytes > 2)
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

static TARGET void expand(uint8_t *row, const uint32_t *bits, ptrdiff_t pitch, size_t count,
			  uint32_t pixel, size_t bytes)
{
	FBL_BY_SIZE(bytes, expand_as, row, bits, pitch, count, pixel);
}

const struct fbl_kernel fbl_kernel_avx512 = {
	.name = "avx512",
	.is_supported = is_supported,
	COMMON_LOOPS,
	.scan = &fbl_scan_avx2,
	.costs = FBL_TIMED_COSTS(3, 3),
	.send_cells = fbl_send_cells_avx2,
};
#endif
