/* A line's direction, and what follows from it: its two kinds of step, and how its ties fall. */
#ifndef FBL_RASTER_LINE_OCTANT_H
#define FBL_RASTER_LINE_OCTANT_H

#include <fbline/pen.h>

/* The bits of an octant. In a steep line, y is the major axis. */
enum {
	FBL_LEFTWARDS = 1,
	FBL_UPWARDS = 2,
	FBL_STEEP = 4,
	FBL_OCTANTS = 8,
};

static inline uint32_t fbl_octant(bool leftwards, bool upwards, bool steep)
{
	return (uint32_t)(leftwards * FBL_LEFTWARDS + upwards * FBL_UPWARDS + steep * FBL_STEEP);
}

/* Whether a line that passes exactly between two pixels takes the one towards its end point. */
static inline bool fbl_tie_advances(enum fbl_ties ties, uint32_t octant)
{
	/* A bit for each octant, like the X server's line bias. */
	static const uint8_t bias[] = {
		[FBL_TIES_HOLD] = 0x00,
		[FBL_TIES_ADVANCE] = 0xff,
		[FBL_TIES_REVERSIBLE] = 0x35, /* the major coordinate increases */
		[FBL_TIES_OPENCV] = 0xaa,     /* leftwards */
	};

	return bias[ties] >> octant & 1;
}

/*
 * Lines are walked by position: any number that is linear in x and y, such as a byte offset.
 * A step changes it by one of these two amounts.
 */
struct fbl_steps {
	ptrdiff_t straight, diagonal;
};

static inline struct fbl_steps fbl_octant_steps(uint32_t octant, ptrdiff_t right, ptrdiff_t down)
{
	const ptrdiff_t x = octant & FBL_LEFTWARDS ? -right : right;
	const ptrdiff_t y = octant & FBL_UPWARDS ? -down : down;

	return (struct fbl_steps){ octant & FBL_STEEP ? y : x, x + y };
}

/* Where there is no byte offset, a pixel of a canvas has the position x + y * FBL_PACKED_ROW. */
#define FBL_PACKED_ROW 65536

static inline struct fbl_point fbl_packed_point(ptrdiff_t at)
{
	return (struct fbl_point){ (int32_t)((size_t)at % FBL_PACKED_ROW),
				   (int32_t)((size_t)at / FBL_PACKED_ROW) };
}

/* Receives a line's pixels. `value` is what the routine tests there to choose its next step. */
typedef void fbl_plot(void *context, ptrdiff_t at, int64_t value);

#endif
