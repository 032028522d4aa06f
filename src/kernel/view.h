/* Whole-byte pixels, addressed in drawing coordinates. */
#ifndef FBL_KERNEL_VIEW_H
#define FBL_KERNEL_VIEW_H

#include "pixel/surface.h"

/* A rotation is no more than another origin and other steps. */
struct fbl_view {
	uint8_t *origin;
	ptrdiff_t step_x, step_y;
	size_t bytes; /* per pixel; 0 if a pixel is smaller, and then the rest is not for use */
};

static inline ptrdiff_t fbl_view_step(const struct fbl_view *view, int32_t x, int32_t y)
{
	return x * view->step_x + y * view->step_y;
}

static inline uint8_t *fbl_view_at(const struct fbl_view *view, int32_t x, int32_t y)
{
	return view->origin + fbl_view_step(view, x, y);
}

/* Calls an FBL_INLINE function with the pixel size appended as a constant. */
#define FBL_BY_SIZE(bytes, function, ...)          \
	((bytes) == 4	? function(__VA_ARGS__, 4) \
	 : (bytes) == 2 ? function(__VA_ARGS__, 2) \
	 : (bytes) == 3 ? function(__VA_ARGS__, 3) \
			: function(__VA_ARGS__, 1))

#endif
