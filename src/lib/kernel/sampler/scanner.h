/* Scanning hulls and rings into spans. */
#ifndef FBL_KERNEL_SAMPLER_SCANNER_H
#define FBL_KERNEL_SAMPLER_SCANNER_H

#include "lib/kernel/sampler/crossings.h"
#include "lib/kernel/sampler/rows.h"

/* Entries of the sampler's arrays. `end` is exclusive. */
struct entries {
	int32_t first, end;
};

static FBL_INLINE struct entries entries_between(int32_t top, int32_t bottom)
{
	return (struct entries){ top >> FBL_SAMPLE_BITS,
				 top < bottom ? (bottom + FBL_SAMPLES - 1) >> FBL_SAMPLE_BITS : 0 };
}

/* Blending must load the pixels, so fetching them now hides its cache misses. */
SIMD void prefetch_ends(const struct fbl_sampler *sampler, int32_t y, const struct span *span)
{
	const struct fbl_target *target = sampler->paint.target;
	const struct fbl_extent extent = extent_of(span);
	const ptrdiff_t row = sampler->corner + y * target->down;

	fbl_prefetch(target->surface.pixels, row + extent.first * target->right);
	fbl_prefetch(target->surface.pixels, row + (extent.last + FBL_BLOCK / 2) * target->right);
}

SIMD void emit(struct fbl_sampler *sampler, int32_t entry, struct span span, int32_t columns)
{
	span = normalise(span, columns);
	if (sampler->sink.antialias) {
		prefetch_ends(sampler, entry, &span);
		gather(sampler, entry, &span, columns);
	} else {
		const struct span copy = span;

		fill_lanes(sampler, entry, &copy);
	}
}

static FBL_INLINE void finish(struct fbl_sampler *sampler, struct entries entries)
{
	if (sampler->sink.antialias && entries.first < entries.end)
		use_rows(sampler, entries.first, entries.end);
}

SIMD void widen_open_rows(struct fbl_open_rows open, i16v columns, const struct edge *edge)
{
	struct edge_lanes lanes = edge_start(edge, 0);
	const ptrdiff_t bottom = edge->bottom;

	for (ptrdiff_t row = edge->top;; edge_step(&lanes)) {
		FOR_EACH (i, PARTS) {
			i16v *from_right = (i16v *)&open.from_right[row] + i;
			i16v *right = (i16v *)&open.right[row] + i;
			const i16v crossing = edge_columns(&lanes, i), mask = edge_mask(&lanes, i);

			*from_right = max16(*from_right, (columns - crossing) & mask);
			*right = max16(*right, crossing & mask);
		}
		row += FBL_SAMPLES;
		if (row >= bottom)
			return;
	}
}

/* Loads 16 rows of the hull, and leaves zeros. */
SIMD struct span take_open(const struct fbl_sampler *sampler, ptrdiff_t entry, int32_t columns)
{
	i16v *from_right = (i16v *)sampler->open.from_right + entry * PARTS;
	i16v *right = (i16v *)sampler->open.right + entry * PARTS;
	struct span span;

	FOR_EACH (i, PARTS) {
		span.left[i] = splat16(columns) - from_right[i];
		span.right[i] = right[i];
		from_right[i] = right[i] = splat16(0);
	}
	return span;
}

/* Lists the edges that cross a row, with no branch: many are too short, and at random. */
static FBL_INLINE size_t list_edges(const struct fbl_sampler *restrict sampler,
				    const struct fbl_hull *restrict hull,
				    struct edge *restrict edges)
{
	static const bool none[FBL_MAX_CORNERS];
	const bool *hidden = hull->hidden ? hull->hidden : none;
	struct corner corners[FBL_MAX_CORNERS + 1];
	const struct corner *starts[FBL_MAX_CORNERS];
	size_t count = 0;

	corners[0] = corner_at(sampler, hull->corners[hull->count - 1]);
	for (size_t i = 0; i < hull->count; i++) {
		corners[i + 1] = corner_at(sampler, hull->corners[i]);
		starts[count] = &corners[i];
		count += (corners[i + 1].row != corners[i].row) > hidden[i];
	}
	for (size_t i = 0; i < count; i++) {
		const bool rises = starts[i][1].row < starts[i][0].row;

		edges[i] = edge_between(sampler, &starts[i][rises], &starts[i][!rises]);
	}
	return count;
}

