/*
 * Gathering the spans of a shape's pieces. Most touch the latest span of their row in every lane,
 * so that the union is one span again. Only the others are kept apart.
 */
#ifndef FBL_KERNEL_SAMPLER_SPANS_H
#define FBL_KERNEL_SAMPLER_SPANS_H

#include "lib/kernel/sampler/vectors.h"

/* With more spans than this, a row keeps a bit for each sample. That bounds its memory. */
#define MAX_LISTED 48

/* The first and last pixel of a span. */
struct extent {
	int32_t first, last;
};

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
SIMD struct extent extent_of(const struct span *span)
{
	return (struct extent){ lowest_of(span->left) >> FBL_SAMPLE_BITS,
				(highest_of(span->right) - 1) >> FBL_SAMPLE_BITS };
}

SIMD void add_bits(struct fbl_block_bits *bits, const struct span *span)
{
	const struct extent extent = extent_of(span);

	set_bits(bits, span, extent.first, extent.last);
}

static TARGET bool turn_list_to_bits(struct fbl_sampler *sampler, struct fbl_older_spans *older)
{
	const struct fbl_listed_span *items = sampler->memory->spans.items;

	older->bits = calloc((size_t)sampler->columns / FBL_SAMPLES / FBL_BLOCK + 1,
			     sizeof(*older->bits));
	for (; older->bits && older->list; older->list = items[older->list - 1].next) {
		const struct span span = load_span(&items[older->list - 1].span, sampler->columns);

		add_bits(older->bits, &span);
	}
	return older->bits != NULL;
}

static TARGET FBL_NOINLINE void retire_latest(struct fbl_sampler *sampler, int32_t y)
{
	struct fbl_older_spans *older = &sampler->older[y];
	struct fbl_sampler_memory *memory = sampler->memory;

	if (older->count == MAX_LISTED) {
		const struct span span = load_span(&sampler->latest[y], sampler->columns);

		if (older->bits || turn_list_to_bits(sampler, older))
			add_bits(older->bits, &span);
		else
			sampler->failed = true;
	} else if (array_push(&memory->spans,
			      ((struct fbl_listed_span){ sampler->latest[y], older->list }))) {
		older->list = (uint32_t)memory->spans.count;
		older->count++;
	} else {
		sampler->failed = true;
	}
}

/* Adds a normalised span to pixel row y. */
SIMD void gather(struct fbl_sampler *sampler, int32_t y, const struct span *span, int32_t columns)
{
	struct fbl_stored_span *const stored = &sampler->latest[y];
	struct span both = load_span(stored, columns);
	const struct span common = intersect(both, span);
	i16v apart = splat16(0);

	FOR_EACH (i, PARTS) {
		apart |= (common.left[i] > common.right[i]) & (common.right[i] > 0);
		both.left[i] = min16(both.left[i], span->left[i]);
		both.right[i] = max16(both.right[i], span->right[i]);
	}
	if (any(apart)) {
		retire_latest(sampler, y);
		both = *span;
	}
	store_span(stored, &both, columns);
}

static FBL_INLINE void use_rows(struct fbl_sampler *sampler, int32_t first, int32_t end)
{
	sampler->first = fbl_min(sampler->first, first);
	sampler->end = fbl_max(sampler->end, end);
}

#endif
