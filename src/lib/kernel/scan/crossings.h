/* Where edges and circles cross 16 rows of samples. No rounding error can reach a pixel. */
#ifndef FBL_KERNEL_SCAN_CROSSINGS_H
#define FBL_KERNEL_SCAN_CROSSINGS_H

#include "lib/kernel/scan/vectors.h"

static FBL_INLINE bool is_in_reach(const struct fbl_accumulator *acc,
				   const struct fbl_vector *points, size_t count)
{
	uint64_t all = 0;

	for (size_t i = 0; i < count; i++)
		all |= (uint64_t)((points[i].x - acc->origin.x + FBL_REACH) |
				  (points[i].y - acc->origin.y + FBL_REACH));
	return all < 2 * FBL_REACH;
}

/* The first sample at or after a distance from the tile's first, from 0 to `count`. */
static FBL_INLINE int32_t sample_at(const struct fbl_accumulator *acc, int64_t distance,
				    int32_t count)
{
	return (int32_t)fbl_clamp64(-(-distance >> acc->shift), 0, count);
}

static FBL_INLINE int32_t row_at(const struct fbl_accumulator *acc, int64_t y)
{
	return sample_at(acc, y - acc->origin.y, acc->rows);
}

/*
 * In its row k, an edge crosses at column ceil((n + k * width) / height), for a whole number n.
 * That is floor((n + k * width + height - 1/2) / height), and this quotient stays 2^-31 away from
 * whole numbers. Stepped down a tile in fixed point, it is off by less, so its floor is exact.
 */
#define FRACTION_BITS 45

struct edge {
	u64v quotients[4 * PARTS], step;
};

/* The row for element `e` of vector `v` of an edge, which edge_columns() brings to that lane. */
SIMD uint64_t row_of(int32_t v, int32_t e)
{
	return (uint64_t)lanes_of(v / 2)[e / 2 * 4 + v % 2 * 2 + e % 2];
}

/* `top` is the edge's first row. Lane 0 is `skipped` rows above that. */
SIMD struct edge edge_start(const struct fbl_accumulator *acc, struct fbl_vector from,
			    struct fbl_vector to, int64_t top, int32_t skipped)
{
	const int64_t rises = (to.y - from.y) >> 63;
	const int64_t width = ((to.x - from.x) ^ rises) - rises;
	const int64_t height = fbl_abs64(to.y - from.y);
	const int64_t rise = from.y - acc->origin.y - (top << acc->shift);
	const int64_t minus_n = (rise * width + (acc->origin.x - from.x) * height) >> acc->shift;
	const double scale = (double)(INT64_C(1) << FRACTION_BITS) / (double)height;

	/* A steeper step could overflow, and is for an edge that has only one row. */
	const double most =
		(double)(INT64_C(1) << (FRACTION_BITS - FBL_PIXEL_BITS + FBL_SAMPLE_BITS));
	const uint64_t step = (uint64_t)(int64_t)((double)width * (scale < most ? scale : most));
	const uint64_t start = (uint64_t)(int64_t)(((double)(height - minus_n) - 0.5) * scale) -
			       (uint64_t)skipped * step;
	u64v steps = (u64v){ 0 } + step;
	u64v near = { 0 }, far = { 0 };
	struct edge edge;

#ifdef __x86_64__
	/* Or gcc would work out each multiple as a scalar, and then move it to a vector. */
	__asm__("" : "+x"(steps));
#endif
	/* Masks stand in for a multiplication, which no vector unit has at this width. */
	FOR_EACH (e, VECTOR_BYTES / 8) {
		near[e] = -(uint64_t)(e % 2);
		far[e] = -(uint64_t)(e / 2);
	}

	const u64v first = (start + row_of(0, 0) * step) +
			   (steps * (row_of(0, 1) - row_of(0, 0)) & near) + (steps * 8 & far);

	FOR_EACH (v, 4 * PARTS)
		edge.quotients[v] = first + steps * (row_of(v, 0) - row_of(0, 0));
	edge.step = steps * FBL_SAMPLES;
	return edge;
}

