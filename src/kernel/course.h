/* A ray's way through memory. */
#ifndef FBL_KERNEL_COURSE_H
#define FBL_KERNEL_COURSE_H

#include "kernel/walk.h"

struct fbl_course {
	uint8_t *start;
	ptrdiff_t along, across;
	uint64_t fraction, slope;
};

static inline struct fbl_course fbl_course_of(const struct fbl_view *view,
					      const struct fbl_steps *steps, struct fbl_ray ray)
{
	const ptrdiff_t along = steps->straight[ray.octant];

	return (struct fbl_course){ fbl_view_at(view, ray.x, ray.y), along,
				    steps->diagonal[ray.octant] - along, ray.fraction, ray.slope };
}

/* From `start` to pixel i. */
static inline ptrdiff_t fbl_course_offset(const struct fbl_course *course, int32_t i)
{
	return i * course->along +
	       (ptrdiff_t)((course->fraction + (uint64_t)i * course->slope) >> 32) * course->across;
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
