#include "lib/kernel/short_lines.h"

static void make_bitmap(struct fbl_short_table *short_table, const struct fbl_dda_setup *setup,
			const struct fbl_rotation *rotation, int32_t dx, int32_t dy)
{
	struct fbl_dda dda =
		fbl_rotate_dda(rotation, fbl_dda_of(setup, (struct fbl_segment){ 0, 0, dx, dy }));
	const struct fbl_point end = fbl_rotate_point(rotation, dx, dy);
	const struct fbl_box bounds = fbl_box_spanning(dda.x, dda.y, end.x, end.y);
	struct fbl_short_bitmap *bitmap =
		&short_table
			 ->shapes[(dy + FBL_SHORT_LINE) * FBL_SHORT_DELTAS + dx + FBL_SHORT_LINE];

	for (; dda.count > 0; fbl_dda_skip(&dda, 1))
		bitmap->rows[dda.y - bounds.y0] |= (uint16_t)(1U << (dda.x - bounds.x0));
}

void fbl_make_short_table(struct fbl_short_table *short_table, enum fbl_ties ties,
			  const struct fbl_rotation *rotation)
{
	const struct fbl_dda_setup setup = fbl_dda_setup_for(ties);
	const uint32_t key = (uint32_t)ties << 3 | (uint32_t)rotation->mirror_x << 2 |
			     (uint32_t)rotation->mirror_y << 1 | 1;

	if (short_table->made_for == key)
		return;
	memset(short_table, 0, sizeof(*short_table));
	for (int32_t dy = 1 - FBL_SHORT_LINE; dy < FBL_SHORT_LINE; dy++)
		for (int32_t dx = 1 - FBL_SHORT_LINE; dx < FBL_SHORT_LINE; dx++)
			make_bitmap(short_table, &setup, rotation, dx, dy);
	short_table->made_for = key;
}
