/*
 * Gathering the spans of a shape's pieces. Most touch the latest span of their row in every lane,
 * so that the union is one span again. Only the others are kept apart.
 */
#ifndef FBL_KERNEL_SCAN_SPANS_H
#define FBL_KERNEL_SCAN_SPANS_H

#include "lib/kernel/scan/crossings.h"

/* With more spans than this, a row keeps a bit for each sample. That bounds its memory. */
#define MAX_LISTED 48

/* Entries of the accumulator's arrays. `end` is exclusive. */
struct entries {
	int32_t first, end;
};

static FBL_INLINE struct entries entries_between(int32_t top, int32_t bottom)
{
	return (struct entries){ top >> FBL_SAMPLE_BITS,
				 top < bottom ? (bottom + FBL_SAMPLES - 1) >> FBL_SAMPLE_BITS : 0 };
}

SIMD struct span load_lanes(const int16_t *inverse_left, const int16_t *right)
{
	struct span span;

	FOR_EACH (i, PARTS) {
		span.left[i] = ((const i16v *)inverse_left)[i] ^ INT16_MAX;
		span.right[i] = ((const i16v *)right)[i];
	}
	return span;
}

SIMD struct span load_span(const struct fbl_stored_span *stored)
{
	return load_lanes(stored->inverse_left, stored->right);
}

SIMD void store_lanes(int16_t *inverse_left, int16_t *right, struct span span)
{
	FOR_EACH (i, PARTS) {
		((i16v *)inverse_left)[i] = span.left[i] ^ INT16_MAX;
		((i16v *)right)[i] = span.right[i];
	}
}

/* Loads a span, and leaves zeros. */
SIMD struct span take_lanes(int16_t *inverse_left, int16_t *right)
{
	const struct span span = load_lanes(inverse_left, right);

	FOR_EACH (i, PARTS)
		((i16v *)inverse_left)[i] = ((i16v *)right)[i] = splat16(0);
	return span;
}

SIMD struct span take_open(struct fbl_open_rows open, ptrdiff_t entry)
{
	return take_lanes(open.inverse_left + entry * FBL_SAMPLES,
			  open.right + entry * FBL_SAMPLES);
}

SIMD void put_open(struct fbl_open_rows open, ptrdiff_t entry, struct span span)
{
	store_lanes(open.inverse_left + entry * FBL_SAMPLES, open.right + entry * FBL_SAMPLES,
		    span);
}

SIMD struct span intersect(struct span a, struct span b)
{
	FOR_EACH (i, PARTS) {
		a.left[i] = max16(a.left[i], b.left[i]);
		a.right[i] = min16(a.right[i], b.right[i]);
	}
	return a;
}

/* Clips a span to the tile. Empty lanes get the form that stores as zeros. */
SIMD struct span normalise(struct span span, i16v columns)
{
	FOR_EACH (i, PARTS) {
		const i16v right = min16(span.right[i], columns);
		const i16v filled = span.left[i] < right;

		span.left[i] = ((span.left[i] ^ INT16_MAX) & filled) ^ INT16_MAX;
		span.right[i] = right & filled;
	}
	return span;
}

SIMD int32_t highest_of(const i16v parts[PARTS])
{
	return highest(max16(parts[0], parts[PARTS - 1]));
}

SIMD int32_t lowest_of(const i16v parts[PARTS])
{
	return INT16_MAX - highest(min16(parts[0], parts[PARTS - 1]) ^ INT16_MAX);
}

/* For a span with nothing in it, `last` is -1. */
SIMD struct fbl_extent extent_of(const struct span *span)
{
	return (struct fbl_extent){ lowest_of(span->left) >> FBL_SAMPLE_BITS,
				    (highest_of(span->right) - 1) >> FBL_SAMPLE_BITS };
}

SIMD void add_bits(struct fbl_accumulator *acc, int32_t y, const struct fbl_stored_span *stored)
{
	const struct span span = load_span(stored);
	const struct fbl_extent extent = extent_of(&span);
	struct fbl_extent *all = &acc->older[y].extent;
	struct fbl_block_bits *row = acc->all_bits + (size_t)y * acc->blocks;
	const ptrdiff_t per_pixel = sizeof(*row) / FBL_BLOCK;

	/* The row's next span is likely to lie just beside this one. */
	fbl_prefetch((const uint8_t *)row, (extent.first - FBL_BLOCK / 2) * per_pixel);
	fbl_prefetch((const uint8_t *)row, (extent.last + FBL_BLOCK / 2) * per_pixel);
	set_bits(row, &span, extent.first, extent.last);
	all->first = fbl_min(all->first, extent.first);
	all->last = fbl_max(all->last, extent.last);
}

