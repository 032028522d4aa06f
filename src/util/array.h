/* Growing arrays. Initialise one with zeros, and release it with free(array.items). */
#ifndef FBL_UTIL_ARRAY_H
#define FBL_UTIL_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>

#define ARRAY_OF(type)                  \
	struct {                        \
		type *items;            \
		size_t count, capacity; \
	}

/* Returns the items with room for more than `count`, or unchanged if memory has run out. */
static inline void *array_grow(void *items, size_t *capacity, size_t count, size_t item_size)
{
	size_t wanted = count + count / 2 + 64;
	void *grown = reallocarray(items, wanted, item_size);

	if (!grown)
		return items;
	*capacity = wanted;
	return grown;
}

/*
 * Makes items[0] to items[last] usable, and is false if memory has run out. It leaves `count`
 * alone, and evaluates its arguments more than once.
 */
#define array_reserve(array, last)                                                                 \
	((last) < (array)->capacity ||                                                             \
	 ((array)->items =                                                                         \
		  array_grow((array)->items, &(array)->capacity, (last), sizeof(*(array)->items)), \
	  (last) < (array)->capacity))

/* Appends an item, and is false if memory has run out. `item` is evaluated only on success. */
#define array_push(array, item) \
	(array_reserve(array, (array)->count) && ((array)->items[(array)->count++] = (item), true))

/* qsort() and bsearch(), which must not be given the NULL of an empty array. */
#define array_sort(array, compare)                                                                \
	((array)->count ? qsort((array)->items, (array)->count, sizeof(*(array)->items), compare) \
			: (void)0)
#define array_search(array, key, compare)                                                         \
	((array)->count                                                                           \
		 ? bsearch(key, (array)->items, (array)->count, sizeof(*(array)->items), compare) \
		 : NULL)

#define array_last(array) (&(array)->items[(array)->count - 1])

#endif
