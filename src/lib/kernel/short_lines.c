#include "lib/kernel/short_lines.h"

/* Drawing this many lines takes about as long as making the table. */
#define REPAYING_LINES 512

static struct fbl_short_offsets offsets_of(struct fbl_dda dda, const struct fbl_target *target)
{
	const ptrdiff_t bytes = (ptrdiff_t)target->bytes;
	const struct fbl_steps steps =
		fbl_octant_steps(dda.octant, target->right / bytes, target->down / bytes);
	struct fbl_short_offsets shape = { 0 };
	ptrdiff_t offset = 0;

	if (target->surface.stride % target->bytes != 0 ||
	    target->surface.stride / target->bytes >= INT16_MAX / (FBL_SHORT_LINE - 1))
		return shape;
	for (int32_t i = 1; i < FBL_SHORT_LINE; i++) {
		offset += i < dda.count ? fbl_dda_step(&dda, steps) : 0;
		shape.from_start[i - 1] = (int16_t)offset;
	}
	shape.groups = (uint16_t)(fbl_max(dda.count - 2, 0) / FBL_OFFSET_GROUP + 1);
	return shape;
}

static struct fbl_short_bitmap bitmap_of(struct fbl_dda dda, struct fbl_point end)
{
	const struct fbl_box bounds = fbl_box_spanning(dda.x, dda.y, end.x, end.y);
	struct fbl_short_bitmap bitmap = { 0 };

	for (; dda.count > 0; fbl_dda_skip(&dda, 1))
		bitmap.rows[dda.y - bounds.y0] |= (uint16_t)(1U << (dda.x - bounds.x0));
	return bitmap;
}

static void fill_table(struct fbl_short_table *table, enum fbl_ties ties,
		       const struct fbl_target *target)
{
	const struct fbl_dda_setup setup = fbl_dda_setup_for(ties);

	for (int32_t dy = 1 - FBL_SHORT_LINE; dy < FBL_SHORT_LINE; dy++) {
		for (int32_t dx = 1 - FBL_SHORT_LINE; dx < FBL_SHORT_LINE; dx++) {
			const struct fbl_segment line = { 0, 0, dx, dy };
			const struct fbl_dda dda = fbl_dda_of(&setup, line);

			table->offsets[fbl_short_shape(line)] = offsets_of(dda, target);
			table->bitmaps[fbl_short_shape(line)] =
				bitmap_of(fbl_rotate_dda(&target->rotation, dda),
					  fbl_rotate_point(&target->rotation, dx, dy));
		}
	}
}

void fbl_short_lines_update(struct fbl_short_lines *lines, enum fbl_ties ties,
			    const struct fbl_target *target)
{
	const bool fits = target->bytes &&
			  target->surface.width * target->surface.height >= FBL_SHORT_TABLE_PIXELS;

	if (lines->ties != ties || lines->right != target->right || lines->down != target->down)
		*lines = (struct fbl_short_lines){ .scratch = lines->scratch,
						   .wanted = fits ? REPAYING_LINES : 0,
						   .ties = ties,
						   .right = target->right,
						   .down = target->down };
}

void fbl_short_lines_count(struct fbl_short_lines *lines, const struct fbl_target *target,
			   size_t count)
{
	if (lines->wanted > count) {
		lines->wanted -= count;
	} else if (lines->wanted > 0) {
		struct fbl_short_table *table =
			fbl_scratch_reserve(&lines->scratch, sizeof(*table));

		if (table)
			fill_table(table, lines->ties, target);
		lines->table = table;
		lines->wanted = 0;
	}
}
