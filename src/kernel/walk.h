/* Storing a line's pixels one by one, straight into the surface. */
#ifndef FBL_KERNEL_WALK_H
#define FBL_KERNEL_WALK_H

#include "kernel/fill.h"
#include "raster/ray.h"

/* From this length, a line within one row is worth a branch that is hard to predict. */
#define FBL_SPAN_MIN 16

/* Pixel i goes to at + i * along + ((position + i * slope) >> 32) * across. */
static FBL_INLINE void fbl_walk(uint8_t *at, ptrdiff_t along, ptrdiff_t across, int64_t position,
				int64_t slope, int32_t count, uint32_t pixel, size_t bytes)
{
	if (count >= FBL_SPAN_MIN && slope == 0 && along == (ptrdiff_t)bytes) {
		fbl_fill_span(at + (ptrdiff_t)(position >> 32) * across, (size_t)count, pixel,
			      bytes);
		return;
	}

	/* Both halves at once keep more cache misses in flight. They may share the middle pixel. */
	const int32_t half = count / 2;
	const ptrdiff_t gap = half * along;
	int64_t second = position + half * slope;
	ptrdiff_t offset = 0;

	for (int32_t left = count - half; left > 0; left--) {
		fbl_store(at + (offset + (ptrdiff_t)(position >> 32) * across), pixel, bytes);
		fbl_store(at + (offset + gap + (ptrdiff_t)(second >> 32) * across), pixel, bytes);
		offset += along;
		position += slope;
		second += slope;
	}
}

static FBL_INLINE void fbl_walk_ray(const struct fbl_view *view, const struct fbl_ray *ray,
				    uint32_t pixel, size_t bytes)
{
	const ptrdiff_t swap = (view->step_x ^ view->step_y) & -(ptrdiff_t)ray->steep;
	const ptrdiff_t along = view->step_x ^ swap;

	fbl_walk(view->origin + ray->start * along, along, view->step_y ^ swap, ray->position,
		 ray->slope, ray->count, pixel, bytes);
}

/* Rays in the surface's own coordinates, each in its own `pixel`. Takes every pixel size. */
void fbl_walk_rays(const struct fbl_surface *surface, const struct fbl_ray *rays, size_t count);

/* Bresenham's own stepping, which unlike a ray serves lines of any length. */
void fbl_walk_run(const struct fbl_view *view, const struct fbl_run *run, uint32_t pixel);

/* The same for every pixel size. */
void fbl_walk_turned_run(const struct fbl_surface *surface, const struct fbl_turn *turn,
			 const struct fbl_run *run, uint32_t pixel);

#endif
