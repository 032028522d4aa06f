/*
 * Where edges and circles cross 16 rows of samples, exactly. Floating point finds the nearest
 * column with an error far below half of one. An integer test then tells which side of that
 * column the crossing is on. Its terms wrap at 32 bits, but its result is small, so the sign holds.
 * No rounding error can therefore reach a pixel, on any CPU.
 */
#ifndef FBL_KERNEL_SAMPLER_CROSSINGS_H
#define FBL_KERNEL_SAMPLER_CROSSINGS_H

#include "lib/kernel/sampler/vectors.h"

/* Points must lie within this of the tile's corner, which keeps the tests' results in 31 bits. */
#define REACH (INT64_C(1) << 29)

/* From the tile's first sample. */
struct corner {
	int32_t x, y;
	int32_t row; /* the first on or below it, kept within the tile */
};

static FBL_INLINE bool is_in_reach(const struct fbl_sampler *sampler, struct fbl_vector point)
{
	return ((uint64_t)(point.x - sampler->origin.x + REACH) |
		(uint64_t)(point.y - sampler->origin.y + REACH)) < 2 * REACH;
}

static FBL_INLINE int32_t row_at(const struct fbl_sampler *sampler, int32_t y)
{
	return fbl_min(fbl_max(((y - 1) >> sampler->shift) + 1, 0), sampler->rows);
}

static FBL_INLINE struct corner corner_at(const struct fbl_sampler *sampler,
					  struct fbl_vector point)
{
	const int32_t y = (int32_t)(point.y - sampler->origin.y);

	return (struct corner){ (int32_t)(point.x - sampler->origin.x), y, row_at(sampler, y) };
}

/* In its row k, an edge crosses at column (start + k * width) / height. */
struct edge {
	f32v rows[2 * PARTS];	    /* k */
	u32v numerators[2 * PARTS]; /* negated */
	u16v offset_rows[PARTS];    /* k + 0x8000: a signed comparison then rejects k < 0 too */
	int32_t offset_count;	    /* of its rows, likewise */
	uint32_t width, height;
	float slope, start;
};

/* Starts at the 16 rows that hold the edge's first. It must have one. */
SIMD struct edge edge_start(const struct fbl_sampler *sampler, const struct corner *upper,
			    const struct corner *lower)
{
	const int32_t width = lower->x - upper->x, height = lower->y - upper->y;
	const int32_t drop = (upper->row << sampler->shift) - upper->y;
	const int64_t start =
		(((int64_t)upper->x * height + (int64_t)drop * width - 1) >> sampler->shift) + 1;
	const int32_t skipped = upper->row & (FBL_SAMPLES - 1);
	const float per_column = sampler->sink.antialias ? 0x1p-12F : 0x1p-16F;
	struct edge edge;

	edge.width = (uint32_t)width;
	edge.height = (uint32_t)height;
	edge.slope = (float)width / (float)height;
	edge.start = ((float)upper->x + (float)drop * edge.slope) * per_column + 0.5F;
	edge.offset_count = INT16_MIN + lower->row - upper->row;
	FOR_EACH (i, 2 * PARTS) {
		const i32v rows = lanes_of(i) - skipped;

		edge.rows[i] = __builtin_convertvector(rows, f32v);
		edge.numerators[i] = -(uint32_t)start - (u32v)rows * edge.width;
	}
	FOR_EACH (i, PARTS)
		edge.offset_rows[i] = (u16v)narrow(lanes_of(2 * i), lanes_of(2 * i + 1)) +
				      (uint16_t)(0x8000 - skipped);
	return edge;
}

SIMD i32v edge_ceiling(const struct edge *edge, int32_t i)
{
	const u32v nearest = (u32v)estimate(edge->rows[i], edge->slope, edge->start);

	return (i32v)(nearest + ((nearest * edge->height + edge->numerators[i]) >> 31));
}

/* The first column on or right of the edge. */
SIMD i16v edge_columns(const struct edge *edge, int32_t part)
{
	return narrow(edge_ceiling(edge, 2 * part), edge_ceiling(edge, 2 * part + 1));
}

/* All ones in the lanes that the edge crosses. */
SIMD i16v edge_mask(const struct edge *edge, int32_t part)
{
	return (i16v)edge->offset_rows[part] < splat16(edge->offset_count);
}

SIMD void edge_step(struct edge *edge)
{
	FOR_EACH (i, 2 * PARTS) {
		edge->rows[i] += FBL_SAMPLES;
		edge->numerators[i] -= FBL_SAMPLES * edge->width;
	}
	FOR_EACH (i, PARTS)
		edge->offset_rows[i] += FBL_SAMPLES;
}

/*
 * The points whose squared distance from the centre is at most reach^2 + extra. With p the pitch
 * of the samples, and the centre (fx, fy) past a sample, the one (a, b) from that is inside if
 * a * (a * p - 2 * fx) + b * (b * p - 2 * fy) <= bound.
 */
struct disc {
	int32_t column, row, fx, fy;
	int32_t reach;
	uint32_t bound;
	float extra, x, per_column;
	int shift;
};

static FBL_INLINE struct disc disc_at(const struct fbl_sampler *sampler, struct fbl_vector centre,
				      int64_t reach, int64_t extra)
{
	const struct corner at = corner_at(sampler, centre);
	const int shift = sampler->shift;
	const int64_t fx = at.x & ((1 << shift) - 1), fy = at.y & ((1 << shift) - 1);
	const float per_column = sampler->sink.antialias ? 0x1p-12F : 0x1p-16F;

	return (struct disc){ .column = at.x >> shift,
			      .row = at.y >> shift,
			      .fx = (int32_t)fx,
			      .fy = (int32_t)fy,
			      .reach = (int32_t)reach,
			      .bound = (uint32_t)((reach * reach + extra - fx * fx - fy * fy) >>
						  shift),
			      .extra = (float)(int32_t)extra,
			      .x = (float)at.x * per_column + 0.5F,
			      .per_column = per_column,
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
		const f32v half = square_root(__builtin_convertvector(above & ~misses, f32v) *
						      __builtin_convertvector(below, f32v) +
					      disc->extra);
		const i32v first = estimate(half, -disc->per_column, disc->x);
		const i32v last = estimate(half, disc->per_column, disc->x);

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
