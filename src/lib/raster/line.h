/* The general Bresenham routine, and exact clipping for it. */
#ifndef FBL_RASTER_LINE_H
#define FBL_RASTER_LINE_H

#include <fbline/pen.h>

#include "lib/raster/box.h"

/* The visible part of a line: the routine's state at its first pixel inside the clip. */
struct fbl_run {
	int32_t x, y;
	int32_t count;		  /* visible pixels, at least one */
	int32_t major_x, major_y; /* the step that every pixel takes */
	int32_t minor_x, minor_y; /* the step that is added when `decision` is above zero */
	uint32_t major, minor;	  /* the whole line's larger and smaller extent */
	uint32_t skipped;	  /* pixels that were clipped away before (x, y) */
	int64_t decision;
};

/* Whether a line in this direction steps at an exact tie. */
static inline bool fbl_tie_advances(enum fbl_ties ties, bool leftwards, bool upwards, bool steep)
{
	switch (ties) {
	case FBL_TIES_ADVANCE:
		return true;
	case FBL_TIES_REVERSIBLE:
		return steep ? !upwards : !leftwards;
	case FBL_TIES_OPENCV:
		return leftwards;
	default:
		return false;
	}
}

/* Moves to the next pixel. This is the whole of Bresenham's loop. */
static inline void fbl_run_step(struct fbl_run *run)
{
	if (run->decision > 0) {
		run->x += run->minor_x;
		run->y += run->minor_y;
		run->decision -= 2 * (int64_t)run->major;
	}
	run->x += run->major_x;
	run->y += run->major_y;
	run->decision += 2 * (int64_t)run->minor;
}

/* From here, k more pixels take (remainder + k * minor) / major minor steps. Needs major > 0. */
static inline uint32_t fbl_run_remainder(const struct fbl_run *run)
{
	return (uint32_t)((run->decision - 1 + 2 * ((int64_t)run->major - run->minor)) / 2);
}

/* Finds the run in constant time. Returns false if no pixel lies inside `clip`. */
bool fbl_run_clip(struct fbl_run *run, const struct fbl_segment *segment, enum fbl_ties ties,
		  const struct fbl_box *clip);

/* The bounds of the run's pixels. */
struct fbl_box fbl_run_bounds(const struct fbl_run *run);

/* The reference that every kernel must equal: calls `plot` for each visible pixel, in order. */
void fbl_reference_line(const struct fbl_segment *segment, enum fbl_ties ties,
			const struct fbl_box *clip,
			void (*plot)(void *context, int32_t x, int32_t y), void *context);

#endif
