/*
 * The compiler's generic vectors. A file that includes this first defines VECTOR_BYTES, and TARGET
 * as the attribute of its instruction set. By default they are SSE2 on x86-64, and NEON on AArch64.
 */
#ifndef FBL_KERNEL_SIMD_H
#define FBL_KERNEL_SIMD_H

#include "lib/kernel/kernel.h"

#ifndef VECTOR_BYTES
#define VECTOR_BYTES 16
#define TARGET
#endif

#define SIMD static TARGET FBL_INLINE

/* Pointers to these may point into any array. */
typedef uint8_t u8v __attribute__((vector_size(VECTOR_BYTES), aligned(1), may_alias));
typedef int16_t i16v __attribute__((vector_size(VECTOR_BYTES), aligned(2), may_alias));
typedef uint16_t u16v __attribute__((vector_size(VECTOR_BYTES), aligned(1), may_alias));
typedef int32_t i32v __attribute__((vector_size(VECTOR_BYTES), aligned(4), may_alias));
typedef uint32_t u32v __attribute__((vector_size(VECTOR_BYTES), aligned(1), may_alias));
typedef uint64_t u64v __attribute__((vector_size(VECTOR_BYTES), aligned(8), may_alias));
typedef float f32v __attribute__((vector_size(VECTOR_BYTES)));

#ifdef __clang__
#define SHUFFLE(index_type, ...) __builtin_shufflevector(__VA_ARGS__)
#else
#define SHUFFLE(index_type, a, b, ...) __builtin_shuffle(a, b, (index_type){ __VA_ARGS__ })
#endif

#endif
