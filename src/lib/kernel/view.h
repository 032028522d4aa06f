/* Whole-byte pixels, addressed in drawing coordinates. */
#ifndef FBL_KERNEL_VIEW_H
#define FBL_KERNEL_VIEW_H

#include "lib/pixel/surface.h"
#include "lib/raster/turn.h"

/* A rotation is no more than another origin and other steps. */
struct fbl_view {
	uint8_t *origin;
	ptrdiff_t step_x, step_y;
	size_t bytes; /* per pixel; 0 if a pixel is smaller, and then the rest is not for use */
};

/* The view with no rotation. */
static inline struct fbl_view fbl_plain_view(const struct fbl_surface *surface)
{
	return (struct fbl_view){ surface->pixels, (ptrdiff_t)(surface->bits / 8),
				  (ptrdiff_t)surface->stride, surface->bits / 8 };
}

static inline ptrdiff_t fbl_view_step(const struct fbl_view *view, int32_t x, int32_t y)
{
	return x * view->step_x + y * view->step_y;
}

static inline uint8_t *fbl_view_at(const struct fbl_view *view, int32_t x, int32_t y)
{
	return view->origin + fbl_view_step(view, x, y);
}

static inline struct fbl_view fbl_turned_view(const struct fbl_surface *surface,
					      const struct fbl_turn *turn)
{
	const struct fbl_view plain = fbl_plain_view(surface);
	const struct fbl_point origin = fbl_turn_point(turn, 0, 0);
	const struct fbl_point right = fbl_turn_point(turn, 1, 0);
	const struct fbl_point down = fbl_turn_point(turn, 0, 1);

	return (struct fbl_view){ fbl_view_at(&plain, origin.x, origin.y),
				  fbl_view_step(&plain, right.x - origin.x, right.y - origin.y),
				  fbl_view_step(&plain, down.x - origin.x, down.y - origin.y),
				  plain.bytes };
}

#define FBL_CACHE_LINE 64

/* The offset may lead outside the surface. Uncached memory ignores the hint. */
static FBL_INLINE void fbl_prefetch(const uint8_t *base, ptrdiff_t offset)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	__builtin_prefetch((const void *)((uintptr_t)base + (uintptr_t)offset), 1);
}

/* `condition ? yes : no` for a condition that cannot be predicted: best without a branch. */
#define FBL_CHOOSE(condition, yes, no) \
	(__builtin_expect_with_probability((condition) != 0, 1, 0.5) ? (yes) : (no))

/* Calls an FBL_INLINE function with the pixel size appended as a constant. */
#define FBL_BY_SIZE(bytes, function, ...)          \
	((bytes) == 4	? function(__VA_ARGS__, 4) \
	 : (bytes) == 2 ? function(__VA_ARGS__, 2) \
	 : (bytes) == 3 ? function(__VA_ARGS__, 3) \
			: function(__VA_ARGS__, 1))

#endif
