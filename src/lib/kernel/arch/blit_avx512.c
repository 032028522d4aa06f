/* Blit loops for x86-64 with AVX-512. */
#include "lib/kernel/blit.h"

#ifdef __x86_64__
#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512bw")))
#include "lib/kernel/arch/blit_loops.h"
#include "lib/kernel/arch/fade_loop.h"
#include "lib/kernel/arch/round_loop.h"

const struct fbl_blit_loops fbl_blit_avx512 = { copy,	   blend_8888,	copy_565, blend_565,
						fade_rows, round_lines, turn };
#endif
