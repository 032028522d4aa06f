#include "lib/kernel/offsets.h"

bool fbl_offsets_fit(const struct fbl_target *target)
{
	const size_t stride = target->surface.stride;

	return target->bytes && stride % target->bytes == 0 &&
	       stride / target->bytes < INT16_MAX / (FBL_SHORT_LINE - 1);
}

static struct fbl_short_offsets offsets_of(struct fbl_dda dda, struct fbl_steps steps)
{
	struct fbl_short_offsets shape = {
		.groups = (uint16_t)(fbl_max(dda.count - 2, 0) / FBL_OFFSET_GROUP + 1)
	};
	ptrdiff_t offset = 0;

	for (int32_t i = 1; i < FBL_SHORT_LINE; i++) {
		offset += i < dda.count ? fbl_dda_step(&dda, steps) : 0;
		shape.from_start[i - 1] = (int16_t)offset;
	}
	return shape;
}

void fbl_make_offset_table(struct fbl_offset_table *table, const struct fbl_dda_setup *setup,
			   const struct fbl_target *target)
{
	const ptrdiff_t right = target->right / (ptrdiff_t)target->bytes;
	const ptrdiff_t down = target->down / (ptrdiff_t)target->bytes;
	const int32_t most = FBL_SHORT_LINE - 1;

	if (table->ties == setup->ties && table->right == right && table->down == down)
		return;
	for (int32_t dy = -most; dy <= most; dy++) {
		for (int32_t dx = -most; dx <= most; dx++) {
			const struct fbl_dda dda =
				fbl_dda_of(setup, (struct fbl_segment){ 0, 0, dx, dy });

			table->shapes[(dy + most) * FBL_SHORT_DELTAS + dx + most] =
				offsets_of(dda, fbl_octant_steps(dda.octant, right, down));
		}
	}
	table->ties = setup->ties;
	table->right = right;
	table->down = down;
}
