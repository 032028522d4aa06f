/* Clipping solves the closed form for i. Every term stays below 2^64. */
#include "lib/raster/line/clip.h"

/* The steps along one axis of a line that lie inside the clip. */
static struct fbl_range clip_axis(int64_t from, int64_t to, int32_t low, int32_t high)
{
	return (struct fbl_range){ fbl_max64(to < from ? from - high : low - from, 0),
				   fbl_min64(to < from ? from - low : high - from,
					     fbl_abs64(to - from)) };
}

/* The first pixel that has taken this many minor steps, from 1 to `minor`. */
static int64_t first_pixel_after(const struct fbl_bresenham *line, int64_t steps)
{
	const uint64_t travel = (uint64_t)steps * (uint64_t)line->major;

	return (int64_t)((travel - fbl_bresenham_remainder(line) - 1) / (uint64_t)line->minor + 1);
}

/* Moves on by 1 to count - 1 pixels. */
static FBL_INLINE void skip(struct fbl_bresenham *line, int64_t along)
{
	const uint64_t remainder = fbl_bresenham_remainder(line);
	const uint64_t travel = remainder + (uint64_t)along * (uint64_t)line->minor;
	const int64_t across = (int64_t)(travel / (uint64_t)line->major);
	const int64_t dx = line->octant & FBL_STEEP ? across : along;
	const int64_t dy = line->octant & FBL_STEEP ? along : across;

	line->x = (int32_t)(line->octant & FBL_LEFTWARDS ? line->x - dx : line->x + dx);
	line->y = (int32_t)(line->octant & FBL_UPWARDS ? line->y - dy : line->y + dy);
	line->decision += 2 * (int64_t)(travel % (uint64_t)line->major - remainder);
}

bool fbl_clip_line(struct fbl_bresenham *line, const struct fbl_segment *segment,
		   enum fbl_ties ties, const struct fbl_box *clip)
{
	const struct fbl_range x = clip_axis(segment->x0, segment->x1, clip->x0, clip->x1);
	const struct fbl_range y = clip_axis(segment->y0, segment->y1, clip->y0, clip->y1);

	if (x.first > x.last || y.first > y.last)
		return false;
	*line = fbl_bresenham_start(*segment, ties);

	const struct fbl_range minor = line->octant & FBL_STEEP ? x : y;
	struct fbl_range pixels = line->octant & FBL_STEEP ? y : x;

	if (minor.first > 0)
		pixels.first = fbl_max64(pixels.first, first_pixel_after(line, minor.first));
	if (minor.last < line->minor)
		pixels.last = fbl_min64(pixels.last, first_pixel_after(line, minor.last + 1) - 1);
	if (pixels.first > pixels.last)
		return false;
	if (pixels.first > 0)
		skip(line, pixels.first);
	line->count = pixels.last - pixels.first + 1;
	return true;
}

struct fbl_segment fbl_bresenham_ends(const struct fbl_bresenham *line)
{
	struct fbl_bresenham end = *line;

	if (line->count > 1)
		skip(&end, line->count - 1);
	return (struct fbl_segment){ line->x, line->y, end.x, end.y };
}
