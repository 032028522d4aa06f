/* The vector scan converter for monotone polygons and rings. It fills in the open rows. */
#ifndef FBL_KERNEL_SCAN_CONVERTER_H
#define FBL_KERNEL_SCAN_CONVERTER_H

#include <sys/param.h>

#include "lib/kernel/scan/rows.h"

SIMD void emit(struct fbl_accumulator *acc, struct fbl_open_rows open, struct entries entries)
{
	(acc->sink.antialias ? gather : fill_rows)(acc, open, entries);
}

/* By an edge's crossings in the `count` rows from `row`. */
SIMD void widen_rows(struct fbl_open_rows open, ptrdiff_t row, const struct edge *edge,
		     ptrdiff_t count)
{
	FOR_EACH (i, PARTS) {
		i16v *inverse_left = (i16v *)&open.inverse_left[row] + i;
		i16v *right = (i16v *)&open.right[row] + i;
		const i16v crossing = edge_columns(edge, i), mask = first_lanes(count, i);

		*inverse_left = max16(*inverse_left, (crossing ^ INT16_MAX) & mask);
		*right = max16(*right, crossing & mask);
	}
}

/* Scans a polygon's part within some entries into `open`. Returns the entries that it meets. */
static TARGET struct entries scan_edges(const struct fbl_accumulator *restrict acc,
					const struct fbl_monotone *polygon,
					struct fbl_open_rows open, struct entries within)
{
	static const bool none[FBL_MAX_CORNERS];
	const bool *const hidden = polygon->hidden ? polygon->hidden : none;
	const struct fbl_vector *const corners = polygon->corners;
	const size_t last = polygon->count - 1;
	const int64_t low = (int64_t)within.first * FBL_SAMPLES;
	const int64_t high = fbl_min(within.end * FBL_SAMPLES, acc->rows);
	const int64_t above = acc->origin.y - (1 << acc->shift) + 1;
	int64_t rows[FBL_MAX_CORNERS + 1], top = INT32_MAX, bottom = 0;

	rows[0] = (corners[last].y - above) >> acc->shift;
	for (size_t i = 0; i <= last; i++)
		rows[i + 1] = (corners[i].y - above) >> acc->shift;
	for (size_t first = 0; first <= last; first += 64) {
		uint64_t crossing = 0;

		/* Many edges cross no row, and a branch on that could not be predicted. */
		for (size_t i = MIN(last + 1, first + 64); i-- > first;)
			crossing = 2 * crossing + ((rows[i + 1] != rows[i]) > hidden[i]);
		for (; crossing; crossing &= crossing - 1) {
			const size_t i = first + (size_t)__builtin_ctzll(crossing);
			const int64_t end = fbl_min64(fbl_max64(rows[i], rows[i + 1]), high);
			int64_t row = fbl_max64(fbl_min64(rows[i], rows[i + 1]), low);

			if (row >= end)
				continue;

			struct edge edge =
				edge_start(acc, corners[i], corners[i ? i - 1 : last], row, 0);

			top = fbl_min64(top, row);
			bottom = fbl_max64(bottom, end);
			for (; end - row > FBL_SAMPLES; row += FBL_SAMPLES, edge_step(&edge))
				widen_rows(open, (ptrdiff_t)row, &edge, FBL_SAMPLES);
			widen_rows(open, (ptrdiff_t)row, &edge, (ptrdiff_t)(end - row));
		}
	}
	return entries_between((int32_t)top, (int32_t)bottom);
}

static FBL_INLINE bool is_sector_in_reach(const struct fbl_accumulator *acc)
{
	const struct fbl_monotone *sector = acc->sink.sector;

	return !sector || is_in_reach(acc, sector->corners, sector->count);
}

static TARGET FBL_NOINLINE void keep_within_disc(const struct fbl_accumulator *acc,
						 const struct fbl_monotone *polygon,
						 struct entries entries)
{
	/* (r - 1)^2 + 2 (r - 1) is the greatest square of a distance below r. */
	const struct disc disc =
		disc_at(acc, polygon->centre, polygon->radius - 1, 2 * (polygon->radius - 1));
	const struct fbl_open_rows open = acc->open;

	for (int32_t i = entries.first; i < entries.end; i++)
		put_open(open, i, intersect(disc_span(&disc, i * FBL_SAMPLES), take_open(open, i)));
}

