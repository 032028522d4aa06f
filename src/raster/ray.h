/* Lines in fixed point, which need no decision per pixel and yet have Bresenham's pixels. */
#ifndef FBL_RASTER_RAY_H
#define FBL_RASTER_RAY_H

#include "raster/line.h"

/*
 * A line of major extent M passes the boundary between two pixels either exactly, which is a
 * tie, or at least 1/(2M) away. A ray is that line moved by 1/(4M) to the side that wins its
 * ties, so it stays 1/(4M) clear of every boundary: at least 2^-15 with M up to FBL_RAY_MAX.
 * Whoever steps a ray may round as they like, so long as the errors sum to less than 2^-16. The
 * other half of the margin is for the ray's own slope.
 */
#define FBL_RAY_MAX 8191

#define FBL_RAY_ONE (INT64_C(1) << 32)

/* Pixel i lies at start + i on the major axis, and (position + i * slope) >> 32 on the minor. */
struct fbl_ray {
	int64_t position, slope;
	int32_t start, count;
	uint32_t steep; /* 1 if y is the major axis, else 0 */
	uint32_t pixel; /* for the caller */
};

/* Any line between two points of a window is short enough for a ray. All zeros is empty. */
struct fbl_ray_window {
	uint32_t x, y, width, height;
};

/* As much of `box` as a window can be. */
static inline struct fbl_ray_window fbl_ray_window_in(struct fbl_box box)
{
	if (fbl_box_is_empty(box))
		return (struct fbl_ray_window){ 0 };
	return (struct fbl_ray_window){ (uint32_t)box.x0, (uint32_t)box.y0,
					(uint32_t)fbl_min(box.x1 - box.x0, FBL_RAY_MAX) + 1,
					(uint32_t)fbl_min(box.y1 - box.y0, FBL_RAY_MAX) + 1 };
}

static inline bool fbl_ray_window_holds(const struct fbl_ray_window *window, int32_t x0, int32_t y0,
					int32_t x1, int32_t y1)
{
	return (uint32_t)x0 - window->x < window->width &&
	       (uint32_t)x1 - window->x < window->width &&
	       (uint32_t)y0 - window->y < window->height &&
	       (uint32_t)y1 - window->y < window->height;
}

/* 2^48 / M, to spare short lines a division. */
#define FBL_RECIPROCALS 64
extern const int64_t fbl_reciprocals[FBL_RECIPROCALS] __attribute__((visibility("hidden")));

/* A bit for each octant, set if a tie there goes to the larger minor coordinate. */
uint32_t fbl_tie_bits(enum fbl_ties ties);

/*
 * The ray of a whole line that is short enough and has no negative coordinate. Directions are
 * as good as random, so it chooses with masks, not branches.
 */
static inline struct fbl_ray fbl_ray_between(int32_t x0, int32_t y0, int32_t x1, int32_t y1,
					     uint32_t tie_bits)
{
	const int32_t dx = x1 - x0;
	const int32_t dy = y1 - y0;
	const uint32_t steep = __builtin_abs(dy) > __builtin_abs(dx);
	const int32_t swap_origin = (x0 ^ y0) & -(int32_t)steep;
	const int32_t swap_delta = (dx ^ dy) & -(int32_t)steep;
	const int32_t along = dx ^ swap_delta;
	const int32_t across = dy ^ swap_delta;
	const int32_t backwards = along >> 31;
	const int32_t extent = (along ^ backwards) - backwards;
	const int32_t minor_start = (y0 ^ swap_origin) + (across & backwards);
	const uint32_t octant = ((uint32_t)dx >> 31) + 2 * ((uint32_t)dy >> 31) + 4 * steep;
	const int64_t reciprocal =
		extent < FBL_RECIPROCALS ? fbl_reciprocals[extent] : (INT64_C(1) << 48) / extent;
	const int64_t nudge = (reciprocal >> 18) ^ ((int64_t)(tie_bits >> octant & 1) - 1);

	return (struct fbl_ray){ .position = minor_start * FBL_RAY_ONE + FBL_RAY_ONE / 2 + nudge,
				 .slope = ((across ^ backwards) - backwards) * reciprocal >> 16,
				 .start = (x0 ^ swap_origin) + (along & backwards),
				 .count = extent + 1,
				 .steep = steep };
}

/* The ray of a clipped line, whose `major` must not be above FBL_RAY_MAX. */
struct fbl_ray fbl_ray_of_run(const struct fbl_run *run);

#endif
