#include "lib/kernel/walk.h"

struct fbl_target fbl_target_for(const struct fbl_surface *surface, const struct fbl_turn *turn,
				 const struct fbl_kernel *kernel)
{
	const struct fbl_view view = fbl_turned_view(surface, turn);
	struct fbl_target target = {
		.surface = *surface, .turn = *turn, .view = view, .kernel = kernel
	};

	for (uint32_t octant = 0; octant < FBL_OCTANTS; octant++) {
		const ptrdiff_t x = octant & FBL_LEFTWARDS ? -view.step_x : view.step_x;
		const ptrdiff_t y = octant & FBL_UPWARDS ? -view.step_y : view.step_y;

		target.straight[octant] = octant & FBL_STEEP ? y : x;
		target.diagonal[octant] = x + y;
	}
	return target;
}

/* Bresenham's own stepping, for lines too long to be rays. A borrow makes a step diagonal. */
static FBL_INLINE void walk_far(const struct fbl_view *view, const struct fbl_run *run,
				uint32_t pixel, size_t bytes)
{
	const ptrdiff_t straight = fbl_view_step(view, run->major_x, run->major_y);
	const ptrdiff_t diagonal = straight + fbl_view_step(view, run->minor_x, run->minor_y);
	const uint32_t major = run->major;
	const uint32_t minor = run->minor;
	uint32_t to_go = major - 1 - fbl_run_remainder(run);
	uint8_t *at = fbl_view_at(view, run->x, run->y);

	fbl_store(at, pixel, bytes);
	for (int32_t left = run->count - 1; left > 0; left--) {
		const uint32_t wrapped = to_go + (major - minor);
		const bool borrows = to_go < minor;

		to_go = FBL_CHOOSE(borrows, wrapped, to_go - minor);
		at += FBL_CHOOSE(borrows, diagonal, straight);
		fbl_store(at, pixel, bytes);
	}
}

static void walk_bits(struct fbl_surface surface, struct fbl_turn turn, struct fbl_run run,
		      uint32_t pixel)
{
	for (int32_t i = 0; i < run.count; i++, fbl_run_step(&run)) {
		const struct fbl_point at = fbl_turn_point(&turn, run.x, run.y);

		fbl_surface_put_bits(&surface, at.x, at.y, pixel);
	}
}

void fbl_walk_run(const struct fbl_target *target, const struct fbl_run *run, uint32_t pixel)
{
	const size_t bytes = target->view.bytes;

	if (!bytes)
		walk_bits(target->surface, target->turn, *run, pixel);
	else if (!fbl_run_is_ray(run))
		FBL_BY_SIZE(bytes, walk_far, &target->view, run, pixel);
	else
		FBL_BY_SIZE(bytes, fbl_walk, target, fbl_ray_of_run(run), pixel);
}
