#include "cli/trace/classic/algorithm.h"

#include <string.h>

#include "cli/trace/classic/classic.h"

/* The floating-point routines walk the clipped part too, so their lines must be short. */
#define FLOAT_LIMIT 65535

static const struct algorithm algorithms[] = {
	{ { "general", 0, NULL }, "decision", "the next step is diagonal if decision > 0" },
	{ { "midpoint", 0, midpoint_line },
	  "decision",
	  "the next step is diagonal if decision > 0" },
	{ { "normal", 0, normal_line }, "decision", "the next step is diagonal if decision >= 0" },
	{ { "integer-error", 0, integer_error_line },
	  "error",
	  "the next step is diagonal if 2 * error >= major" },
	{ { "swapped", 0, swapped_line },
	  "error",
	  "the next step is diagonal if 2 * error >= major" },
	{ { "run-slice", 0, run_slice_line },
	  "decision",
	  "the next run has major / minor pixels, and one more if decision > 0" },
	{ { "parallel", 0, parallel_line },
	  "decision",
	  "the parts take turns; a part's next step is diagonal if decision > 0" },
	{ { "slope", FLOAT_LIMIT, slope_line },
	  "value",
	  "the minor coordinate is the value of m * x + b, rounded" },
	{ { "dda", FLOAT_LIMIT, dda_line },
	  "sum",
	  "the minor coordinate is the running sum, rounded" },
	{ { "float-error", FLOAT_LIMIT, float_error_line },
	  "error",
	  "the next step is diagonal if error >= 0.5" },
};

const struct algorithm *algorithm_at(size_t index)
{
	return index < sizeof(algorithms) / sizeof(*algorithms) ? &algorithms[index] : NULL;
}

const struct algorithm *algorithm_named(const char *name)
{
	for (size_t i = 0; algorithm_at(i); i++)
		if (strcmp(algorithms[i].base.name, name) == 0)
			return &algorithms[i];
	return NULL;
}
