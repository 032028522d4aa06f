/* Random numbers for the workloads, the same on every machine. */
#ifndef FBL_CLI_BENCH_RANDOM_H
#define FBL_CLI_BENCH_RANDOM_H

#include <stdint.h>

/* From 0 to limit - 1, out of the high bits of Knuth's 64-bit congruential generator. */
static inline int32_t random_below(uint64_t *seed, int32_t limit)
{
	*seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
	return (int32_t)((*seed >> 32) * (uint32_t)limit >> 32);
}

/* Opaque, and never black. */
static inline uint32_t random_color(uint64_t *seed)
{
	return 0xff202020 | (uint32_t)random_below(seed, 1 << 24);
}

#endif
