/*
 * Where a segment with fractional ends crosses the columns of pixel centres. For a steep segment
 * the axes are swapped, so a "column" is a row.
 */
#ifndef FBL_RASTER_LINE_CROSSING_H
#define FBL_RASTER_LINE_CROSSING_H

#include "lib/raster/path.h"
#include "lib/raster/ramp.h"
#include "util/compiler.h"

/* A segment along its major axis and across it. */
struct fbl_axes {
	bool steep;
	int32_t sign;	   /* which way the columns run */
	int64_t along;	   /* the start, along the major axis */
	int64_t across;	   /* and across it */
	int64_t run, rise; /* `run` is not negative */
};

/* The columns that can be seen, in the segment's direction. */
struct fbl_crossings {
	int32_t column, count;
	int32_t low, high; /* the clip, across */
	struct fbl_ramp across;
};

static inline struct fbl_axes fbl_axes_of(const struct fbl_path_segment *segment)
{
	const struct fbl_vector from = segment->from, delta = fbl_subtract(segment->to, from);
	const bool steep = fbl_abs64(delta.y) > fbl_abs64(delta.x);
	const int64_t run = steep ? delta.y : delta.x;

	return (struct fbl_axes){ .steep = steep,
				  .sign = (int32_t)(run >> 63) | 1,
				  .along = steep ? from.y : from.x,
				  .across = steep ? from.x : from.y,
				  .run = fbl_abs64(run),
				  .rise = steep ? delta.x : delta.y };
}

/* How far a column lies past the start. */
static inline int64_t fbl_axes_distance(const struct fbl_axes *axes, int64_t column)
{
	return axes->sign * (column * FBL_PIXEL - axes->along);
}

/* The crossings from `column` on. */
static inline struct fbl_ramp fbl_axes_ramp(const struct fbl_axes *axes, int64_t column)
{
	return fbl_ramp_start(axes->across, axes->rise, fbl_max64(axes->run, 1),
			      fbl_axes_distance(axes, column), FBL_PIXEL);
}

/* How far before a segment's start and after its end columns still count. */
struct fbl_overhang {
	int64_t before, after;
};

/* Returns false if no column can be seen. */
static FBL_INLINE bool fbl_crossings_clip(struct fbl_crossings *crossings,
					  const struct fbl_path_segment *segment,
					  struct fbl_overhang overhang, struct fbl_box clip)
{
	const struct fbl_axes axes = fbl_axes_of(segment);
	const struct fbl_box box =
		axes.steep ? (struct fbl_box){ clip.y0, clip.x0, clip.y1, clip.x1 } : clip;
	const struct fbl_area near = fbl_area_around(clip, 2 * FBL_PIXEL);
	struct fbl_range inside;

	if (!fbl_path_segment_clip(segment, axes.run, &near, &inside))
		return false;

	/* Columns are counted in the segment's direction, which no branch could predict. */
	const int64_t start = axes.sign * axes.along;
	const int32_t near_end = axes.sign * box.x0, far_end = axes.sign * box.x1;
	const int64_t first = fbl_max64(fbl_ceil(start + inside.first - overhang.before),
					fbl_min(near_end, far_end));
	const int64_t last = fbl_min64(fbl_floor(start + inside.last + overhang.after),
				       fbl_max(near_end, far_end));

	if (first > last)
		return false;
	crossings->column = axes.sign * (int32_t)first;
	crossings->count = (int32_t)(last - first + 1);
	crossings->low = box.y0;
	crossings->high = box.y1;
	crossings->across = fbl_axes_ramp(&axes, crossings->column);
	return true;
}

#endif
