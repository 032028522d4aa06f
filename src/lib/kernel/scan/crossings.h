/*
 * Where edges and circles cross 16 rows of samples, exactly. Floating point finds the nearest
 * column with an error far below half of one. An integer test then tells which side of that
 * column the crossing is on. Its terms wrap at 32 bits, but its result is small, so the sign holds.
 * No rounding error can therefore reach a pixel, on any CPU.
 */
#ifndef FBL_KERNEL_SCAN_CROSSINGS_H
#define FBL_KERNEL_SCAN_CROSSINGS_H

#include "lib/kernel/scan/vectors.h"

/* Points must lie within this of the tile's corner, which keeps the tests' results in 31 bits. */
#define REACH (INT64_C(1) << 29)

/* From the tile's first sample. */
struct corner {
	int32_t x, y;
	int32_t row; /* the first on or below it, kept within the tile */
};

static FBL_INLINE bool is_in_reach(const struct fbl_accumulator *acc,
				   const struct fbl_vector *points, size_t count)
{
	typedef uint64_t pair __attribute__((vector_size(16), aligned(8), may_alias));
	const pair shift = { (uint64_t)(REACH - acc->origin.x), (uint64_t)(REACH - acc->origin.y) };
	pair all = { 0 };

	for (size_t i = 0; i < count; i++)
		all |= *(const pair *)&points[i] + shift;
	return (all[0] | all[1]) < 2 * REACH;
}

static FBL_INLINE int32_t row_at(const struct fbl_accumulator *acc, int32_t y)
{
	return fbl_min(fbl_max(((y - 1) >> acc->shift) + 1, 0), acc->rows);
}

static FBL_INLINE struct corner corner_at(const struct fbl_accumulator *acc,
					  struct fbl_vector point)
{
	const int32_t y = (int32_t)(point.y - acc->origin.y);

	return (struct corner){ (int32_t)(point.x - acc->origin.x), y, row_at(acc, y) };
}

/* In its row k, an edge crosses at column (numerator + k * width) / height. */
struct edge {
	int32_t top, bottom; /* rows; `bottom` is exclusive */
	uint32_t numerator, width, height;
	float slope, start; /* the same line, and half a column more for rounding */
};

/* `upper` must be on an earlier row. */
static FBL_INLINE struct edge edge_between(const struct fbl_accumulator *acc,
					   const struct corner *upper, const struct corner *lower)
{
	const int32_t width = lower->x - upper->x, height = lower->y - upper->y;
	const int32_t drop = (upper->row << acc->shift) - upper->y;
	const int64_t exact = (int64_t)upper->x * height + (int64_t)drop * width;
	const float slope = (float)width / (float)height;

	return (struct edge){
		.top = upper->row,
		.bottom = lower->row,
		.numerator = (uint32_t)(((exact - 1) >> acc->shift) + 1),
		.width = (uint32_t)width,
		.height = (uint32_t)height,
		.slope = slope,
		.start = ((float)upper->x + (float)drop * slope) * acc->per_unit + 0.5F,
	};
}

/* An edge's way down, 16 rows at a time. */
struct edge_lanes {
	struct edge edge;
	f32v rows[2 * PARTS];	    /* k */
	u32v numerators[2 * PARTS]; /* of each k */
	u16v offset_rows[PARTS];    /* k + 0x8000: a signed comparison then rejects k < 0 too */
};

/* Lane 0 is `skipped` rows above the edge's first. */
SIMD struct edge_lanes edge_start(const struct edge *edge, int32_t skipped)
{
	struct edge_lanes lanes;

	lanes.edge = *edge;
	FOR_EACH (i, 2 * PARTS) {
		const i32v rows = lanes_of(i) - skipped;

		lanes.rows[i] = __builtin_convertvector(rows, f32v);
		lanes.numerators[i] = edge->numerator + (u32v)rows * edge->width;
	}
	FOR_EACH (i, PARTS)
		lanes.offset_rows[i] = (u16v)narrow(lanes_of(2 * i), lanes_of(2 * i + 1)) +
				       (uint16_t)(0x8000 - skipped);
	return lanes;
}

SIMD i32v edge_ceiling(const struct edge_lanes *lanes, int32_t i)
{
	const u32v nearest = (u32v)estimate(lanes->rows[i], lanes->edge.slope, lanes->edge.start);

	return (i32v)(nearest + ((nearest * lanes->edge.height - lanes->numerators[i]) >> 31));
}

/* The first column on or right of the edge. */
SIMD i16v edge_columns(const struct edge_lanes *lanes, int32_t part)
{
	return narrow(edge_ceiling(lanes, 2 * part), edge_ceiling(lanes, 2 * part + 1));
}

/* All ones in the lanes that the edge crosses. */
SIMD i16v edge_mask(const struct edge_lanes *lanes, int32_t part)
{
	return (i16v)lanes->offset_rows[part] <
	       splat16(INT16_MIN + lanes->edge.bottom - lanes->edge.top);
}

SIMD void edge_step(struct edge_lanes *lanes)
{
	FOR_EACH (i, 2 * PARTS) {
		lanes->rows[i] += FBL_SAMPLES;
		lanes->numerators[i] += FBL_SAMPLES * lanes->edge.width;
	}
	FOR_EACH (i, PARTS)
		lanes->offset_rows[i] += FBL_SAMPLES;
}

/*
 * The points whose squared distance from the centre is at most reach^2 + extra. With p the pitch
 * of the samples, and the centre (fx, fy) past a sample, the one (a, b) from that is inside if
 * a * (a * p - 2 * fx) + b * (b * p - 2 * fy) <= bound.
 */
struct disc {
	int32_t column, row, fx, fy;
	int32_t reach, extra;
	uint32_t bound;
	float x, per_unit;
	int shift;
};

static FBL_INLINE struct disc disc_at(const struct fbl_accumulator *acc, struct fbl_vector centre,
				      int64_t reach, int64_t extra)
{
	const struct corner at = corner_at(acc, centre);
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
			      .x = (float)at.x * acc->per_unit + 0.5F,
			      .per_unit = acc->per_unit,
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
		const f32v half =
			square_root(__builtin_convertvector(above & ~misses, f32v) *
					    __builtin_convertvector(below, f32v) +
				    __builtin_convertvector((i32v){ 0 } + disc->extra, f32v));
		const i32v first = estimate(half, -disc->per_unit, disc->x);
		const i32v last = estimate(half, disc->per_unit, disc->x);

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
