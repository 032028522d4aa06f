/* Memory that is kept from one call to the next. */
#ifndef FBL_KERNEL_SCRATCH_H
#define FBL_KERNEL_SCRATCH_H

#include <stdint.h>
#include <stdlib.h>

#include "lib/kernel/target.h"

/* Start from zeros. */
struct fbl_scratch {
	uint8_t *memory;
	size_t size;
};

/* Starts on a cache line, and is zeros whenever it has had to grow. NULL if there is no memory. */
static inline void *fbl_scratch_reserve(struct fbl_scratch *scratch, size_t size)
{
	if (scratch->size < size) {
		free(scratch->memory);
		scratch->memory = calloc(1, size + FBL_CACHE_LINE);
		scratch->size = scratch->memory ? size : 0;
	}
	if (!scratch->memory)
		return NULL;
	return scratch->memory + -(uintptr_t)scratch->memory % FBL_CACHE_LINE;
}

#endif
