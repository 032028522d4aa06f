/* Arrays that grow one item at a time. */
#ifndef FBL_RASTER_ARRAY_H
#define FBL_RASTER_ARRAY_H

#include <stdlib.h>

#define FBL_ARRAY_FIRST_ROOM 32

/*
 * Returns `items` with room for one more after `count`, or NULL with the old array still good.
 * The room doubles whenever `count` is a power of two, so no capacity is kept.
 */
static inline void *fbl_array_grow(void *items, size_t count, size_t item_size)
{
	if (count > 0 && (count < FBL_ARRAY_FIRST_ROOM || count & (count - 1)))
		return items;
	return reallocarray(items, count ? 2 * count : FBL_ARRAY_FIRST_ROOM, item_size);
}

#endif
