/* Drawing an outline with a pen. Each of these may send a pixel more than once. */
#ifndef FBL_RASTER_STROKE_STROKE_H
#define FBL_RASTER_STROKE_STROKE_H

#include "lib/raster/sink.h"

/* A mitre longer than this many widths becomes a bevel. */
#define FBL_MITRE_LIMIT 4

/* No wide stroke goes further than this from its outline, along either axis. */
static inline int64_t fbl_stroke_margin(const struct fbl_job *job)
{
	return job->half_width * (job->join == FBL_JOIN_MITRE ? FBL_MITRE_LIMIT : 2) + FBL_PIXEL;
}

/* Bresenham lines between the points, rounded. */
fbl_rasteriser fbl_stroke_thin;

/* The pixels nearest to a curve, from the pixel of its first point to that of its last. */
fbl_rasteriser fbl_stroke_nearest;

/* Wu's anti-aliased lines. */
fbl_rasteriser fbl_stroke_smooth;

/* With width, caps and joins. */
fbl_rasteriser fbl_stroke_wide;

/* For an outline that is an arc. The first sends each pixel once. */
fbl_rasteriser fbl_stroke_thin_arc, fbl_stroke_smooth_arc, fbl_stroke_wide_arc;

#endif