static TARGET bool scan_monotone(struct fbl_sink *sink, const struct fbl_monotone *polygon)
{
	struct fbl_accumulator *acc = (struct fbl_accumulator *)sink;

	if (!(acc->is_near || is_in_reach(acc, polygon->corners, polygon->count)) ||
	    !is_sector_in_reach(acc))
		return false;

	const struct entries entries =
		scan_edges(acc, polygon, acc->open, (struct entries){ 0, FBL_MAX_ENTRIES });

	if (polygon->radius > 0)
		keep_within_disc(acc, polygon, entries);
	if (sink->sector && entries.first < entries.end) {
		scan_edges(acc, sink->sector, acc->second, entries);
		for (int32_t i = entries.first; i < entries.end; i++)
			put_open(acc->open, i,
				 intersect(take_open(acc->open, i), take_open(acc->second, i)));
	}
	emit(acc, acc->open, entries);
	return true;
}

/* Leaves what lies left of the hole in the open rows, and the rest in the second ones. */
static TARGET FBL_NOINLINE void cut_hole(const struct fbl_accumulator *acc,
					 const struct fbl_oval *oval, struct entries entries)
{
	const struct disc hole = disc_at(acc, oval->centre, oval->hole - 1, 0);
	const struct fbl_open_rows open = acc->open, second = acc->second;

	for (int32_t y = entries.first; y < entries.end; y++) {
		const struct span gap = disc_span(&hole, y * FBL_SAMPLES);
		struct span before = take_open(open, y), after = before;

		FOR_EACH (i, PARTS) {
			before.right[i] = min16(before.right[i], gap.left[i]);
			after.left[i] = max16(after.left[i], gap.right[i]);
		}
		put_open(open, y, before);
		put_open(second, y, after);
	}
}

/* Fills in the entries after `middle` as the mirror image of those before it. */
SIMD void mirror(struct fbl_open_rows open, ptrdiff_t middle, ptrdiff_t end)
{
	for (ptrdiff_t y = middle + 1; y < end; y++) {
		FOR_EACH (i, PARTS) {
			const ptrdiff_t to = y * PARTS + i,
					from = (2 * middle - y + 1) * PARTS - 1 - i;

			((i16v *)open.inverse_left)[to] =
				reversed(((i16v *)open.inverse_left)[from]);
			((i16v *)open.right)[to] = reversed(((i16v *)open.right)[from]);
		}
	}
}

static TARGET bool scan_oval(struct fbl_sink *sink, const struct fbl_oval *oval)
{
	struct fbl_accumulator *acc = (struct fbl_accumulator *)sink;
	const struct fbl_open_rows open = acc->open;
	const int64_t radius = oval->radius.x;

	if (radius != oval->radius.y || radius > FBL_REACH / 2 ||
	    !is_in_reach(acc, &oval->centre, 1) || !is_sector_in_reach(acc))
		return false;

	const struct fbl_monotone *const sector = sink->sector;
	struct entries entries = entries_between(row_at(acc, oval->centre.y - radius),
						 row_at(acc, oval->centre.y + radius));

	if (sector && entries.first < entries.end)
		entries = scan_edges(acc, sector, open, entries);

	/* A smooth ring is symmetric about the middle of a row of pixels. */
	const int32_t middle = (int32_t)fbl_floor(oval->centre.y) - sink->clip.y0;
	const bool mirrors = sink->antialias && !sector && oval->centre.y % FBL_PIXEL == 0 &&
			     middle < entries.end && 2 * middle >= entries.first + entries.end - 1;
	const struct entries scanned = { entries.first, mirrors ? middle + 1 : entries.end };
	const struct disc disc = disc_at(acc, oval->centre, radius - 1, 0);

	for (int32_t i = scanned.first; i < scanned.end; i++) {
		const struct span span = disc_span(&disc, i * FBL_SAMPLES);

		put_open(open, i, sector ? intersect(span, take_open(open, i)) : span);
	}
	if (oval->hole > 0)
		cut_hole(acc, oval, scanned);
	for (int side = 0; side <= (oval->hole > 0); side++) {
		mirror(side ? acc->second : open, scanned.end - 1, entries.end);
		emit(acc, side ? acc->second : open, entries);
	}
	return true;
}

#endif
