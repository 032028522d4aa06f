/*
 * Smooth polygons. A row's crossings are sorted in every lane at once, with minima and maxima.
 * Under the even-odd rule, they then pair off into spans. For the non-zero rule, those of falling
 * and of rising edges are sorted apart: the winding number is not zero exactly between the n-th of
 * one list and the n-th of the other.
 */
#ifndef FBL_KERNEL_SCAN_POLYGON_H
#define FBL_KERNEL_SCAN_POLYGON_H

#include "lib/kernel/scan/converter.h"

struct polygon {
	struct fbl_path_sink input;
	struct fbl_accumulator *acc;
	int32_t lists; /* 1 for even-odd, or 2; they are interleaved */
	bool declined;
	int32_t top, bottom; /* the rows that its edges cross */
};

/* Inserts into a list that falls from its start. Returns false if that is full. */
SIMD bool insert_crossings(struct fbl_row_crossings *row, int32_t list, int32_t lists,
			   i16v carried[PARTS])
{
	int32_t at = list;

	for (int32_t left = row->counts[list]; left > 0; left--, at += lists) {
		FOR_EACH (i, PARTS) {
			i16v *held = (i16v *)row->columns[at] + i;
			const i16v lower = min16(*held, carried[i]);

			*held = max16(*held, carried[i]);
			carried[i] = lower;
		}
	}
	if (at >= FBL_MAX_CROSSINGS)
		return false;
	FOR_EACH (i, PARTS)
		((i16v *)row->columns[at])[i] = carried[i];
	row->counts[list] =
		(int16_t)(row->counts[list] + any((carried[0] | carried[PARTS - 1]) > 0));
	return true;
}

static TARGET void add_polygon_edge(struct fbl_path_sink *input,
				    const struct fbl_path_segment *segment)
{
	struct polygon *polygon = (struct polygon *)input;
	const struct fbl_vector ends[] = { segment->from, segment->to };
	struct fbl_accumulator *acc = polygon->acc;

	polygon->declined |= !is_in_reach(acc, ends, 2);
	if (polygon->declined)
		return;

	const bool rises = ends[1].y < ends[0].y;
	const int32_t top = row_at(acc, ends[rises].y), bottom = row_at(acc, ends[!rises].y);
	const int32_t lists = polygon->lists;
	const i16v columns = splat16(acc->columns);
	struct fbl_row_crossings *row = &acc->crossings[top / FBL_SAMPLES];

	if (top == bottom)
		return;

	struct edge edge = edge_start(acc, ends[0], ends[1], top, top % FBL_SAMPLES);

	polygon->top = fbl_min(polygon->top, top);
	polygon->bottom = fbl_max(polygon->bottom, bottom);
	for (int32_t y = top & -FBL_SAMPLES; y < bottom; y += FBL_SAMPLES, edge_step(&edge)) {
		i16v crossings[PARTS];

		FOR_EACH (i, PARTS)
			crossings[i] = (min16(edge_columns(&edge, i), columns) + 1) &
				       lanes_between(top, bottom, y, i);
		if (!insert_crossings(row++, rises && lists == 2, lists, crossings))
			polygon->declined = true;
	}
}

static TARGET bool scan_polygon(struct fbl_sink *sink, const struct fbl_job *job)
{
	struct fbl_accumulator *acc = (struct fbl_accumulator *)sink;
	struct polygon polygon = { { .segment = add_polygon_edge },
				   acc,
				   job->rule == FBL_FILL_EVEN_ODD ? 1 : 2,
				   .top = INT32_MAX };

	if (!sink->antialias)
		return false;
	fbl_trace_edges(sink, job->outline, &polygon.input);

	const struct entries entries = entries_between(polygon.top, polygon.bottom);

	for (int32_t y = entries.first; y < entries.end; y++) {
		struct fbl_row_crossings *row = &acc->crossings[y];
		const int32_t count = polygon.lists * fbl_max(row->counts[0], row->counts[1]);

		for (int32_t n = (count - 1) & -2; n >= 0; n -= 2) {
			struct span span;

			FOR_EACH (i, PARTS) {
				i16v *first = (i16v *)row->columns[n] + i;
				i16v *second = (i16v *)row->columns[n + 1] + i;

				span.left[i] = min16(*first, *second) - 1;
				span.right[i] = max16(*first, *second) - 1;
				*first = *second = splat16(0);
			}
			if (polygon.declined)
				continue;
			put_open(acc->open, y, span);
			gather(acc, acc->open, (struct entries){ y, y + 1 });
		}
		row->counts[0] = row->counts[1] = 0;
	}
	return !polygon.declined;
}

#endif
