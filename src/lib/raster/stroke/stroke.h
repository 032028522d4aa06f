/* Drawing an outline with a pen. Each of these may send a pixel more than once. */
#ifndef FBL_RASTER_STROKE_STROKE_H
#define FBL_RASTER_STROKE_STROKE_H

#include "lib/raster/line/algorithm.h"
#include "lib/raster/path.h"
#include "lib/raster/sink.h"

/* A mitre longer than this many widths becomes a bevel. */
#define FBL_MITRE_LIMIT 4

/* The part of a pen that decides which pixels are drawn. */
struct fbl_style {
	struct fbl_dashes dashes;
	int64_t half_width; /* in 1/FBL_PIXEL */
	enum fbl_cap cap;
	enum fbl_join join;
	enum fbl_ties ties;
	fbl_routine *routine; /* for thin lines; NULL for Bresenham's */
};

/* No wide stroke goes further than this from its outline, along either axis. */
static inline int64_t fbl_style_margin(const struct fbl_style *style)
{
	return style->half_width * (style->join == FBL_JOIN_MITRE ? FBL_MITRE_LIMIT : 2) +
	       FBL_PIXEL;
}

/* Bresenham lines between the points, rounded. */
void fbl_stroke_thin(struct fbl_sink *sink, const struct fbl_style *style,
		     const struct fbl_outline *outline);

/* The pixels nearest to a curve, from the pixel of its first point to that of its last. */
void fbl_stroke_nearest(struct fbl_sink *sink, const struct fbl_style *style,
			const struct fbl_outline *outline);

/* Wu's anti-aliased lines. */
void fbl_stroke_smooth(struct fbl_sink *sink, const struct fbl_style *style,
		       const struct fbl_outline *outline);

/* With width, caps and joins. */
void fbl_stroke_wide(struct fbl_sink *sink, const struct fbl_style *style,
		     const struct fbl_outline *outline);

/* For the outline of a struct fbl_curve that is an arc. A thin one sends each pixel once. */
void fbl_stroke_thin_arc(struct fbl_sink *sink, const struct fbl_style *style,
			 const struct fbl_outline *outline);
void fbl_stroke_wide_arc(struct fbl_sink *sink, const struct fbl_style *style,
			 const struct fbl_outline *outline);

#endif
