/* Choosing the kernel, the batch strategy and the line routine by name. */
#include <errno.h>
#include <fbline/error.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"
#include "lib/internal.h"

static const char *const strategy_names[] = {
	[FBL_STRATEGY_AUTO] = "auto",
	[FBL_STRATEGY_DIRECT] = "direct",
	[FBL_STRATEGY_BANDS] = "bands",
	[FBL_STRATEGY_MASK] = "mask",
};

const char *fbl_kernel_name_at(size_t index)
{
	const struct fbl_kernel *kernel = fbl_kernel_at(index);

	return kernel ? kernel->name : NULL;
}

const char *fbl_strategy_name_at(size_t index)
{
	return index < sizeof(strategy_names) / sizeof(*strategy_names) ? strategy_names[index]
									: NULL;
}

static const char *algorithm_name_at(size_t index)
{
	const struct fbl_algorithm *algorithm = fbl_algorithm_at(index);

	return algorithm ? algorithm->name : NULL;
}

/* The index of `name`, 0 if it is NULL or empty, or an error that lists the choices. */
static int find_name(const char *name, const char *(*name_at)(size_t index), const char *kind)
{
	char choices[256] = "";

	for (size_t i = 0; name_at(i); i++) {
		const size_t used = strlen(choices);

		if (!name || !*name || strcmp(name, name_at(i)) == 0)
			return (int)i;
		snprintf(choices + used, sizeof(choices) - used, "%s%s", i ? ", " : "", name_at(i));
	}
	return fbl_fail(EINVAL, "'%.40s' is not %s; choose from %s", name, kind, choices);
}

const char *fbl_kernel_in_use(const struct fbl_canvas *canvas)
{
	return canvas->kernel->name;
}

int fbl_use_kernel(struct fbl_canvas *canvas, const char *name)
{
	const int index = find_name(name, fbl_kernel_name_at, "a kernel for this CPU");

	if (index < 0)
		return index;
	canvas->kernel = fbl_kernel_at((size_t)index);
	fbl_canvas_refresh(canvas);
	return 0;
}

const char *fbl_strategy_in_use(const struct fbl_canvas *canvas)
{
	return strategy_names[canvas->strategy];
}

int fbl_use_strategy(struct fbl_canvas *canvas, const char *name)
{
	const int index = find_name(name, fbl_strategy_name_at, "a batch strategy");

	if (index < 0)
		return index;
	canvas->strategy = (enum fbl_strategy)index;
	canvas->least_batch = canvas->strategy == FBL_STRATEGY_AUTO ? FBL_LEAST_BATCH : 1;
	return 0;
}

int fbl_tune_from_environment(struct fbl_canvas *canvas)
{
	if (fbl_use_kernel(canvas, getenv("FBLINE_KERNEL")) < 0)
		return fbl_fail(EINVAL, "FBLINE_KERNEL: %s", fbl_last_error());
	if (fbl_use_strategy(canvas, getenv("FBLINE_STRATEGY")) < 0)
		return fbl_fail(EINVAL, "FBLINE_STRATEGY: %s", fbl_last_error());
	canvas->least_batch = FBL_LEAST_BATCH;
	return 0;
}

int fbl_use_algorithm(struct fbl_canvas *canvas, const char *name)
{
	const int index = find_name(name, algorithm_name_at, "a line routine");

	if (index < 0)
		return index;
	canvas->algorithm = index > 0 ? fbl_algorithm_at((size_t)index) : NULL;
	fbl_canvas_refresh(canvas);
	return 0;
}

void fbl_use_reference(struct fbl_canvas *canvas)
{
	canvas->algorithm = fbl_algorithm_at(0);
	fbl_canvas_refresh(canvas);
}
