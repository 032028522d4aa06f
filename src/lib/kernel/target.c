#include "lib/kernel/target.h"

/*
 * The fixed-point walk takes fewer instructions a pixel than the Bresenham routine. That shows on
 * a surface up to about this size. On a larger one both wait for the same cache misses.
 */
#define CACHED_SURFACE (16 << 20)
#define SMALL_SURFACE (2 << 20)

void fbl_copy_box(const struct fbl_surface *to, const struct fbl_surface *from, struct fbl_box box)
{
	const size_t first = (size_t)box.x0 * to->bits / 8;
	const size_t length = fbl_row_bytes(box.x1 + 1, to->bits) - first;

	for (int32_t y = box.y0; y <= box.y1; y++)
		memcpy(fbl_surface_row(to, y) + first, fbl_surface_row(from, y) + first, length);
}

static ptrdiff_t position_of(const struct fbl_target *target, int32_t x, int32_t y)
{
	const struct fbl_point point = fbl_rotate_point(&target->rotation, x, y);

	return fbl_buffer_position(&target->surface, point.x, point.y);
}

struct fbl_target fbl_target_for(const struct fbl_surface *surface,
				 const struct fbl_rotation *rotation,
				 const struct fbl_kernel *kernel)
{
	struct fbl_target target = {
		.surface = *surface,
		.rotation = *rotation,
		.kernel = kernel,
		.bytes = surface->bits / 8,
		.prefers_dda = surface->bits >= 8 &&
			       surface->stride * (size_t)surface->height <= CACHED_SURFACE,
		.is_small = surface->stride * (size_t)surface->height <= SMALL_SURFACE,
	};

	target.origin = position_of(&target, 0, 0);
	target.right = position_of(&target, 1, 0) - target.origin;
	target.down = position_of(&target, 0, 1) - target.origin;
	for (uint32_t octant = 0; octant < FBL_OCTANTS; octant++)
		target.steps[octant] = fbl_octant_steps(octant, target.right, target.down);
	return target;
}
