/*
 * Plane geometry in doubles. It uses only operations that IEEE 754 defines to the last bit, so a
 * plot has the same pixels with every CPU and C library.
 */
#ifndef FBL_CLI_DRAW_HPGL_GEOMETRY_H
#define FBL_CLI_DRAW_HPGL_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

struct vec {
	double x, y;
};

struct box {
	struct vec min, max;
};

#define BOX_EMPTY ((struct box){ { INFINITY, INFINITY }, { -INFINITY, -INFINITY } })

static inline double lesser(double a, double b)
{
	return a < b ? a : b;
}

static inline double greater(double a, double b)
{
	return a > b ? a : b;
}

/* NaN becomes `low`. */
static inline double clamped(double value, double low, double high)
{
	return lesser(greater(value, low), high);
}

static inline double nearest(double value)
{
	return floor(value + 0.5);
}

static inline struct vec vec_add(struct vec a, struct vec b)
{
	return (struct vec){ a.x + b.x, a.y + b.y };
}

static inline struct vec vec_sub(struct vec a, struct vec b)
{
	return (struct vec){ a.x - b.x, a.y - b.y };
}

static inline struct vec vec_scale(struct vec a, double factor)
{
	return (struct vec){ a.x * factor, a.y * factor };
}

static inline struct vec vec_mul(struct vec a, struct vec b)
{
	return (struct vec){ a.x * b.x, a.y * b.y };
}

static inline struct vec vec_div(struct vec a, struct vec b)
{
	return (struct vec){ a.x / b.x, a.y / b.y };
}

static inline struct vec vec_step(struct vec from, struct vec direction, double distance)
{
	return vec_add(from, vec_scale(direction, distance));
}

static inline struct vec vec_between(struct vec from, struct vec to, double part)
{
	return vec_step(from, vec_sub(to, from), part);
}

static inline double vec_dot(struct vec a, struct vec b)
{
	return a.x * b.x + a.y * b.y;
}

static inline double vec_cross(struct vec a, struct vec b)
{
	return a.x * b.y - a.y * b.x;
}

static inline double vec_length(struct vec a)
{
	return sqrt(vec_dot(a, a));
}

static inline bool vec_equal(struct vec a, struct vec b)
{
	return a.x == b.x && a.y == b.y;
}

/* Rotates anticlockwise by a multiple of 90 degrees. */
static inline struct vec vec_rotate(struct vec a, unsigned quadrants)
{
	if (quadrants & 1)
		a = (struct vec){ -a.y, a.x };
	return quadrants & 2 ? vec_scale(a, -1) : a;
}

static inline struct box box_union(struct box a, struct box b)
{
	return (struct box){ { lesser(a.min.x, b.min.x), lesser(a.min.y, b.min.y) },
			     { greater(a.max.x, b.max.x), greater(a.max.y, b.max.y) } };
}

static inline struct box box_of(struct vec a, struct vec b)
{
	return box_union((struct box){ a, a }, (struct box){ b, b });
}

static inline struct box box_widen(struct box a, double margin)
{
	struct vec step = { margin, margin };

	return (struct box){ vec_sub(a.min, step), vec_add(a.max, step) };
}

static inline struct vec box_size(struct box a)
{
	return vec_sub(a.max, a.min);
}

static inline bool box_meets(struct box a, struct box b)
{
	return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline bool box_holds(struct box a, struct vec point)
{
	return box_meets(a, (struct box){ point, point });
}

/* The unit vector (cos, sin). */
struct vec vec_at_angle(double degrees);

/* In degrees, from -180 to 180. */
double vec_angle(struct vec a);

/* Moves the ends of a segment into the box. Returns false if no part of it is inside. */
bool box_clip(struct box box, struct vec *from, struct vec *to);

#endif
