/* Storing a line's pixels one by one, straight into the surface. */
#ifndef FBL_KERNEL_WALK_H
#define FBL_KERNEL_WALK_H

#include "kernel/fill.h"
#include "raster/ray.h"

/* From this length, a line is worth a few branches that are hard to predict. */
#define FBL_LONG_LINE 24

/* For each octant, the bytes from a pixel to the next. */
struct fbl_steps {
	ptrdiff_t straight[FBL_OCTANTS], diagonal[FBL_OCTANTS];
};

struct fbl_steps fbl_steps_in(const struct fbl_view *view);

/* Where a ray has got to. A carry out of the fraction makes the next step a diagonal one. */
struct fbl_cursor {
	uint8_t *at;
	uint32_t fraction;
};

static FBL_INLINE void fbl_advance(struct fbl_cursor *cursor, uint32_t slope, ptrdiff_t straight,
				   ptrdiff_t diagonal)
{
	cursor->fraction += slope;
	cursor->at += FBL_CHOOSE(cursor->fraction < slope, diagonal, straight);
}

/* `at` is the ray's first pixel. */
static FBL_INLINE void fbl_walk_short(const struct fbl_steps *steps, uint8_t *at,
				      struct fbl_ray ray, uint32_t pixel, size_t bytes)
{
	const ptrdiff_t straight = steps->straight[ray.octant];
	const ptrdiff_t diagonal = steps->diagonal[ray.octant];
	struct fbl_cursor cursor = { at, ray.fraction };

	fbl_store(at, pixel, bytes);
	for (int32_t left = ray.count - 1; left > 0; left--) {
		fbl_advance(&cursor, ray.slope, straight, diagonal);
		fbl_store(cursor.at, pixel, bytes);
	}
}

static FBL_INLINE void fbl_walk_long(const struct fbl_steps *steps, uint8_t *at, struct fbl_ray ray,
				     uint32_t pixel, size_t bytes)
{
	const ptrdiff_t straight = steps->straight[ray.octant];
	const ptrdiff_t diagonal = steps->diagonal[ray.octant];

	if (ray.slope == 0 && (straight == (ptrdiff_t)bytes || straight == -(ptrdiff_t)bytes)) {
		fbl_fill_span(at + ((ray.count - 1) * straight & straight >> 4), (size_t)ray.count,
			      pixel, bytes);
		return;
	}

	/* Both halves at once keep more cache misses in flight. They may share the middle pixel. */
	const int32_t half = ray.count >> 1;
	const uint64_t travel = ray.fraction + (uint64_t)(uint32_t)half * ray.slope;
	struct fbl_cursor first = { at, ray.fraction };
	struct fbl_cursor second = { at + (half * straight +
					   (ptrdiff_t)(travel >> 32) * (diagonal - straight)),
				     (uint32_t)travel };

	fbl_store(first.at, pixel, bytes);
	fbl_store(second.at, pixel, bytes);
	for (int32_t left = ray.count - half - 1; left > 0; left--) {
		fbl_advance(&first, ray.slope, straight, diagonal);
		fbl_advance(&second, ray.slope, straight, diagonal);
		fbl_store(first.at, pixel, bytes);
		fbl_store(second.at, pixel, bytes);
	}
}

static FBL_INLINE void fbl_walk(const struct fbl_view *view, const struct fbl_steps *steps,
				struct fbl_ray ray, uint32_t pixel, size_t bytes)
{
	uint8_t *const at = fbl_view_at(view, ray.x, ray.y);

	if (ray.count < FBL_LONG_LINE)
		fbl_walk_short(steps, at, ray, pixel, bytes);
	else
		fbl_walk_long(steps, at, ray, pixel, bytes);
}

/* Bresenham's own stepping, which unlike a ray serves every length and every pixel size. */
void fbl_walk_run(const struct fbl_surface *surface, const struct fbl_turn *turn,
		  const struct fbl_run *run, uint32_t pixel);

#endif
