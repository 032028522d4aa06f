#include "raster/algorithm.h"

#include <string.h>

static const struct fbl_algorithm algorithms[] = {
	{ "general", 0, fbl_reference_line },
};

const struct fbl_algorithm *fbl_algorithm_at(size_t index)
{
	return index < sizeof(algorithms) / sizeof(*algorithms) ? &algorithms[index] : NULL;
}

const struct fbl_algorithm *fbl_algorithm_named(const char *name)
{
	for (size_t i = 0; fbl_algorithm_at(i); i++)
		if (strcmp(algorithms[i].name, name) == 0)
			return &algorithms[i];
	return NULL;
}
