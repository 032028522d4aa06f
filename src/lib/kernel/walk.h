/* Storing a line's pixels one by one, straight into the surface. */
#ifndef FBL_KERNEL_WALK_H
#define FBL_KERNEL_WALK_H

#include "lib/kernel/kernel.h"

/* From this length, a line is worth a few branches that are hard to predict. */
#define FBL_LONG_LINE 24

static FBL_INLINE bool fbl_is_short(int32_t dx, int32_t dy)
{
	return (uint32_t)(dx + FBL_LONG_LINE) <= 2 * FBL_LONG_LINE &&
	       (uint32_t)(dy + FBL_LONG_LINE) <= 2 * FBL_LONG_LINE;
}

/* A surface as seen through a turn, with what walking on it needs worked out. */
struct fbl_target {
	struct fbl_surface surface;
	struct fbl_turn turn;
	struct fbl_view view;
	const struct fbl_kernel *kernel;
	ptrdiff_t straight[FBL_OCTANTS], diagonal[FBL_OCTANTS]; /* from a pixel to the next */
};

struct fbl_target fbl_target_for(const struct fbl_surface *surface, const struct fbl_turn *turn,
				 const struct fbl_kernel *kernel);

/* A ray's way through memory. A carry out of the fraction makes the next step a diagonal one. */
struct fbl_walker {
	uint8_t *at;
	ptrdiff_t straight, diagonal;
	uint32_t fraction, slope;
};

static FBL_INLINE struct fbl_walker fbl_walker_at(const struct fbl_target *target, uint8_t *at,
						  struct fbl_ray ray)
{
	return (struct fbl_walker){ at, target->straight[ray.octant], target->diagonal[ray.octant],
				    ray.fraction, ray.slope };
}

static FBL_INLINE struct fbl_walker fbl_walker_of(const struct fbl_target *target,
						  struct fbl_ray ray)
{
	return fbl_walker_at(target, fbl_view_at(&target->view, ray.x, ray.y), ray);
}

static FBL_INLINE void fbl_walker_step(struct fbl_walker *walker)
{
	walker->fraction += walker->slope;
	walker->at +=
		FBL_CHOOSE(walker->fraction < walker->slope, walker->diagonal, walker->straight);
}

static FBL_INLINE void fbl_walker_skip(struct fbl_walker *walker, int32_t count)
{
	const uint64_t travel = walker->fraction + (uint64_t)(uint32_t)count * walker->slope;

	walker->at += count * walker->straight +
		      (ptrdiff_t)(travel >> 32) * (walker->diagonal - walker->straight);
	walker->fraction = (uint32_t)travel;
}

static FBL_INLINE void fbl_walk_short(struct fbl_walker walker, int32_t count, uint32_t pixel,
				      size_t bytes)
{
	fbl_store(walker.at, pixel, bytes);
	while (--count > 0) {
		fbl_walker_step(&walker);
		fbl_store(walker.at, pixel, bytes);
	}
}

static FBL_INLINE void fbl_walk_straight(const struct fbl_target *target, struct fbl_walker walker,
					 int32_t count, uint32_t pixel, size_t bytes)
{
	const ptrdiff_t step = walker.straight < 0 ? -walker.straight : walker.straight;
	uint8_t *const lowest = walker.at + FBL_CHOOSE(walker.straight < 0, (1 - count) * step, 0);

	if (step == (ptrdiff_t)bytes)
		target->kernel->fill(lowest, (size_t)count, pixel, bytes);
	else
		fbl_fill_column(lowest, (size_t)step, (size_t)count, pixel, bytes);
}

static FBL_INLINE void fbl_walk_long(const struct fbl_target *target, struct fbl_walker walker,
				     int32_t count, uint32_t pixel, size_t bytes)
{
	struct fbl_walker second = walker;

	if (walker.slope == 0) {
		fbl_walk_straight(target, walker, count, pixel, bytes);
		return;
	}

	/* Both halves at once keep more cache misses in flight. They may share the middle pixel. */
	fbl_walker_skip(&second, count >> 1);
	fbl_store(walker.at, pixel, bytes);
	fbl_store(second.at, pixel, bytes);
	for (int32_t left = (count - 1) >> 1; left > 0; left--) {
		fbl_walker_step(&walker);
		fbl_walker_step(&second);
		fbl_store(walker.at, pixel, bytes);
		fbl_store(second.at, pixel, bytes);
	}
}

static FBL_INLINE void fbl_walk(const struct fbl_target *target, struct fbl_ray ray, uint32_t pixel,
				size_t bytes)
{
	if (ray.count < FBL_LONG_LINE)
		fbl_walk_short(fbl_walker_of(target, ray), ray.count, pixel, bytes);
	else
		fbl_walk_long(target, fbl_walker_of(target, ray), ray.count, pixel, bytes);
}

/* Draws a clipped line of any length, on pixels of any size. */
void fbl_walk_run(const struct fbl_target *target, const struct fbl_run *run, uint32_t pixel);

#endif
