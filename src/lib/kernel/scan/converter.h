/* Scanning polygons and rings into spans. */
#ifndef FBL_KERNEL_SCAN_CONVERTER_H
#define FBL_KERNEL_SCAN_CONVERTER_H

#include "lib/kernel/scan/crossings.h"
#include "lib/kernel/scan/rows.h"

/* Entries of the scan converter's arrays. `end` is exclusive. */
struct entries {
	int32_t first, end;
};

static FBL_INLINE struct entries entries_between(int32_t top, int32_t bottom)
{
	return (struct entries){ top >> FBL_SAMPLE_BITS,
				 top < bottom ? (bottom + FBL_SAMPLES - 1) >> FBL_SAMPLE_BITS : 0 };
}

/* Blending must load the pixels, so fetching them now hides its cache misses. */
SIMD void prefetch_ends(const struct fbl_accumulator *acc, int32_t y, const struct span *span)
{
	const struct fbl_target *target = acc->paint.target;
	const struct fbl_extent extent = extent_of(span);
	const ptrdiff_t row = acc->corner + y * target->down;

	fbl_prefetch(target->surface.pixels, row + extent.first * target->right);
	fbl_prefetch(target->surface.pixels, row + (extent.last + FBL_BLOCK / 2) * target->right);
}

SIMD void emit(struct fbl_accumulator *acc, int32_t entry, struct span span, int32_t columns)
{
	span = normalise(span, columns);
	if (acc->sink.antialias) {
		prefetch_ends(acc, entry, &span);
		gather(acc, entry, &span, columns);
	} else {
		const struct span copy = span;

		fill_lanes(acc, entry, &copy);
	}
}

