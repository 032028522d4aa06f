/* A surface as drawing sees it: through the rotation, with each pixel at one position. */
#ifndef FBL_KERNEL_TARGET_H
#define FBL_KERNEL_TARGET_H

#include "lib/pixel/surface.h"
#include "lib/raster/rotation.h"

#define FBL_CACHE_LINE 64

static inline struct fbl_box fbl_surface_box(const struct fbl_surface *surface)
{
	return (struct fbl_box){ 0, 0, surface->width - 1, surface->height - 1 };
}

/* Copies the bytes that hold a box to the same place of a like surface. */
void fbl_copy_box(const struct fbl_surface *to, const struct fbl_surface *from, struct fbl_box box);

/* A position is a byte offset, or packed coordinates if a pixel is smaller than a byte. */
static inline ptrdiff_t fbl_buffer_position(const struct fbl_surface *surface, int32_t x, int32_t y)
{
	if (surface->bits < 8)
		return x + y * FBL_PACKED_ROW;
	return x * (ptrdiff_t)(surface->bits / 8) + y * (ptrdiff_t)surface->stride;
}

struct fbl_target {
	struct fbl_surface surface;
	struct fbl_rotation rotation;
	const struct fbl_kernel *kernel;
	size_t bytes;	  /* of a pixel, or 0 */
	bool prefers_dda; /* to the Bresenham routine, for slanting lines */
	bool is_small;	  /* too few stores miss the cache for two walks at once to pay */
	ptrdiff_t origin, right, down; /* a rotation is only another origin and other steps */
	struct fbl_steps steps[FBL_OCTANTS];
};

struct fbl_target fbl_target_for(const struct fbl_surface *surface,
				 const struct fbl_rotation *rotation,
				 const struct fbl_kernel *kernel);

static inline ptrdiff_t fbl_position(const struct fbl_target *target, int32_t x, int32_t y)
{
	return target->origin + x * target->right + y * target->down;
}

/*
 * These two must call nothing out of line. If the address of a loop's state escaped, the compiler
 * could no longer treat its pixel size and raster op as constants.
 */
static FBL_INLINE uint32_t fbl_get(const struct fbl_surface *surface, ptrdiff_t at, size_t bytes)
{
	const struct fbl_point point = fbl_packed_point(at);

	return bytes ? fbl_load(surface->pixels + at, bytes)
		     : fbl_surface_get_bits(surface, point.x, point.y);
}

static FBL_INLINE void fbl_put(const struct fbl_surface *surface, ptrdiff_t at, uint32_t pixel,
			       size_t bytes)
{
	const struct fbl_point point = fbl_packed_point(at);

	if (bytes)
		fbl_store(surface->pixels + at, pixel, bytes);
	else
		fbl_surface_put_bits(surface, point.x, point.y, pixel);
}

/* The offset may lead outside the surface. Uncached memory ignores the hint. */
static FBL_INLINE void fbl_prefetch(const uint8_t *base, ptrdiff_t offset)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	__builtin_prefetch((const void *)((uintptr_t)base + (uintptr_t)offset), 1);
}

/* FBL_BY_SIZE, with 0 too. */
#define FBL_BY_ANY_SIZE(bytes, function, ...) \
	((bytes) ? FBL_BY_SIZE(bytes, function, __VA_ARGS__) : function(__VA_ARGS__, 0))

#endif
