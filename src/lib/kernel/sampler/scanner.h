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
	const struct extent extent = extent_of(span);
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

SIMD void widen_open_spans(const struct fbl_sampler *sampler, const struct corner *upper,
			   const struct corner *lower)
{
	const i16v columns = splat16(sampler->columns);
	struct fbl_stored_span *open = &sampler->open[upper->row >> FBL_SAMPLE_BITS];
	struct fbl_stored_span *const last = &sampler->open[(lower->row - 1) >> FBL_SAMPLE_BITS];
	struct edge edge = edge_start(sampler, upper, lower);

	for (;; open++, edge_step(&edge)) {
		FOR_EACH (i, PARTS) {
			i16v *from_right = (i16v *)open->from_right + i;
			i16v *right = (i16v *)open->right + i;
			const i16v crossing = edge_columns(&edge, i), mask = edge_mask(&edge, i);

			*from_right = max16(*from_right, (columns - crossing) & mask);
			*right = max16(*right, crossing & mask);
		}
		if (open == last)
			return;
	}
}

/* Leaves the hull's rows in `open`. Returns false, having done nothing, if it is out of reach. */
SIMD bool scan_edges(const struct fbl_sampler *sampler, const struct fbl_hull *hull,
		     struct entries *entries)
{
	struct corner corners[FBL_MAX_CORNERS + 1];
	uint8_t starts[FBL_MAX_CORNERS]; /* of the edges that cross a row: many are too short */
	int32_t top = INT32_MAX, bottom = 0;
	size_t count = 0;
	bool in_reach = true;

	corners[0] = corner_at(sampler, hull->corners[hull->count - 1]);
	for (size_t i = 0; i < hull->count; i++) {
		const struct corner corner = corner_at(sampler, hull->corners[i]);

		in_reach &= is_in_reach(sampler, hull->corners[i]);
		corners[i + 1] = corner;
		starts[count] = (uint8_t)i;
		count += (corner.row != corners[i].row) & !(hull->hidden && hull->hidden[i]);
		top = fbl_min(top, corner.row);
		bottom = fbl_max(bottom, corner.row);
	}
	for (size_t i = 0; i < count && in_reach; i++) {
		const struct corner *ends = &corners[starts[i]];
		const bool rises = ends[1].row < ends[0].row;

		widen_open_spans(sampler, &ends[rises], &ends[!rises]);
	}
	*entries = entries_between(top, bottom);
	return in_reach;
}

static TARGET bool scan_hull(struct fbl_sink *sink, const struct fbl_hull *hull)
{
	struct fbl_sampler *sampler = (struct fbl_sampler *)sink;
	const int32_t columns = sampler->columns;
	struct entries entries;

	if (!scan_edges(sampler, hull, &entries))
		return false;
	if (hull->radius == 0) {
		for (int32_t i = entries.first; i < entries.end; i++)
			emit(sampler, i, take_span(&sampler->open[i], columns), columns);
	} else {
		/* (r - 1)^2 + 2 (r - 1) is the greatest square of a distance below r. */
		const struct disc disc =
			disc_at(sampler, hull->centre, hull->radius - 1, 2 * (hull->radius - 1));

		for (int32_t i = entries.first; i < entries.end; i++) {
			const struct span open = take_span(&sampler->open[i], columns);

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

	if (radius != oval->radius.y || radius > REACH / 2 || !is_in_reach(sampler, oval->centre))
		return false;

	const struct disc disc = disc_at(sampler, oval->centre, radius - 1, 0);
	const struct disc hole = disc_at(sampler, oval->centre, fbl_max64(oval->hole, 1) - 1, 0);
	const int32_t y = corner_at(sampler, oval->centre).y;
	struct entries entries = entries_between(row_at(sampler, y - (int32_t)radius),
						 row_at(sampler, y + (int32_t)radius));

	if (oval->sector && !scan_edges(sampler, oval->sector, &entries))
		return false;
	for (int32_t i = entries.first; i < entries.end; i++) {
		struct span span = disc_span(&disc, i * FBL_SAMPLES);

		if (oval->sector) {
			const struct span open = take_span(&sampler->open[i], sampler->columns);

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
