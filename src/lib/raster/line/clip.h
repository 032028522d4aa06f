/* Exact clipping for the Bresenham routine, and other results of its closed form. */
#ifndef FBL_RASTER_LINE_CLIP_H
#define FBL_RASTER_LINE_CLIP_H

#include "lib/raster/box.h"
#include "lib/raster/line/bresenham.h"

/*
 * The closed form: i pixels further on, a line has taken (remainder + i * minor) / major steps
 * along its minor axis. The remainder is below `major`, which must not be 0.
 */
static inline uint64_t fbl_bresenham_remainder(const struct fbl_bresenham *line)
{
	return (uint64_t)(line->decision - 1 + 2 * (line->major - line->minor)) / 2;
}

/* Whether the pixels still to draw lie in one row or column. The line must be clipped. */
static inline bool fbl_bresenham_is_straight(const struct fbl_bresenham *line)
{
	return line->decision + 2 * line->minor * (line->count - 2) <= 0;
}

/* Cuts a line to its pixels inside `clip`, in constant time. Returns false if there are none. */
bool fbl_clip_line(struct fbl_bresenham *line, const struct fbl_segment *segment,
		   enum fbl_ties ties, const struct fbl_box *clip);

/* How many pixels of `segment` come before the clipped line's first. */
static inline int64_t fbl_clipped_pixels(const struct fbl_bresenham *line,
					 const struct fbl_segment *segment)
{
	return fbl_abs64(line->octant & FBL_STEEP ? (int64_t)line->y - segment->y0
						  : (int64_t)line->x - segment->x0);
}

/* A clipped line's first and last pixel. */
struct fbl_segment fbl_bresenham_ends(const struct fbl_bresenham *line);

#endif
