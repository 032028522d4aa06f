#include "kernel/walk.h"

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

static void walk_run_bits(struct fbl_surface surface, struct fbl_turn turn, struct fbl_run run,
			  uint32_t pixel)
{
	for (int32_t i = 0; i < run.count; i++, fbl_run_step(&run)) {
		const struct fbl_point at = fbl_turn_point(&turn, run.x, run.y);

		fbl_surface_put_bits(&surface, at.x, at.y, pixel);
	}
}

void fbl_walk_run(const struct fbl_surface *surface, const struct fbl_turn *turn,
		  const struct fbl_run *run, uint32_t pixel)
{
	const struct fbl_view view = fbl_turned_view(surface, turn);

	if (view.bytes)
		FBL_BY_SIZE(view.bytes, walk_run, &view, run, pixel);
	else
		walk_run_bits(*surface, *turn, *run, pixel);
}

struct fbl_steps fbl_steps_in(const struct fbl_view *view)
{
	struct fbl_steps steps;

	for (uint32_t octant = 0; octant < FBL_OCTANTS; octant++) {
		const ptrdiff_t x = octant & FBL_LEFTWARDS ? -view->step_x : view->step_x;
		const ptrdiff_t y = octant & FBL_UPWARDS ? -view->step_y : view->step_y;

		steps.straight[octant] = octant & FBL_STEEP ? y : x;
		steps.diagonal[octant] = x + y;
	}
	return steps;
}
