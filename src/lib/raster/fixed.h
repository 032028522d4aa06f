/* Geometry in 1/65536 of a pixel. In 64 bits that leaves room for any int32_t coordinate. */
#ifndef FBL_RASTER_FIXED_H
#define FBL_RASTER_FIXED_H

#include "lib/raster/arith.h"
#include "lib/raster/box.h"

#define FBL_PIXEL_BITS 16
#define FBL_PIXEL (INT64_C(1) << FBL_PIXEL_BITS)

struct fbl_vector {
	int64_t x, y;
};

/* Inclusive bounds. */
struct fbl_area {
	int64_t x0, y0, x1, y1;
};

static inline int64_t fbl_floor(int64_t fixed)
{
	return fixed >> FBL_PIXEL_BITS;
}

static inline int64_t fbl_ceil(int64_t fixed)
{
	return fbl_floor(fixed + FBL_PIXEL - 1);
}

static inline int64_t fbl_round(int64_t fixed)
{
	return fbl_floor(fixed + FBL_PIXEL / 2);
}

static inline struct fbl_vector fbl_from_pixel(int64_t x, int64_t y)
{
	return (struct fbl_vector){ x * FBL_PIXEL, y * FBL_PIXEL };
}

static inline struct fbl_vector fbl_from_fixed(struct fbl_fixed_point point)
{
	return (struct fbl_vector){ point.x * (FBL_PIXEL / FBL_ONE),
				    point.y * (FBL_PIXEL / FBL_ONE) };
}

/* The line between the pixels nearest to two points, which must be within int32_t. */
static inline struct fbl_segment fbl_rounded_segment(struct fbl_vector from, struct fbl_vector to)
{
	return (struct fbl_segment){ (int32_t)fbl_round(from.x), (int32_t)fbl_round(from.y),
				     (int32_t)fbl_round(to.x), (int32_t)fbl_round(to.y) };
}

static inline struct fbl_vector fbl_add(struct fbl_vector a, struct fbl_vector b)
{
	return (struct fbl_vector){ a.x + b.x, a.y + b.y };
}

static inline struct fbl_vector fbl_subtract(struct fbl_vector a, struct fbl_vector b)
{
	return (struct fbl_vector){ a.x - b.x, a.y - b.y };
}

static inline struct fbl_vector fbl_negate(struct fbl_vector a)
{
	return (struct fbl_vector){ -a.x, -a.y };
}

static inline bool fbl_same(struct fbl_vector a, struct fbl_vector b)
{
	return a.x == b.x && a.y == b.y;
}

/* The extent along the major axis. */
static inline int64_t fbl_major(int64_t x, int64_t y)
{
	return fbl_max64(fbl_abs64(x), fbl_abs64(y));
}

static inline struct fbl_area fbl_area_with(struct fbl_area area, struct fbl_vector point)
{
	return (struct fbl_area){ fbl_min64(area.x0, point.x), fbl_min64(area.y0, point.y),
				  fbl_max64(area.x1, point.x), fbl_max64(area.y1, point.y) };
}

static inline struct fbl_area fbl_area_spanning(struct fbl_vector a, struct fbl_vector b)
{
	return fbl_area_with((struct fbl_area){ a.x, a.y, a.x, a.y }, b);
}

static inline struct fbl_area fbl_area_intersect(struct fbl_area a, struct fbl_area b)
{
	return (struct fbl_area){ fbl_max64(a.x0, b.x0), fbl_max64(a.y0, b.y0),
				  fbl_min64(a.x1, b.x1), fbl_min64(a.y1, b.y1) };
}

static inline struct fbl_area fbl_area_grown(struct fbl_area area, int64_t margin)
{
	return (struct fbl_area){ area.x0 - margin, area.y0 - margin, area.x1 + margin,
				  area.y1 + margin };
}

/* What lies within `margin` of the centres of a box's pixels. */
static inline struct fbl_area fbl_area_around(struct fbl_box box, int64_t margin)
{
	const struct fbl_area centres = { box.x0 * FBL_PIXEL, box.y0 * FBL_PIXEL,
					  box.x1 * FBL_PIXEL, box.y1 * FBL_PIXEL };

	return fbl_area_grown(centres, margin);
}

static inline bool fbl_area_holds(const struct fbl_area *area, struct fbl_vector point)
{
	return point.x >= area->x0 && point.x <= area->x1 && point.y >= area->y0 &&
	       point.y <= area->y1;
}

static inline bool fbl_areas_meet(struct fbl_area a, struct fbl_area b)
{
	return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

/* The pixels of `clip` whose centres are less than a pixel from the area, each way. */
static inline struct fbl_box fbl_area_pixels(struct fbl_area area, struct fbl_box clip)
{
	return (struct fbl_box){ (int32_t)fbl_clamp64(fbl_floor(area.x0), clip.x0, clip.x1 + 1),
				 (int32_t)fbl_clamp64(fbl_floor(area.y0), clip.y0, clip.y1 + 1),
				 (int32_t)fbl_clamp64(fbl_ceil(area.x1), clip.x0 - 1, clip.x1),
				 (int32_t)fbl_clamp64(fbl_ceil(area.y1), clip.y0 - 1, clip.y1) };
}

#endif
