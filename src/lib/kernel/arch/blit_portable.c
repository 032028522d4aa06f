/* Blit loops in 16-byte vectors, which become SSE2 on x86-64 and NEON on 64-bit ARM. */
#include "lib/kernel/arch/blit_loops.h"
#include "lib/kernel/arch/fade_loop.h"
#include "lib/kernel/arch/round_loop.h"

const struct fbl_blit_loops fbl_blit_portable = { copy,	     blend_8888,  copy_565, blend_565,
						  fade_rows, round_lines, turn };
