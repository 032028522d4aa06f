#include "kernel/kernel.h"

static FBL_INLINE void walk_run(const struct fbl_view *view, const struct fbl_run *run,
				uint32_t pixel, size_t bytes)
{
	const ptrdiff_t along = fbl_view_step(view, run->major_x, run->major_y);
	const ptrdiff_t across = fbl_view_step(view, run->minor_x, run->minor_y);
	const int64_t major = 2 * (int64_t)run->major;
	const int64_t minor = 2 * (int64_t)run->minor;
	uint8_t *at = fbl_view_at(view, run->x, run->y);
	int64_t decision = run->decision;

	for (int32_t left = run->count; left > 1; left--) {
		const int64_t steps = -(int64_t)(decision > 0);

		fbl_store(at, pixel, bytes);
		at += along + (across & (ptrdiff_t)steps);
		decision += minor - (major & steps);
	}
	fbl_store(at, pixel, bytes);
}

void fbl_walk_run(const struct fbl_view *view, const struct fbl_run *run, uint32_t pixel)
{
	FBL_BY_SIZE(view->bytes, walk_run, view, run, pixel);
}
