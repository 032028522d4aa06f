#include "kernel/kernel.h"

static const struct fbl_kernel portable = { "portable" };

const struct fbl_kernel *fbl_kernel_at(size_t index)
{
	return index == 0 ? &portable : NULL;
}
