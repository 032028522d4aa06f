/* Paths as a stream of straight segments, so that none has to be held in memory. */
#ifndef FBL_RASTER_PATH_H
#define FBL_RASTER_PATH_H

#include <fbline/shape.h>

#include "lib/raster/fixed.h"

#define FBL_UNMEASURED (-1)
#define FBL_MAX_CHORD_BITS 6
#define FBL_MAX_CHORDS (1 << FBL_MAX_CHORD_BITS)

/* Each segment starts where the one before ended. A lone point is a segment of no length. */
struct fbl_path_segment {
	struct fbl_vector from, to;
	int64_t length; /* how far it carries the dashes, or FBL_UNMEASURED for its own length */
	bool closed;	/* its contour is */
	bool closes;	/* it is the last of a closed contour */
};

/* Receives a path. */
struct fbl_path_sink {
	void (*segment)(struct fbl_path_sink *input, const struct fbl_path_segment *segment);
	void (*end_contour)(struct fbl_path_sink *input, bool closed);

	/* These are for curves. What happens outside `reach` cannot be seen. */
	struct fbl_area reach;
	bool fills;	   /* so it needs every contour closed */
	bool skips_unseen; /* a contour that lies outside `reach` may be left out */
	int64_t (*measure)(int64_t x, int64_t y); /* the dashes' length of a vector, or NULL */
	/* May be NULL. Takes `count` short segments at once, between count + 1 points. */
	void (*chords)(struct fbl_path_sink *input, const struct fbl_vector *points, size_t count,
		       bool closed);
	int64_t tolerance; /* chords may stray this far, even if the curve asks for less */
	bool has_caps;	   /* the ends need their true direction */
	bool is_flush;	   /* and exactly, since no cap covers a seam between two curves */

	/* A path of both lines and curves sets these. The sink clears `at_corner` once past it. */
	bool is_straight; /* the segment is a line, not a chord */
	bool at_corner;	  /* the next joint takes the pen's join */
};

/* An `end_contour` for a sink that has no use for it. */
static inline void fbl_ignore_end(struct fbl_path_sink *input, bool closed)
{
	(void)input, (void)closed;
}

/* The first member of each kind of path. */
struct fbl_outline {
	void (*trace)(const struct fbl_outline *outline, struct fbl_path_sink *input);
	struct fbl_area bounds;
	bool curved, is_arc;
	bool is_line; /* a lone one, with no joins */
};

/* Contours with at least one point among them. */
struct fbl_contours {
	struct fbl_outline outline;
	const struct fbl_contour *contours;
	size_t count;
	int64_t unit; /* of their coordinates */
};

/* If they are `whole`, their points are really struct fbl_point. */
struct fbl_contours fbl_contours_of(const struct fbl_contour *contours, size_t count, bool whole);

bool fbl_path_segment_cut(const struct fbl_path_segment *segment, int64_t length,
			  const struct fbl_area *area, struct fbl_range *inside);

/* The part of a segment inside `area`, rounded outwards, as distances from 0 to `length`. */
static inline bool fbl_path_segment_clip(const struct fbl_path_segment *segment, int64_t length,
					 const struct fbl_area *area, struct fbl_range *inside)
{
	*inside = (struct fbl_range){ 0, length };
	return (fbl_area_holds(area, segment->from) && fbl_area_holds(area, segment->to)) ||
	       fbl_path_segment_cut(segment, length, area, inside);
}

#endif
