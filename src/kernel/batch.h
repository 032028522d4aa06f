/* A batch of plain lines, and the three ways to draw one. */
#ifndef FBL_KERNEL_BATCH_H
#define FBL_KERNEL_BATCH_H

#include "kernel/kernel.h"
#include "pixel/packer.h"
#include "raster/turn.h"

struct fbl_batch {
	/* Segment i is the four int32_t at i * pitch bytes, so a polyline's points serve as they
	 * are. */
	const void *coordinates;
	size_t pitch, count;
	const uint32_t *colors; /* or NULL, for `pixel` */
	uint32_t pixel;
	const struct fbl_packer *packer;
	enum fbl_ties ties;
	struct fbl_turn turn;

	struct fbl_surface surface;
	struct fbl_box area; /* of the surface; nothing is drawn outside it */
	const struct fbl_kernel *kernel;
	bool mostly_inside; /* a hint */
};

static inline struct fbl_segment fbl_batch_segment(const struct fbl_batch *batch, size_t index)
{
	struct fbl_segment segment;

	memcpy(&segment, (const uint8_t *)batch->coordinates + index * batch->pitch,
	       sizeof(segment));
	return segment;
}

/* Takes the visible lines of a batch, in order, as rays in the surface's coordinates. */
struct fbl_ray_sink {
	void (*take)(void *context, struct fbl_ray *rays, size_t count);
	/* Called before a line too long for a ray is drawn directly. NULL if order does not matter.
	 */
	void (*flush)(void *context);
	void *context;
};

void fbl_cast_rays(const struct fbl_batch *batch, const struct fbl_ray_sink *sink);

/* Line after line. */
void fbl_draw_direct(const struct fbl_batch *batch);

/*
 * The other two need whole-byte pixels, and scratch memory of the size that they name. A size of
 * 0 says that `budget` is too small.
 */
size_t fbl_bands_scratch(const struct fbl_batch *batch, size_t budget);
void fbl_draw_bands(const struct fbl_batch *batch, void *scratch, size_t size);

/* For one colour only. The scratch memory must be zeros, and is left so. */
size_t fbl_mask_scratch(const struct fbl_batch *batch, size_t budget);
void fbl_draw_mask(const struct fbl_batch *batch, void *scratch);

#endif
