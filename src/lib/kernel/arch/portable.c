/* The kernel for any CPU. */
#include "lib/kernel/arch/loops.h"

/* Volatile keeps the stores in order, and keeps the compiler from calling memcpy(). */
static FBL_INLINE void send_cell(uint8_t *to, const uint8_t *from)
{
	typedef uint64_t chunk __attribute__((vector_size(16), may_alias));

#pragma GCC unroll 4
	for (size_t i = 0; i < FBL_CELL; i += sizeof(chunk)) {
		chunk bytes;

		memcpy(&bytes, from + i, sizeof(bytes));
		*(volatile chunk *)(to + i) = bytes;
	}
}

static void send_cells(const struct fbl_cell_strip *strip)
{
	fbl_copy_cell_strip(strip, send_cell);
}

const struct fbl_kernel fbl_kernel_portable = {
	.name = "portable",
	COMMON_LOOPS,
	.scan = &fbl_scan_portable,
	.costs = FBL_TIMED_COSTS(7, 11),
	.send_cells = send_cells,
};