static FBL_INLINE void finish(struct fbl_accumulator *acc, struct entries entries)
{
	if (acc->sink.antialias && entries.first < entries.end)
		use_rows(acc, entries.first, entries.end);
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

/* Loads 16 rows of the polygon, and leaves zeros. */
SIMD struct span take_open(const struct fbl_accumulator *acc, ptrdiff_t entry, int32_t columns)
{
	i16v *from_right = (i16v *)acc->open.from_right + entry * PARTS;
	i16v *right = (i16v *)acc->open.right + entry * PARTS;
	struct span span;

	FOR_EACH (i, PARTS) {
		span.left[i] = splat16(columns) - from_right[i];
		span.right[i] = right[i];
		from_right[i] = right[i] = splat16(0);
	}
	return span;
}

/* Lists the edges that cross a row, with no branch: many are too short, and at random. */
static FBL_INLINE size_t list_edges(const struct fbl_accumulator *restrict acc,
				    const struct fbl_monotone *restrict polygon,
				    struct edge *restrict edges)
{
	static const bool none[FBL_MAX_CORNERS];
	const bool *hidden = polygon->hidden ? polygon->hidden : none;
	struct corner corners[FBL_MAX_CORNERS + 1];
	const struct corner *starts[FBL_MAX_CORNERS];
	size_t count = 0;

	corners[0] = corner_at(acc, polygon->corners[polygon->count - 1]);
	for (size_t i = 0; i < polygon->count; i++) {
		corners[i + 1] = corner_at(acc, polygon->corners[i]);
		starts[count] = &corners[i];
		count += (corners[i + 1].row != corners[i].row) > hidden[i];
	}
	for (size_t i = 0; i < count; i++) {
		const bool rises = starts[i][1].row < starts[i][0].row;

		edges[i] = edge_between(acc, &starts[i][rises], &starts[i][!rises]);
	}
	return count;
}

/* Leaves the polygon's rows in `open`. */
static TARGET struct entries scan_edges(const struct fbl_accumulator *acc,
					const struct fbl_monotone *polygon)
{
	struct edge edges[FBL_MAX_CORNERS];
	const size_t count = list_edges(acc, polygon, edges);
	const struct fbl_open_rows open = acc->open;
	const i16v columns = splat16(acc->columns);
	int32_t top = INT32_MAX, bottom = 0;

	for (size_t i = 0; i < count; i++) {
		widen_open_rows(open, columns, &edges[i]);
		top = fbl_min(top, edges[i].top);
		bottom = fbl_max(bottom, edges[i].bottom);
	}
	return entries_between(top, bottom);
}

static TARGET bool scan_monotone(struct fbl_sink *sink, const struct fbl_monotone *polygon)
{
	struct fbl_accumulator *acc = (struct fbl_accumulator *)sink;
	const int32_t columns = acc->columns;

	if (!is_in_reach(acc, polygon->corners, polygon->count))
		return false;

	const struct entries entries = scan_edges(acc, polygon);

	if (polygon->radius == 0) {
		for (int32_t i = entries.first; i < entries.end; i++)
			emit(acc, i, take_open(acc, i, columns), columns);
	} else {
		/* (r - 1)^2 + 2 (r - 1) is the greatest square of a distance below r. */
		const struct disc disc = disc_at(acc, polygon->centre, polygon->radius - 1,
						 2 * (polygon->radius - 1));

		for (int32_t i = entries.first; i < entries.end; i++) {
			const struct span open = take_open(acc, i, columns);

			emit(acc, i, intersect(disc_span(&disc, i * FBL_SAMPLES), &open), columns);
		}
	}
	finish(acc, entries);
	return true;
}

SIMD void emit_around(struct fbl_accumulator *acc, int32_t entry, struct span span,
		      const struct disc *hole)
{
	const struct span gap = disc_span(hole, entry * FBL_SAMPLES);
	struct span before = span;

	FOR_EACH (i, PARTS) {
		before.right[i] = min16(span.right[i], gap.left[i]);
		span.left[i] = max16(span.left[i], gap.right[i]);
	}
	emit(acc, entry, before, acc->columns);
	emit(acc, entry, span, acc->columns);
}

static TARGET bool scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval)
{
	struct fbl_accumulator *acc = (struct fbl_accumulator *)sink;
	const int64_t radius = oval->radius.x;

	if (radius != oval->radius.y || radius > REACH / 2 || !is_in_reach(acc, &oval->centre, 1) ||
	    (oval->sector && !is_in_reach(acc, oval->sector->corners, oval->sector->count)))
		return false;

	const struct disc disc = disc_at(acc, oval->centre, radius - 1, 0);
	const struct disc hole = disc_at(acc, oval->centre, fbl_max64(oval->hole, 1) - 1, 0);
	const int32_t y = corner_at(acc, oval->centre).y;
	const struct entries entries = oval->sector
					       ? scan_edges(acc, oval->sector)
					       : entries_between(row_at(acc, y - (int32_t)radius),
								 row_at(acc, y + (int32_t)radius));

	for (int32_t i = entries.first; i < entries.end; i++) {
		struct span span = disc_span(&disc, i * FBL_SAMPLES);

		if (oval->sector) {
			const struct span open = take_open(acc, i, acc->columns);

			span = intersect(span, &open);
		}
		if (oval->hole > 0)
			emit_around(acc, i, span, &hole);
		else
			emit(acc, i, span, acc->columns);
	}
	finish(acc, entries);
	return true;
}

static TARGET void scan_group(struct fbl_sink *sink, const struct fbl_scanlines *group)
{
	struct fbl_accumulator *acc = (struct fbl_accumulator *)sink;
	const struct entries entries =
		entries_between(group->top - group->grid.top, group->bottom - group->grid.top);

	for (int32_t entry = entries.first, row = 0; entry < entries.end; entry++) {
		struct fbl_stored_span stored;

		for (int32_t i = 0; i < FBL_SAMPLES; i++, row++) {
			stored.from_right[i] = (int16_t)(group->grid.right - group->left[row]);
			stored.right[i] = (int16_t)(group->right[row] - group->grid.left);
		}
		emit(acc, entry, load_span(&stored, acc->columns), acc->columns);
	}
	finish(acc, entries);
}

#endif
