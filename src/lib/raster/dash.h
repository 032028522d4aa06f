/* Dash patterns, and a cursor that runs along one. */
#ifndef FBL_RASTER_DASH_H
#define FBL_RASTER_DASH_H

#include "lib/raster/arith.h"
#include "lib/raster/box.h"

/* Pixels on, off, on, ...: an even count of lengths, each at least 1. A count of 0 is solid. */
struct fbl_dashes {
	const uint32_t *lengths;
	uint32_t count, period, phase;
};

struct fbl_dash_cursor {
	const uint32_t *lengths;
	uint32_t count, index;
	uint32_t left; /* pixels of the present dash or gap, this one included */
};

/* The cursor at pixel `step` of a path. */
static inline struct fbl_dash_cursor fbl_dash_at(const struct fbl_dashes *dashes, int64_t step)
{
	struct fbl_dash_cursor cursor = { dashes->lengths, dashes->count, 0, UINT32_MAX };
	int64_t offset = step + dashes->phase;

	if (dashes->count == 0)
		return cursor;
	if (offset < 0 || offset >= dashes->period)
		offset = fbl_divide(offset, dashes->period).remainder;
	while (offset >= cursor.lengths[cursor.index])
		offset -= cursor.lengths[cursor.index++];
	cursor.left = cursor.lengths[cursor.index] - (uint32_t)offset;
	return cursor;
}

static inline bool fbl_dash_is_on(struct fbl_dash_cursor cursor)
{
	return cursor.index % 2 == 0;
}

/* Moves to the start of the next dash or gap. */
static inline void fbl_dash_next(struct fbl_dash_cursor *cursor)
{
	cursor->index = cursor->index + 1 < cursor->count ? cursor->index + 1 : 0;
	cursor->left = cursor->lengths[cursor->index];
}

static inline void fbl_dash_step(struct fbl_dash_cursor *cursor)
{
	if (--cursor->left == 0)
		fbl_dash_next(cursor);
}

#endif
