/* Choosing the kernel, the batch strategy, the threads and the line routine. */
#include <errno.h>
#include <fbline/error.h>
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

/* The index of `name`, 0 if it is NULL or empty, or -1. */
static int index_of(const char *name, const char *(*name_at)(size_t index))
{
	for (size_t i = 0; name_at(i); i++)
		if (!name || !*name || strcmp(name, name_at(i)) == 0)
			return (int)i;
	return -1;
}

/* The same, with a message in place of -1. */
static int find(const char *name, const char *(*name_at)(size_t index), const char *kind)
{
	const int index = index_of(name, name_at);
	struct fbl_message choices = { "" };

	if (index >= 0)
		return index;
	for (size_t i = 0; name_at(i); i++)
		fbl_message_add(&choices, ", ", "%s", name_at(i));
	return fbl_fail(EINVAL, "'%.40s' is not %s; choose from %s", name, kind, choices.text);
}

static int find_kernel(const char *name)
{
	return find(name, fbl_kernel_name_at, "a kernel for this CPU");
}

static int find_strategy(const char *name)
{
	return find(name, fbl_strategy_name_at, "a batch strategy");
}

const char *fbl_kernel_in_use(const struct fbl_canvas *canvas)
{
	return canvas->state.kernel->name;
}

int fbl_use_kernel(struct fbl_canvas *canvas, const char *name)
{
	const int index = find_kernel(name);

	if (index < 0)
		return index;
	FBL_CHANGE_STATE(canvas, kernel, fbl_kernel_at((size_t)index));
	return 0;
}

const char *fbl_strategy_in_use(const struct fbl_canvas *canvas)
{
	return strategy_names[canvas->strategy];
}

int fbl_use_strategy(struct fbl_canvas *canvas, const char *name)
{
	const int index = find_strategy(name);

	if (index < 0)
		return index;
	canvas->strategy = (enum fbl_strategy)index;
	canvas->min_batch = canvas->strategy == FBL_STRATEGY_AUTO ? FBL_MIN_BATCH : 1;
	return 0;
}

const char *fbl_last_strategy(const struct fbl_canvas *canvas)
{
	return strategy_names[canvas->last_strategy];
}

void fbl_tune_from_environment(struct fbl_canvas *canvas)
{
	const int kernel = index_of(getenv("FBLINE_KERNEL"), fbl_kernel_name_at);
	const int strategy = index_of(getenv("FBLINE_STRATEGY"), fbl_strategy_name_at);

	FBL_CHANGE_STATE(canvas, kernel, fbl_kernel_at((size_t)fbl_max(kernel, 0)));
	canvas->strategy = (enum fbl_strategy)fbl_max(strategy, 0);
	canvas->min_batch = FBL_MIN_BATCH;
}

int fbl_check_environment(void)
{
	if (find_kernel(getenv("FBLINE_KERNEL")) < 0)
		return fbl_fail(EINVAL, "FBLINE_KERNEL: %s", fbl_last_error());
	if (find_strategy(getenv("FBLINE_STRATEGY")) < 0)
		return fbl_fail(EINVAL, "FBLINE_STRATEGY: %s", fbl_last_error());
	return 0;
}

int fbl_set_threads(struct fbl_canvas *canvas, unsigned count)
{
	const size_t wanted = count ? count : fbl_usable_cpus();
	const size_t threads = wanted < FBL_MAX_THREADS ? wanted : FBL_MAX_THREADS;

	if (threads != canvas->resources.threads)
		fbl_batch_release(&canvas->resources);
	canvas->resources.threads = threads;
	return 0;
}

void fbl_use_algorithm(struct fbl_canvas *canvas, const struct fbl_algorithm *algorithm)
{
	FBL_CHANGE_STATE(canvas, algorithm, algorithm);
}

void fbl_use_reference(struct fbl_canvas *canvas)
{
	static const struct fbl_algorithm general = { .name = "general" };

	fbl_use_algorithm(canvas, &general);
	FBL_CHANGE_STATE(canvas, is_reference, true);
}
