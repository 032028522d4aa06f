/* The line routines that can be chosen by name. */
#ifndef FBL_CLI_TRACE_CLASSIC_ALGORITHM_H
#define FBL_CLI_TRACE_CLASSIC_ALGORITHM_H

#include "lib/internal.h"

struct algorithm {
	struct fbl_algorithm
		base; /* the general routine is built into a canvas, so it is NULL here */

	/* For `trace`: the name of the value that it tests, and how it decides. */
	const char *value, *rule;
};

/* NULL past the last. The first is the general routine. */
const struct algorithm *algorithm_at(size_t index);

/* NULL for any other name, such as "auto". */
const struct algorithm *algorithm_named(const char *name);

/* NULL is `auto`. */
static inline void algorithm_use(const struct algorithm *algorithm, struct fbl_canvas *canvas)
{
	fbl_use_algorithm(canvas, algorithm ? &algorithm->base : NULL);
}

#endif
