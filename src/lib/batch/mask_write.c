/* Writing masks out, a strip of 32 rows at a time. A block is 32 by 32 pixels of a plane. */
#include "lib/batch/batch.h"

/* ORs one block into another and wipes it. */
static void move_block(uint32_t *restrict from, uint32_t *restrict to)
{
#pragma GCC unroll 8
	for (size_t i = 0; i < FBL_STRIP; i++) {
		to[i] |= from[i];
		from[i] = 0;
	}
}

static bool is_blank(const uint32_t *block)
{
	uint32_t any = 0;

#pragma GCC unroll 8
	for (size_t i = 0; i < FBL_STRIP; i++)
		any |= block[i];
	return any == 0;
}

/* Moves every mark of a block to the first mask's steep plane. Returns false if it has none. */
static bool gather_block(const struct fbl_mask *masks, size_t mask_count, int32_t column,
			 int32_t strip)
{
	const int32_t x = column * FBL_STRIP;
	const int32_t y = strip * FBL_STRIP;
	uint32_t *const shallow = fbl_mask_word(masks, FBL_SHALLOW_PLANE, x, strip);
	uint32_t *const steep = fbl_mask_word(masks, FBL_STEEP_PLANE, y, column);

	for (const struct fbl_mask *mask = masks + 1; mask < masks + mask_count; mask++) {
		move_block(fbl_mask_word(mask, FBL_SHALLOW_PLANE, x, strip), shallow);
		move_block(fbl_mask_word(mask, FBL_STEEP_PLANE, y, column), steep);
	}
	if (is_blank(shallow))
		return !is_blank(steep);
	fbl_transpose(shallow, steep);
	memset(shallow, 0, FBL_STRIP * sizeof(*shallow));
	return true;
}

void fbl_write_strip(const struct fbl_batch *batch, const struct fbl_mask *masks, size_t mask_count,
		     int32_t strip)
{
	const struct fbl_target *target = batch->context.target;
	const int32_t top = fbl_max(strip * FBL_STRIP, batch->area.y0);
	const int32_t bottom = fbl_min((strip + 1) * FBL_STRIP - 1, batch->area.y1);
	int32_t first = INT32_MAX;
	int32_t last = -1;

	for (int32_t column = batch->area.x0 / FBL_STRIP; column <= batch->area.x1 / FBL_STRIP;
	     column++) {
		if (gather_block(masks, mask_count, column, strip)) {
			first = fbl_min(first, column);
			last = column;
		}
	}
	if (last < 0)
		return;
	for (int32_t y = top; y <= bottom; y++)
		fbl_expand_row(target, fbl_surface_row(&target->surface, y),
			       fbl_mask_word(masks, FBL_STEEP_PLANE, y, 0),
			       masks->planes[FBL_STEEP_PLANE].pitch,
			       (size_t)fbl_max(first * FBL_STRIP, batch->area.x0),
			       (size_t)fbl_min((last + 1) * FBL_STRIP, batch->area.x1 + 1),
			       batch->pixel);
	for (int32_t column = first; column <= last; column++)
		memset(fbl_mask_word(masks, FBL_STEEP_PLANE, strip * FBL_STRIP, column), 0,
		       FBL_STRIP * sizeof(*masks->words));
}
