/* Short lines have few shapes, so their pixels come from a table. */
#ifndef FBL_KERNEL_SHORT_LINES_H
#define FBL_KERNEL_SHORT_LINES_H

#include "lib/kernel/scratch.h"

/* The most pixels that a short line has, and so the side of its bitmap. */
#define FBL_SHORT_LINE 16
#define FBL_SHORT_DELTAS (2 * FBL_SHORT_LINE)

/* On a smaller surface the table would take too much of the scratch memory allowed. */
#define FBL_SHORT_TABLE_PIXELS 44000

/* Pixels are stored this many at a time. The last one is repeated to make up the number. */
#define FBL_OFFSET_GROUP 3

struct fbl_short_offsets {
	uint16_t groups;			/* 0 if the offsets do not fit */
	int16_t from_start[FBL_SHORT_LINE - 1]; /* in pixels, for all but the first */
};

/* Bit x of rows[y], from the top left corner of the line's bounds in the buffer. */
struct fbl_short_bitmap {
	uint16_t rows[FBL_SHORT_LINE];
};

/* Indexed by fbl_short_shape(). The offsets are for drawing, and the bitmaps for a mask. */
struct fbl_short_table {
	struct fbl_short_offsets offsets[FBL_SHORT_DELTAS * FBL_SHORT_DELTAS];
	struct fbl_short_bitmap bitmaps[FBL_SHORT_DELTAS * FBL_SHORT_DELTAS];
};

/* A canvas's table. Start from zeros. */
struct fbl_short_lines {
	const struct fbl_short_table *table; /* NULL until it is made */
	struct fbl_scratch scratch;
	size_t wanted; /* the lines still to draw before it is made, or 0 */
	enum fbl_ties ties;
	ptrdiff_t right, down;
};

/* Drops the table if the tie rule or the target's steps have changed. */
void fbl_short_lines_update(struct fbl_short_lines *lines, enum fbl_ties ties,
			    const struct fbl_target *target);

/* Counts lines, and makes the table once there are enough to repay that, if there is memory. */
void fbl_short_lines_count(struct fbl_short_lines *lines, const struct fbl_target *target,
			   size_t count);

/* 0 for a line that is not short. That shape is blank. */
static FBL_INLINE uint32_t fbl_short_shape(struct fbl_segment line)
{
	const uint32_t column = (uint32_t)line.x1 - (uint32_t)line.x0 + FBL_SHORT_LINE;
	const uint32_t row = (uint32_t)line.y1 - (uint32_t)line.y0 + FBL_SHORT_LINE;

	return (row * FBL_SHORT_DELTAS + column) &
	       -(uint32_t)((column - 1 < FBL_SHORT_DELTAS - 1) & (row - 1 < FBL_SHORT_DELTAS - 1));
}

/* Takes NULL too. */
static inline bool fbl_has_offsets(const struct fbl_short_table *table)
{
	return table && table->offsets[fbl_short_shape((struct fbl_segment){ 0 })].groups;
}

/* Returns false, and draws nothing, if the table lacks the line. It must need no clipping. */
static FBL_INLINE bool fbl_draw_from_offsets(const struct fbl_short_table *table, uint8_t *start,
					     struct fbl_segment line, uint32_t pixel, size_t bytes)
{
	const uint32_t column = (uint32_t)(line.x1 - line.x0 + FBL_SHORT_LINE);
	const uint32_t row = (uint32_t)(line.y1 - line.y0 + FBL_SHORT_LINE);

	if ((column | row) >= FBL_SHORT_DELTAS)
		return false;

	const struct fbl_short_offsets *shape = &table->offsets[row * FBL_SHORT_DELTAS + column];
	const size_t groups = shape->groups;

	if (groups == 0)
		return false;
	fbl_store(start, pixel, bytes);
#pragma GCC unroll 5
	for (size_t group = 0; group < (FBL_SHORT_LINE - 1) / FBL_OFFSET_GROUP; group++) {
		ptrdiff_t offsets[FBL_OFFSET_GROUP];

		/* Loads come first: on some CPUs each waits for any earlier store's address. */
#pragma GCC unroll 5
		for (size_t i = 0; i < FBL_OFFSET_GROUP; i++)
			offsets[i] = shape->from_start[group * FBL_OFFSET_GROUP + i];
#pragma GCC unroll 5
		for (size_t i = 0; i < FBL_OFFSET_GROUP; i++)
			fbl_store(start + offsets[i] * (ptrdiff_t)bytes, pixel, bytes);
		if (groups == group + 1)
			break;
	}
	return true;
}

#endif
