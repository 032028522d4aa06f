/* A ray's way through memory. */
#ifndef FBL_KERNEL_COURSE_H
#define FBL_KERNEL_COURSE_H

#include "kernel/view.h"
#include "raster/ray.h"

struct fbl_course {
	uint8_t *start;
	ptrdiff_t along, across;
	int64_t position, slope;
};

static inline struct fbl_course fbl_course_of(const struct fbl_view *view,
					      const struct fbl_ray *ray)
{
	const ptrdiff_t swap = (view->step_x ^ view->step_y) & -(ptrdiff_t)ray->steep;
	const ptrdiff_t along = view->step_x ^ swap;

	return (struct fbl_course){ view->origin + ray->start * along, along, view->step_y ^ swap,
				    ray->position, ray->slope };
}

/* From `start` to pixel i. */
static inline ptrdiff_t fbl_course_offset(const struct fbl_course *course, int32_t i)
{
	return i * course->along +
	       (ptrdiff_t)((course->position + i * course->slope) >> 32) * course->across;
}

static FBL_INLINE void fbl_course_flip(struct fbl_course course, int32_t count, uint32_t bits,
				       size_t bytes)
{
	for (int32_t i = 0; i < count; i++) {
		uint8_t *const at = course.start + fbl_course_offset(&course, i);

		fbl_store(at, fbl_load(at, bytes) ^ bits, bytes);
	}
}

#endif
