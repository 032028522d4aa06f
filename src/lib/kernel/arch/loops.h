/* The loops that every kernel compiles for its own vector width, and their places in its table. */
#ifndef FBL_KERNEL_ARCH_LOOPS_H
#define FBL_KERNEL_ARCH_LOOPS_H

#include "lib/kernel/arch/fade_loop.h"
#include "lib/kernel/arch/line_loops.h"
#include "lib/kernel/arch/round_loop.h"

#define COMMON_LOOPS                                                                               \
	.fill = fill, .xor_span = xor_span, .walk = walk, .draw_one = draw_one, .draw = draw,      \
	.mark = mark, .mark_short = mark_short, .expand = expand, .copy = copy, .turn = turn,      \
	.blend_8888 = blend_8888, .copy_565 = copy_565, .blend_565 = blend_565, .fade = fade_rows, \
	.round_lines = round_lines

#endif
