/*
 * Gathering the spans of a shape's pieces. Most touch the latest span of their row in every lane,
 * so that the union is one span again. Only the others are kept apart.
 */
#ifndef FBL_KERNEL_SCAN_SPANS_H
#define FBL_KERNEL_SCAN_SPANS_H

#include "lib/kernel/scan/vectors.h"

/* With more spans than this, a row keeps a bit for each sample. That bounds its memory. */
#define MAX_LISTED 48

SIMD struct span load_span(const struct fbl_stored_span *stored, int32_t columns)
{
	struct span span;

	FOR_EACH (i, PARTS) {
		span.left[i] = splat16(columns) - ((const i16v *)stored->from_right)[i];
		span.right[i] = ((const i16v *)stored->right)[i];
	}
	return span;
}

SIMD void store_span(struct fbl_stored_span *stored, const struct span *span, int32_t columns)
{
	FOR_EACH (i, PARTS) {
		((i16v *)stored->from_right)[i] = splat16(columns) - span->left[i];
		((i16v *)stored->right)[i] = span->right[i];
	}
}

/* Loads a span, and leaves zeros. */
SIMD struct span take_span(struct fbl_stored_span *stored, int32_t columns)
{
	const struct span span = load_span(stored, columns);

	FOR_EACH (i, PARTS)
		((i16v *)stored->from_right)[i] = ((i16v *)stored->right)[i] = splat16(0);
	return span;
}

SIMD struct span intersect(struct span a, const struct span *b)
{
	FOR_EACH (i, PARTS) {
		a.left[i] = max16(a.left[i], b->left[i]);
		a.right[i] = min16(a.right[i], b->right[i]);
	}
	return a;
}

/* Clips a span to the tile. Empty lanes get the form that stores as zeros. */
SIMD struct span normalise(struct span span, int32_t columns)
{
	FOR_EACH (i, PARTS) {
		const i16v right = min16(span.right[i], splat16(columns));
		const i16v filled = span.left[i] < right;

		span.left[i] = (span.left[i] & filled) | (splat16(columns) & ~filled);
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
	const struct span span = load_span(stored, acc->columns);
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

static TARGET void turn_list_to_bits(struct fbl_accumulator *acc, int32_t y)
{
	const struct fbl_listed_span *items = acc->memory->spans.items;
	struct fbl_older_spans *older = &acc->older[y];

	if (!acc->all_bits && !acc->failed)
		acc->all_bits = calloc(acc->all_blocks, sizeof(*acc->all_bits));
	if (!acc->all_bits)
		return;
	older->extent = (struct fbl_extent){ INT32_MAX, -1 };
	for (; older->list; older->list = items[older->list - 1].next)
		add_bits(acc, y, &items[older->list - 1].span);
	older->count++;
}

static TARGET FBL_NOINLINE void retire_latest(struct fbl_accumulator *acc, int32_t y)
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
		acc->failed = true;
	}
}

/* Adds a normalised span to pixel row y. */
SIMD void gather(struct fbl_accumulator *acc, int32_t y, const struct span *span, int32_t columns)
{
	struct fbl_stored_span *const stored = &acc->latest[y];
	struct span both = load_span(stored, columns);
	const struct span common = intersect(both, span);
	i16v apart = splat16(0);

	FOR_EACH (i, PARTS) {
		apart |= (common.left[i] > common.right[i]) & (common.right[i] > 0);
		both.left[i] = min16(both.left[i], span->left[i]);
		both.right[i] = max16(both.right[i], span->right[i]);
	}
	if (any(apart)) {
		retire_latest(acc, y);
		both = *span;
	}
	store_span(stored, &both, columns);
}

static FBL_INLINE void use_rows(struct fbl_accumulator *acc, int32_t first, int32_t end)
{
	acc->first = fbl_min(acc->first, first);
	acc->end = fbl_max(acc->end, end);
}

#endif