/* Leaves the hull's rows in `open`. */
static TARGET struct entries scan_edges(const struct fbl_sampler *sampler,
					const struct fbl_hull *hull)
{
	struct edge edges[FBL_MAX_CORNERS];
	const size_t count = list_edges(sampler, hull, edges);
	const struct fbl_open_rows open = sampler->open;
	const i16v columns = splat16(sampler->columns);
	int32_t top = INT32_MAX, bottom = 0;

	for (size_t i = 0; i < count; i++) {
		widen_open_rows(open, columns, &edges[i]);
		top = fbl_min(top, edges[i].top);
		bottom = fbl_max(bottom, edges[i].bottom);
	}
	return entries_between(top, bottom);
}

static TARGET bool scan_hull(struct fbl_sink *sink, const struct fbl_hull *hull)
{
	struct fbl_sampler *sampler = (struct fbl_sampler *)sink;
	const int32_t columns = sampler->columns;

	if (!is_in_reach(sampler, hull->corners, hull->count))
		return false;

	const struct entries entries = scan_edges(sampler, hull);

	if (hull->radius == 0) {
		for (int32_t i = entries.first; i < entries.end; i++)
			emit(sampler, i, take_open(sampler, i, columns), columns);
	} else {
		/* (r - 1)^2 + 2 (r - 1) is the greatest square of a distance below r. */
		const struct disc disc =
			disc_at(sampler, hull->centre, hull->radius - 1, 2 * (hull->radius - 1));

		for (int32_t i = entries.first; i < entries.end; i++) {
			const struct span open = take_open(sampler, i, columns);

			emit(sampler, i, intersect(disc_span(&disc, i * FBL_SAMPLES), &open),
			     columns);
		}
	}
	finish(sampler, entries);
	return true;
}

SIMD void emit_around(struct fbl_sampler *sampler, int32_t entry, struct span span,
		      const struct disc *hole)
{
	const struct span gap = disc_span(hole, entry * FBL_SAMPLES);
	struct span before = span;

	FOR_EACH (i, PARTS) {
		before.right[i] = min16(span.right[i], gap.left[i]);
		span.left[i] = max16(span.left[i], gap.right[i]);
	}
	emit(sampler, entry, before, sampler->columns);
	emit(sampler, entry, span, sampler->columns);
}

static TARGET bool scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval)
{
	struct fbl_sampler *sampler = (struct fbl_sampler *)sink;
	const int64_t radius = oval->radius.x;

	if (radius != oval->radius.y || radius > REACH / 2 ||
	    !is_in_reach(sampler, &oval->centre, 1) ||
	    (oval->sector && !is_in_reach(sampler, oval->sector->corners, oval->sector->count)))
		return false;

	const struct disc disc = disc_at(sampler, oval->centre, radius - 1, 0);
	const struct disc hole = disc_at(sampler, oval->centre, fbl_max64(oval->hole, 1) - 1, 0);
	const int32_t y = corner_at(sampler, oval->centre).y;
	const struct entries entries =
		oval->sector ? scan_edges(sampler, oval->sector)
			     : entries_between(row_at(sampler, y - (int32_t)radius),
					       row_at(sampler, y + (int32_t)radius));

	for (int32_t i = entries.first; i < entries.end; i++) {
		struct span span = disc_span(&disc, i * FBL_SAMPLES);

		if (oval->sector) {
			const struct span open = take_open(sampler, i, sampler->columns);

			span = intersect(span, &open);
		}
		if (oval->hole > 0)
			emit_around(sampler, i, span, &hole);
		else
			emit(sampler, i, span, sampler->columns);
	}
	finish(sampler, entries);
	return true;
}

static TARGET void scan_strip(struct fbl_sink *sink, const struct fbl_strip *strip)
{
	struct fbl_sampler *sampler = (struct fbl_sampler *)sink;
	const struct entries entries =
		entries_between(strip->top - strip->grid.top, strip->bottom - strip->grid.top);

	for (int32_t entry = entries.first, row = 0; entry < entries.end; entry++) {
		struct fbl_stored_span stored;

		for (int32_t i = 0; i < FBL_SAMPLES; i++, row++) {
			stored.from_right[i] = (int16_t)(strip->grid.right - strip->left[row]);
			stored.right[i] = (int16_t)(strip->right[row] - strip->grid.left);
		}
		emit(sampler, entry, load_span(&stored, sampler->columns), sampler->columns);
	}
	finish(sampler, entries);
}

#endif
