/*
 * Lines in fixed point: a digital differential analyser (DDA). Each pixel has a closed form, which
 * vector lanes need, and a step is one addition. Its pixels are exactly the Bresenham routine's.
 *
 * Pixel i lies floor(v) steps along the minor axis, where v = i * m / M + 1/2 for deltas M >= m.
 * v is a multiple of 1/(2M). So it is either whole, which is a tie, or more than 2^-14 from any
 * whole number, as M < 2^13. Moving v by 2^-15 to the side that wins ties therefore changes no
 * pixel, and leaves it at least 2^-15 from any whole number. (A clipped line starts half way
 * between two of Bresenham's remainders, which leaves 2^-14.) Any error below 2^-15 is harmless:
 *
 *	the slope: under 1.125 * 2^-32 a step, 2^13 steps	0.07 of the margin, in every user
 *	scalar walks, the short-line table			no more
 *	NEON's walk: 30 bits at the start, under 4 * 2^-30	next to nothing
 *	vector lanes: 27 bits, under 2^-27 for each of
 *	1 start, 15 lanes and 513 steps of 16 pixels		0.13 more
 *	fragments of bands: 19 bits of fraction, and 29 of
 *	slope, under 2^-19 + 2^13 * 7 * 2^-32			0.50 more
 */
#ifndef FBL_RASTER_LINE_DDA_H
#define FBL_RASTER_LINE_DDA_H

#include "lib/raster/line/clip.h"

#define FBL_DDA_MAX 8191
#define FBL_DDA_BIAS (UINT32_C(1) << 17) /* 2^-15 */

/* From (x, y), pixel i lies (fraction + i * slope) >> 32 steps along the minor axis. */
struct fbl_dda {
	int32_t x, y;
	int32_t count;
	uint32_t octant;
	uint32_t fraction, slope;
};

/* As much of a box as a DDA can cross, in the form that is quickest to test. It may be empty. */
struct fbl_window {
	uint32_t x, y, width, height;
};

struct fbl_window fbl_window_in(struct fbl_box box);

static inline bool fbl_window_holds(const struct fbl_window *window, struct fbl_segment line)
{
	return (uint32_t)line.x0 - window->x < window->width &&
	       (uint32_t)line.x1 - window->x < window->width &&
	       (uint32_t)line.y0 - window->y < window->height &&
	       (uint32_t)line.y1 - window->y < window->height;
}

/* A tie rule, and the fraction that it makes each octant's lines start with. */
struct fbl_dda_setup {
	enum fbl_ties ties;
	uint32_t fractions[FBL_OCTANTS];
};

struct fbl_dda_setup fbl_dda_setup_for(enum fbl_ties ties);

/* Just under 2^48 / M. A table spares most lines a division, which is slow on 32-bit ARM. */
#define FBL_RECIPROCAL(extent) (((UINT64_C(1) << 48) - 1) / (extent))
#define FBL_RECIPROCALS 1024
extern const uint64_t fbl_reciprocals[FBL_RECIPROCALS] __attribute__((visibility("hidden")));

static inline uint64_t fbl_reciprocal(uint32_t extent)
{
	return extent < FBL_RECIPROCALS ? fbl_reciprocals[extent] : FBL_RECIPROCAL(extent);
}

static inline uint32_t fbl_dda_slope(uint32_t minor, uint32_t major)
{
	return (uint32_t)(minor * fbl_reciprocal(major) >> 16);
}

/* For a line within a window. Directions cannot be predicted, so nothing branches on them. */
static inline uint32_t fbl_octant_of(int32_t dx, int32_t dy)
{
	return ((uint32_t)dx >> 31) + ((uint32_t)dy >> 31) * FBL_UPWARDS +
	       ((uint32_t)(__builtin_abs(dx) - __builtin_abs(dy)) >> 31) * FBL_STEEP;
}

static inline struct fbl_dda fbl_dda_of(const struct fbl_dda_setup *setup, struct fbl_segment line)
{
	const int32_t dx = line.x1 - line.x0, dy = line.y1 - line.y0;
	const int32_t width = __builtin_abs(dx), height = __builtin_abs(dy);
	const int32_t major = fbl_max(width, height);
	const uint32_t octant = fbl_octant_of(dx, dy);

	return (struct fbl_dda){ .x = line.x0,
				 .y = line.y0,
				 .count = major + 1,
				 .octant = octant,
				 .fraction = setup->fractions[octant],
				 .slope = fbl_dda_slope((uint32_t)(width + height - major),
							(uint32_t)major) };
}

/* Whether a clipped line can be a DDA: it is short enough, or its visible part is straight. */
static inline bool fbl_dda_can_draw(const struct fbl_bresenham *line)
{
	return line->major <= FBL_DDA_MAX ||
	       (line->count <= FBL_DDA_MAX + 1 && fbl_bresenham_is_straight(line));
}

static inline struct fbl_dda fbl_dda_of_clipped(const struct fbl_bresenham *line)
{
	struct fbl_dda dda = { line->x,	     line->y,		(int32_t)line->count,
			       line->octant, UINT32_C(1) << 31, 0 };

	if (line->minor > 0 && line->major <= FBL_DDA_MAX) {
		const uint64_t reciprocal = fbl_reciprocal((uint32_t)line->major);

		dda.fraction =
			(uint32_t)((2 * fbl_bresenham_remainder(line) + 1) * reciprocal >> 17);
		dda.slope = (uint32_t)((uint64_t)line->minor * reciprocal >> 16);
	}
	return dda;
}

/* Returns the step to the next pixel. A carry out of the fraction makes it diagonal. */
static FBL_INLINE ptrdiff_t fbl_dda_step(struct fbl_dda *dda, struct fbl_steps steps)
{
	dda->fraction += dda->slope;
	return FBL_SELECT(dda->fraction < dda->slope, steps.diagonal, steps.straight);
}

/* Like fbl_bresenham_draw(). */
static FBL_INLINE void fbl_dda_draw(struct fbl_dda dda, ptrdiff_t at, struct fbl_steps steps,
				    fbl_plot *plot, void *context)
{
	plot(context, at, dda.fraction);
	while (--dda.count > 0) {
		at += fbl_dda_step(&dda, steps);
		plot(context, at, dda.fraction);
	}
}

/* Drops the line's first `count` pixels. */
static inline void fbl_dda_skip(struct fbl_dda *dda, int32_t count)
{
	const uint64_t travel = dda->fraction + (uint64_t)(uint32_t)count * dda->slope;
	const int32_t steps = (int32_t)(travel >> 32);
	const int32_t swap = (count ^ steps) & -(int32_t)(dda->octant / FBL_STEEP);
	const int32_t leftwards = -(int32_t)(dda->octant & FBL_LEFTWARDS);
	const int32_t upwards = -(int32_t)(dda->octant / FBL_UPWARDS & 1);

	dda->x += (count ^ swap ^ leftwards) - leftwards;
	dda->y += (steps ^ swap ^ upwards) - upwards;
	dda->count -= count;
	dda->fraction = (uint32_t)travel;
}

#endif
