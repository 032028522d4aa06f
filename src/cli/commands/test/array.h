/* Arrays that grow. */
#ifndef FBL_CLI_COMMANDS_TEST_ARRAY_H
#define FBL_CLI_COMMANDS_TEST_ARRAY_H

#include <stdlib.h>

#include "cli/common/report.h"

/*
 * Returns `items` with room for one more after `count`, or reports and returns NULL. The room
 * doubles whenever `count` is a power of two, so no capacity is kept.
 */
static inline void *array_grow(void *items, size_t count, size_t item_size)
{
	if (count & (count - 1))
		return items;

	void *grown = reallocarray(items, count ? 2 * count : 1, item_size);

	if (!grown)
		report_no_memory();
	return grown;
}

#endif
