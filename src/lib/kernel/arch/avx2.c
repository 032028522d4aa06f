/* The kernel for x86-64 with AVX2. */
#include "lib/kernel/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2,bmi,bmi2")))
#include "lib/kernel/arch/loops.h"

static bool is_supported(void)
{
	return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
	       __builtin_cpu_supports("bmi2");
}

static TARGET FBL_INLINE void send_cell(uint8_t *to, const uint8_t *from)
{
	_mm256_stream_si256((__m256i *)to, _mm256_loadu_si256((const __m256i *)from));
	_mm256_stream_si256((__m256i *)to + 1, _mm256_loadu_si256((const __m256i *)from + 1));
}

TARGET void fbl_send_cells_avx2(const struct fbl_cell_strip *strip)
{
	fbl_copy_cell_strip(strip, send_cell);
}

const struct fbl_kernel fbl_kernel_avx2 = {
	.name = "avx2",
	.is_supported = is_supported,
	COMMON_LOOPS,
	.scan = &fbl_scan_avx2,
	.costs = FBL_TIMED_COSTS(5, 5),
	.send_cells = fbl_send_cells_avx2,
};
#endif