/* The first column on or right of the edge. */
SIMD i16v edge_columns(const struct edge *edge, ptrdiff_t part)
{
	const u64v *const four = &edge->quotients[4 * part];

	return narrow(high_words(four[0], four[1]) >> (FRACTION_BITS - 32),
		      high_words(four[2], four[3]) >> (FRACTION_BITS - 32));
}

SIMD void edge_step(struct edge *edge)
{
	FOR_EACH (v, 4 * PARTS)
		edge->quotients[v] += edge->step;
}

/*
 * The points whose squared distance from the centre is at most reach^2 + extra. With p the pitch
 * of the samples, and the centre (fx, fy) past a sample, the one (a, b) from that is inside if
 * a * (a * p - 2 * fx) + b * (b * p - 2 * fy) <= bound. Floating point finds the column
 * nearest to the circle, and that test tells which side it is on. Its terms wrap at 32 bits, but
 * its result is small, so the sign holds.
 */
struct disc {
	f32v x, per_unit;
	int32_t column, row, fx, fy;
	int32_t reach, extra;
	uint32_t bound;
	int shift;
};

/* A scalar cannot stand for a vector where floats are evaluated as doubles, as on s390x. */
SIMD f32v splat_float(int32_t value)
{
	return __builtin_convertvector((i32v){ 0 } + value, f32v);
}

SIMD struct disc disc_at(const struct fbl_accumulator *acc, struct fbl_vector centre, int64_t reach,
			 int64_t extra)
{
	const struct fbl_point at = { (int32_t)(centre.x - acc->origin.x),
				      (int32_t)(centre.y - acc->origin.y) };
	const f32v per_unit = splat_float(1) / splat_float(1 << acc->shift);
	const int shift = acc->shift;
	const int64_t fx = at.x & ((1 << shift) - 1), fy = at.y & ((1 << shift) - 1);

	return (struct disc){ .column = at.x >> shift,
			      .row = at.y >> shift,
			      .fx = (int32_t)fx,
			      .fy = (int32_t)fy,
			      .reach = (int32_t)reach,
			      .bound = (uint32_t)((reach * reach + extra - fx * fx - fy * fy) >>
						  shift),
			      .extra = (int32_t)extra,
			      .x = splat_float(at.x + (1 << shift) / 2) * per_unit,
			      .per_unit = per_unit,
			      .shift = shift };
}

/* 1 where the sample in `columns` lies outside. */
SIMD i32v disc_excludes(const struct disc *disc, i32v columns, u32v room)
{
	const u32v a = (u32v)(columns - disc->column);

	return (i32v)((room - a * ((a << disc->shift) - 2 * (uint32_t)disc->fx)) >> 31);
}

/* The 16 rows from `row`. A lane that misses the disc is empty, next to its centre. */
SIMD struct span disc_span(const struct disc *disc, int32_t row)
{
	i32v left[2 * PARTS], right[2 * PARTS];
	struct span span;

	FOR_EACH (i, 2 * PARTS) {
		const u32v b = (u32v)(lanes_of(i) + (row - disc->row));
		const i32v dy = (i32v)(b << disc->shift) - disc->fy;
		const u32v room = disc->bound - b * (u32v)(dy - disc->fy);
		const i32v above = disc->reach + dy, below = disc->reach - dy;
		const i32v misses = (above | below) >> 31;
		const f32v square = __builtin_convertvector(above & ~misses, f32v) *
					    __builtin_convertvector(below, f32v) +
				    splat_float(disc->extra);
		f32v half = square;

		for (int32_t e = 0; e < PART_LANES / 2; e++)
			half[e] = __builtin_sqrtf(square[e]);
		half *= disc->per_unit;

		const i32v first = __builtin_convertvector(disc->x - half, i32v);
		const i32v last = __builtin_convertvector(disc->x + half, i32v);

		left[i] = first + (disc_excludes(disc, first, room) & ~misses);
		right[i] =
			((last + 1 - disc_excludes(disc, last, room)) & ~misses) | (first & misses);
	}
	FOR_EACH (i, PARTS) {
		span.left[i] = narrow(left[2 * i], left[2 * i + 1]);
		span.right[i] = max16(span.left[i], narrow(right[2 * i], right[2 * i + 1]));
	}
	return span;
}

#endif
