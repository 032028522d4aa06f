/* Short lines have few shapes, so a direct batch takes their pixels' offsets from a table. */
#ifndef FBL_KERNEL_OFFSETS_H
#define FBL_KERNEL_OFFSETS_H

#include "lib/kernel/short_lines.h"
#include "lib/kernel/target.h"

/* Pixels are stored this many at a time. The last one is repeated to make up the number. */
#define FBL_OFFSET_GROUP 3

struct fbl_short_offsets {
	uint16_t groups;
	int16_t from_start[FBL_SHORT_LINE - 1]; /* in pixels, for all but the first */
};

struct fbl_offset_table {
	struct fbl_short_offsets shapes[FBL_SHORT_DELTAS * FBL_SHORT_DELTAS];
	enum fbl_ties ties;
	ptrdiff_t right, down; /* 0 if it is not made yet */
};

/* Whether this target's offsets are whole pixels and fit 16 bits. Its positions then fit 32. */
bool fbl_offsets_fit(const struct fbl_target *target);

/* Fills the table, unless it was already made for this tie rule and these steps. */
void fbl_make_offset_table(struct fbl_offset_table *table, const struct fbl_dda_setup *setup,
			   const struct fbl_target *target);

/* Returns false, and draws nothing, if the line is not short. It must need no clipping. */
static FBL_INLINE bool fbl_draw_from_offsets(const struct fbl_offset_table *table, uint8_t *start,
					     struct fbl_segment line, uint32_t pixel, size_t bytes)
{
	const uint32_t column = (uint32_t)(line.x1 - line.x0 + FBL_SHORT_LINE - 1);
	const uint32_t row = (uint32_t)(line.y1 - line.y0 + FBL_SHORT_LINE - 1);

	if (column >= FBL_SHORT_DELTAS - 1 || row >= FBL_SHORT_DELTAS - 1)
		return false;

	const struct fbl_short_offsets *shape = &table->shapes[row * FBL_SHORT_DELTAS + column];
	const size_t groups = shape->groups;

	fbl_store(start, pixel, bytes);
#pragma GCC unroll 5
	for (size_t group = 0; group < (FBL_SHORT_LINE - 1) / FBL_OFFSET_GROUP; group++) {
#pragma GCC unroll 3
		for (size_t i = 0; i < FBL_OFFSET_GROUP; i++)
			fbl_store(start + shape->from_start[group * FBL_OFFSET_GROUP + i] *
						  (ptrdiff_t)bytes,
				  pixel, bytes);
		if (groups == group + 1)
			break;
	}
	return true;
}

#endif
