/* Arrays that grow at the end. They start as zeros, and free() of `items` ends them. */
#ifndef FBL_UTIL_ARRAY_H
#define FBL_UTIL_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>

#define ARRAY_OF(type)                  \
	struct {                        \
		type *items;            \
		size_t count, capacity; \
	}

/* Returns the items with room for more, or as they were if memory has run out. */
static inline void *array_grow(void *items, size_t *capacity, size_t item_size)
{
	size_t wanted = *capacity + *capacity / 2 + 64;
	void *grown = reallocarray(items, wanted, item_size);

	if (!grown)
		return items;
	*capacity = wanted;
	return grown;
}

/* Appends an item, and is false if memory has run out. */
#define array_push(array, item)                                                             \
	(((array)->count < (array)->capacity ||                                             \
	  ((array)->items =                                                                 \
		   array_grow((array)->items, &(array)->capacity, sizeof(*(array)->items)), \
	   (array)->count < (array)->capacity)) &&                                          \
	 ((array)->items[(array)->count++] = (item), true))

#define array_last(array) (&(array)->items[(array)->count - 1])

#endif
