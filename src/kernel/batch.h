/* A batch of plain lines, and the three ways to draw one. */
#ifndef FBL_KERNEL_BATCH_H
#define FBL_KERNEL_BATCH_H

#include "kernel/kernel.h"
#include "pixel/packer.h"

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
	struct fbl_box area; /* nothing is drawn outside this part of the surface */
	struct fbl_box clip; /* the same part, in drawing coordinates */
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

/* Enough lines to hide a call's cost, and few enough to stay in the first-level cache. */
#define FBL_CHUNK 128

/* The next lines of a batch that may be visible, with their pixels. */
struct fbl_chunk {
	size_t next; /* start it at 0 */
	size_t count;
	const struct fbl_segment *segments;
	uint32_t pixels[FBL_CHUNK];
	struct fbl_segment copies[FBL_CHUNK];
};

/* Returns false at the end of the batch. */
bool fbl_next_chunk(const struct fbl_batch *batch, struct fbl_chunk *chunk);

/* Line after line. */
void fbl_draw_direct(const struct fbl_batch *batch);

/*
 * The other two need whole-byte pixels, and scratch memory of the size that they name. A size of
 * 0 says that `budget` is too small.
 */
size_t fbl_bands_scratch(const struct fbl_batch *batch, size_t budget);
void fbl_draw_bands(const struct fbl_batch *batch, void *scratch, size_t size);

/* For one colour. The scratch memory must be zeros, and is left so. `stamps` may be NULL. */
size_t fbl_mask_scratch(const struct fbl_batch *batch, size_t budget);
void fbl_draw_mask(const struct fbl_batch *batch, void *scratch, const struct fbl_stamps *stamps);

#endif
