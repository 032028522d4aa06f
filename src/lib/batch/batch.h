/* A batch of plain lines, and the three ways to draw one. */
#ifndef FBL_BATCH_BATCH_H
#define FBL_BATCH_BATCH_H

#include "lib/kernel/line.h"

struct fbl_batch {
	/* Line i is the four int32_t at i * pitch bytes, so a polyline needs no copy. */
	const uint8_t *coordinates;
	size_t pitch, count;
	const struct fbl_transform *transform; /* if not NULL, they are floats for it */
	const uint32_t *colors;		       /* or NULL, for `pixel` */
	uint32_t pixel;
	const struct fbl_packer *packer;
	bool mostly_inside; /* a hint */
	struct fbl_batch_context context;
	struct fbl_box area; /* the context's clip, in buffer coordinates */
};

static inline struct fbl_segment fbl_batch_segment(const struct fbl_batch *batch, size_t index)
{
	struct fbl_segment segment;

	if (batch->transform)
		return fbl_round_line(batch->transform,
				      (const float *)batch->coordinates + 4 * index);
	memcpy(&segment, batch->coordinates + index * batch->pitch, sizeof(segment));
	return segment;
}

/* Enough lines to hide a call's cost, and few enough to stay in the first-level cache. */
#define FBL_CHUNK 128

/* The next lines of a batch that may be visible. */
struct fbl_chunk {
	size_t next; /* start it at 0 */
	size_t count;
	const struct fbl_segment *segments;
	const uint32_t *colors; /* or NULL */
	struct fbl_segment kept_segments[FBL_CHUNK];
	uint32_t kept_colors[FBL_CHUNK];
};

/* Returns false at the end of the batch. */
bool fbl_next_chunk(const struct fbl_batch *batch, struct fbl_chunk *chunk);

/* Line after line. */
void fbl_draw_direct(const struct fbl_batch *batch);

/* For whole-byte pixels. It needs scratch memory of at least the size named; more is faster. */
size_t fbl_bands_min_scratch(struct fbl_box area);
void fbl_draw_bands(const struct fbl_batch *batch, void *scratch, size_t size);

/*
 * Lays out a mask for an area, and returns their bytes: a whole number of cache lines. The
 * words must be zeros, and are so again once every strip is written out.
 */
size_t fbl_lay_mask(struct fbl_mask *mask, struct fbl_box area);

/* For whole-byte pixels. */
void fbl_mark_batch(const struct fbl_batch *batch, const struct fbl_mask *mask);

/* Stores the batch's pixel wherever a mask has a mark in the rows y / FBL_STRIP == strip. */
void fbl_write_strip(const struct fbl_batch *batch, const struct fbl_mask *masks, size_t mask_count,
		     int32_t strip);

#endif
