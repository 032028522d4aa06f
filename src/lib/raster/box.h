/* Rectangles as inclusive bounds, the form that clipping wants. */
#ifndef FBL_RASTER_BOX_H
#define FBL_RASTER_BOX_H

#include <fbline/types.h>

/* Empty when x1 < x0 or y1 < y0. */
struct fbl_box {
	int32_t x0, y0, x1, y1;
};

#define FBL_EMPTY_BOX ((struct fbl_box){ 0, 0, -1, -1 })

static inline int32_t fbl_min(int32_t a, int32_t b)
{
	return a < b ? a : b;
}

static inline int32_t fbl_max(int32_t a, int32_t b)
{
	return a > b ? a : b;
}

static inline bool fbl_box_is_empty(struct fbl_box box)
{
	return box.x1 < box.x0 || box.y1 < box.y0;
}

static inline bool fbl_box_contains(struct fbl_box box, int64_t x, int64_t y)
{
	return x >= box.x0 && x <= box.x1 && y >= box.y0 && y <= box.y1;
}

static inline bool fbl_box_holds(struct fbl_box box, struct fbl_box part)
{
	return part.x0 >= box.x0 && part.x1 <= box.x1 && part.y0 >= box.y0 && part.y1 <= box.y1;
}

static inline int64_t fbl_box_area(struct fbl_box box)
{
	return fbl_box_is_empty(box) ? 0 : (int64_t)(box.x1 - box.x0 + 1) * (box.y1 - box.y0 + 1);
}

/* The box that has these two corners, in either order. */
static inline struct fbl_box fbl_box_spanning(int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
	return (struct fbl_box){ fbl_min(x0, x1), fbl_min(y0, y1), fbl_max(x0, x1),
				 fbl_max(y0, y1) };
}

static inline struct fbl_box fbl_box_intersect(struct fbl_box a, struct fbl_box b)
{
	return (struct fbl_box){ fbl_max(a.x0, b.x0), fbl_max(a.y0, b.y0), fbl_min(a.x1, b.x1),
				 fbl_min(a.y1, b.y1) };
}

static inline struct fbl_box fbl_box_union(struct fbl_box a, struct fbl_box b)
{
	if (fbl_box_is_empty(a))
		return b;
	if (fbl_box_is_empty(b))
		return a;
	return (struct fbl_box){ fbl_min(a.x0, b.x0), fbl_min(a.y0, b.y0), fbl_max(a.x1, b.x1),
				 fbl_max(a.y1, b.y1) };
}

/* The part of a rectangle inside `bounds`. Its far edges may lie past INT32_MAX. */
static inline struct fbl_box fbl_box_crop(struct fbl_rect rect, struct fbl_box bounds)
{
	const int64_t x1 = (int64_t)rect.x + rect.width - 1;
	const int64_t y1 = (int64_t)rect.y + rect.height - 1;

	if (rect.width <= 0 || rect.height <= 0)
		return FBL_EMPTY_BOX;

	const struct fbl_box box = { fbl_max(rect.x, bounds.x0), fbl_max(rect.y, bounds.y0),
				     x1 < bounds.x1 ? (int32_t)x1 : bounds.x1,
				     y1 < bounds.y1 ? (int32_t)y1 : bounds.y1 };

	return fbl_box_is_empty(box) ? FBL_EMPTY_BOX : box;
}

#endif
