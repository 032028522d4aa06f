#include "lib/raster/algorithm.h"

#include <string.h>

#include "lib/raster/classic/classic.h"

/* The floating-point routines walk the clipped part too, so their lines must be short. */
#define FLOAT_REACH 65535

#define DEFINE_DRAW(name)                                                              \
	static void draw_##name(const struct fbl_segment *segment, enum fbl_ties ties, \
				const struct fbl_box *clip,                            \
				void (*plot)(void *, int32_t, int32_t), void *context) \
	{                                                                              \
		const struct fbl_plotter out = { .plot = plot, .context = context };   \
		fbl_##name##_line(*segment, ties, clip, &out);                         \
	}

DEFINE_DRAW(midpoint)
DEFINE_DRAW(normal)
DEFINE_DRAW(integer_error)
DEFINE_DRAW(swapped)
DEFINE_DRAW(run_slice)
DEFINE_DRAW(parallel)
DEFINE_DRAW(slope)
DEFINE_DRAW(dda)
DEFINE_DRAW(float_error)

static const struct fbl_algorithm algorithms[] = {
	{ "general", 0, fbl_reference_line, fbl_general_line, "decision",
	  "the next step is diagonal if decision > 0" },
	{ "midpoint", 0, draw_midpoint, fbl_midpoint_line, "decision",
	  "the next step is diagonal if decision > 0" },
	{ "normal", 0, draw_normal, fbl_normal_line, "decision",
	  "the next step is diagonal if decision >= 0" },
	{ "integer-error", 0, draw_integer_error, fbl_integer_error_line, "error",
	  "the next step is diagonal if 2 * error >= major" },
	{ "swapped", 0, draw_swapped, fbl_swapped_line, "error",
	  "the next step is diagonal if 2 * error >= major" },
	{ "run-slice", 0, draw_run_slice, fbl_run_slice_line, "decision",
	  "the next run has major / minor pixels, and one more if decision > 0" },
	{ "parallel", 0, draw_parallel, fbl_parallel_line, "decision",
	  "the parts take turns; a part's next step is diagonal if decision > 0" },
	{ "slope", FLOAT_REACH, draw_slope, fbl_slope_line, "value",
	  "the minor coordinate is the value of m * x + b, rounded" },
	{ "dda", FLOAT_REACH, draw_dda, fbl_dda_line, "sum",
	  "the minor coordinate is the running sum, rounded" },
	{ "float-error", FLOAT_REACH, draw_float_error, fbl_float_error_line, "error",
	  "the next step is diagonal if error >= 0.5" },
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