static TARGET FBL_NOINLINE void turn_list_to_bits(struct fbl_accumulator *acc, int32_t y)
{
	const struct fbl_listed_span *items = acc->memory->spans.items;
	struct fbl_older_spans *older = &acc->older[y];

	if (!acc->all_bits && !acc->sink.failed)
		acc->all_bits = calloc(acc->blocks * (size_t)(acc->rows / FBL_SAMPLES),
				       sizeof(*acc->all_bits));
	if (!acc->all_bits)
		return;
	older->extent = (struct fbl_extent){ INT32_MAX, -1 };
	for (; older->list; older->list = items[older->list - 1].next)
		add_bits(acc, y, &items[older->list - 1].span);
	older->count++;
}

SIMD void retire_latest(struct fbl_accumulator *acc, int32_t y)
{
	struct fbl_older_spans *older = &acc->older[y];
	struct fbl_scan_memory *memory = acc->memory;

	if (older->count == MAX_LISTED)
		turn_list_to_bits(acc, y);
	if (older->count > MAX_LISTED) {
		add_bits(acc, y, &acc->latest[y]);
	} else if (older->count < MAX_LISTED &&
		   array_push(&memory->spans,
			      ((struct fbl_listed_span){ acc->latest[y], older->list }))) {
		older->list = (uint32_t)memory->spans.count;
		older->count++;
	} else {
		acc->sink.failed = true;
	}
}

static TARGET FBL_NOINLINE void replace_latest(struct fbl_accumulator *acc,
					       struct fbl_open_rows open, const int32_t *rows,
					       size_t count)
{
	for (size_t n = 0; n < count; n++) {
		struct fbl_stored_span *const latest = &acc->latest[rows[n]];

		retire_latest(acc, rows[n]);
		store_lanes(latest->inverse_left, latest->right, take_open(open, rows[n]));
	}
}

/* Takes in the open rows. Those that lie apart wait, so that the first loop has no call in it. */
static TARGET void gather(struct fbl_accumulator *acc, struct fbl_open_rows open,
			  struct entries entries)
{
	struct fbl_stored_span *const latest = acc->latest;
	const i16v columns = splat16(acc->columns);
	int32_t waiting[FBL_MAX_ENTRIES];
	size_t count = 0;

	if (entries.first >= entries.end)
		return;
	acc->first = fbl_min(acc->first, entries.first);
	acc->end = fbl_max(acc->end, entries.end);
	for (ptrdiff_t y = entries.first; y < entries.end; y++) {
		const struct span span = normalise(take_open(open, y), columns);
		struct span both = load_span(&latest[y]);
		const struct span common = intersect(both, span);
		i16v apart = splat16(0);

		FOR_EACH (i, PARTS) {
			apart |= (common.left[i] > common.right[i]) & (common.right[i] > 0);
			both.left[i] = min16(both.left[i], span.left[i]);
			both.right[i] = max16(both.right[i], span.right[i]);
		}
		if (any(apart)) {
			put_open(open, y, span);
			waiting[count++] = (int32_t)y;
		} else {
			store_lanes(latest[y].inverse_left, latest[y].right, both);
		}
	}
	if (count > 0)
		replace_latest(acc, open, waiting, count);
}

static TARGET void add_scanlines(struct fbl_sink *sink, const struct fbl_scanlines *group)
{
	struct fbl_accumulator *acc = (struct fbl_accumulator *)sink;
	const int32_t top = group->top - group->grid.top, count = group->bottom - group->top;

	for (int32_t i = 0; i < count; i++) {
		acc->open.inverse_left[top + i] =
			(int16_t)(INT16_MAX - (group->left[i] - group->grid.left));
		acc->open.right[top + i] = (int16_t)(group->right[i] - group->grid.left);
	}
	gather(acc, acc->open, entries_between(top, top + count));
}

/* Looks only at each row's latest span. */
static TARGET bool has_all(const struct fbl_sink *sink, const struct fbl_area *area)
{
	const struct fbl_accumulator *acc = (const struct fbl_accumulator *)sink;
	const int32_t top = row_at(acc, area->y0), bottom = row_at(acc, area->y1);
	const i16v left = splat16(sample_at(acc, area->x0 - acc->origin.x, acc->columns));
	const i16v right = splat16(sample_at(acc, area->x1 - acc->origin.x, acc->columns));

	for (int32_t row = top & -FBL_SAMPLES; row < bottom; row += FBL_SAMPLES) {
		const struct span span = load_span(&acc->latest[row >> FBL_SAMPLE_BITS]);

		FOR_EACH (i, PARTS)
			if (any(((span.left[i] > left) | (span.right[i] < right)) &
				lanes_between(top, bottom, row, i)))
				return false;
	}
	return true;
}

#endif
