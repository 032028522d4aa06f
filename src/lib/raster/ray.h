/* Lines in fixed point, which need no decision per pixel and yet have Bresenham's pixels. */
#ifndef FBL_RASTER_RAY_H
#define FBL_RASTER_RAY_H

#include "lib/raster/line.h"

/*
 * A line of major extent M passes the boundary between two pixels either exactly, which is a
 * tie, or at least 1/(2M) away: more than 2^-14, with M up to FBL_RAY_MAX. A ray is that line
 * nudged by 2^-15 to the side that wins its ties, so it stays 2^-15 clear of every boundary. Its
 * own slope uses under 2^-18 of that margin. Whoever steps it may round away the rest.
 */
#define FBL_RAY_MAX 8191
#define FBL_RAY_NUDGE (UINT32_C(1) << 17)

/* The bits of a line's octant. */
enum {
	FBL_LEFTWARDS = 1,
	FBL_UPWARDS = 2,
	FBL_STEEP = 4,
	FBL_OCTANTS = 8,
};

/* From (x, y), pixel i lies (fraction + i * slope) >> 32 steps along the minor axis. */
struct fbl_ray {
	int32_t x, y;
	int32_t count;
	uint32_t octant;
	uint32_t fraction, slope;
};

/* What makes rays of the lines that need no clipping: those between two points of a window. */
struct fbl_caster {
	uint32_t x, y, width, height;
	uint32_t fractions[FBL_OCTANTS];
};

/* Its window is as much of `box` as can be, and may be empty. */
struct fbl_caster fbl_caster_for(struct fbl_box box, enum fbl_ties ties);
void fbl_caster_move(struct fbl_caster *caster, struct fbl_box box);

static inline bool fbl_caster_takes(const struct fbl_caster *caster, struct fbl_segment line)
{
	return (uint32_t)line.x0 - caster->x < caster->width &&
	       (uint32_t)line.x1 - caster->x < caster->width &&
	       (uint32_t)line.y0 - caster->y < caster->height &&
	       (uint32_t)line.y1 - caster->y < caster->height;
}

/* Just under 2^48 / M. A table spares short lines the division. */
#define FBL_RECIPROCAL(extent) (((UINT64_C(1) << 48) - 1) / (extent))
#define FBL_RECIPROCALS 128
extern const uint64_t fbl_reciprocals[FBL_RECIPROCALS] __attribute__((visibility("hidden")));

static inline uint64_t fbl_reciprocal(uint32_t extent)
{
	return extent < FBL_RECIPROCALS ? fbl_reciprocals[extent] : FBL_RECIPROCAL(extent);
}

/* Directions are as good as random, so nothing here branches on them. */
static inline struct fbl_ray fbl_cast(const struct fbl_caster *caster, struct fbl_segment line)
{
	const int32_t dx = line.x1 - line.x0;
	const int32_t dy = line.y1 - line.y0;
	const int32_t width = __builtin_abs(dx);
	const int32_t height = __builtin_abs(dy);
	const int32_t major = fbl_max(width, height);
	const uint32_t octant = ((uint32_t)dx >> 31) + ((uint32_t)dy >> 31) * FBL_UPWARDS +
				((uint32_t)(width - height) >> 31) * FBL_STEEP;

	return (struct fbl_ray){ .x = line.x0,
				 .y = line.y0,
				 .count = major + 1,
				 .octant = octant,
				 .fraction = caster->fractions[octant],
				 .slope = (uint32_t)((uint32_t)(width + height - major) *
							     fbl_reciprocal((uint32_t)major) >>
						     16) };
}

/* Whether a clipped line can be a ray: it is short enough, or its visible part is level or plumb.
 */
static inline bool fbl_run_is_ray(const struct fbl_run *run)
{
	return run->major <= FBL_RAY_MAX ||
	       (run->count <= FBL_RAY_MAX + 1 &&
		fbl_run_remainder(run) + (uint64_t)(run->count - 1) * run->minor < run->major);
}

struct fbl_ray fbl_ray_of_run(const struct fbl_run *run);

/* Drops the ray's first `count` pixels. */
static inline void fbl_ray_skip(struct fbl_ray *ray, int32_t count)
{
	const uint64_t travel = ray->fraction + (uint64_t)(uint32_t)count * ray->slope;
	const int32_t steps = (int32_t)(travel >> 32);
	const int32_t swap = (count ^ steps) & -(int32_t)(ray->octant / FBL_STEEP);
	const int32_t leftwards = -(int32_t)(ray->octant & FBL_LEFTWARDS);
	const int32_t upwards = -(int32_t)(ray->octant / FBL_UPWARDS & 1);

	ray->x += (count ^ swap ^ leftwards) - leftwards;
	ray->y += (steps ^ swap ^ upwards) - upwards;
	ray->count -= count;
	ray->fraction = (uint32_t)travel;
}

#endif
