/* From a row's spans to its pixels. */
#ifndef FBL_KERNEL_SCAN_ROWS_H
#define FBL_KERNEL_SCAN_ROWS_H

#include "lib/kernel/scan/blocks.h"
#include "lib/kernel/scan/spans.h"

/* From this many pixels, it pays to look for a span's fully covered middle. */
#define WIDE_SPAN 24

SIMD void paint_whole(const struct painter *painter, ptrdiff_t row, int32_t x, int32_t end)
{
	const struct fbl_paint_target *paint = painter->paint;

	if (paint->rop->op == FBL_MODE_BLEND && painter->kind != BLOCK_OTHER)
		for (; x < end; x += FBL_BLOCK)
			paint_block(painter, row, x, (fbl_u16x8){ 0 } + 255);
	else
		fbl_paint_span(paint->target, paint->rop, row + x * painter->right, painter->right,
			       end - x);
}

SIMD void paint_span(const struct painter *painter, ptrdiff_t row, const struct span *span,
		     struct fbl_extent extent)
{
	int32_t x = extent.first;

	if (extent.last - x >= WIDE_SPAN) {
		const int32_t whole_end = lowest_of(span->right) >> FBL_SAMPLE_BITS;

		for (const int32_t left = highest_of(span->left);
		     x * FBL_SAMPLES < left && x <= extent.last; x += FBL_BLOCK)
			paint_block(painter, row, x,
				    coverage_of(count_samples(span, x * FBL_SAMPLES)));

		const int32_t whole = (whole_end - x) & -FBL_BLOCK;

		if (whole > 0) {
			paint_whole(painter, row, x, x + whole);
			x += whole;
		}
	}
	for (; x <= extent.last; x += FBL_BLOCK)
		paint_block(painter, row, x, coverage_of(count_samples(span, x * FBL_SAMPLES)));
}

/* Paints pixels `first` to `last` from their bits, and clears those. */
SIMD void paint_bits(const struct painter *painter, ptrdiff_t row, struct fbl_block_bits *bits,
		     struct fbl_extent extent)
{
	for (int32_t x = extent.first; x <= extent.last; x += FBL_BLOCK, bits++) {
		paint_block(painter, row, x, coverage_of(count_bits(bits)));
		FOR_EACH (i, (int32_t)(sizeof(*bits) / VECTOR_BYTES))
			((i16v *)bits)[i] = splat16(0);
	}
}

/* A row's spans with their extents. */
struct placed_spans {
	const struct fbl_stored_span *stored[MAX_LISTED + 1];
	int32_t first[MAX_LISTED + 1], last[MAX_LISTED + 1];
};

/* Spans that share pixels may share samples too, so their union is taken bit by bit. */
SIMD void paint_overlapping(const struct fbl_accumulator *acc, const struct painter *painter,
			    ptrdiff_t row, const struct placed_spans *spans, int32_t from,
			    int32_t to, struct fbl_extent all)
{
	for (int32_t n = from; n < to; n++) {
		struct span span = load_span(spans->stored[n], acc->columns);

		FOR_EACH (i, PARTS) {
			span.left[i] -= splat16(all.first * FBL_SAMPLES);
			span.right[i] =
				max16(span.right[i] - splat16(all.first * FBL_SAMPLES), splat16(0));
		}
		set_bits(acc->bits, &span, spans->first[n] - all.first, spans->last[n] - all.first);
	}
	paint_bits(painter, row, acc->bits, all);
}

/* Lists a row's spans from left to right, and counts them. */
SIMD int32_t sort_spans(const struct fbl_accumulator *acc, int32_t y, struct placed_spans *spans)
{
	const struct fbl_stored_span *stored = &acc->latest[y];
	uint32_t list = acc->older[y].list;

	for (int32_t count = 0;; count++) {
		const struct span span = load_span(stored, acc->columns);
		const struct fbl_extent extent = extent_of(&span);
		int32_t at = count;

		for (; at > 0 && spans->first[at - 1] > extent.first; at--) {
			spans->stored[at] = spans->stored[at - 1];
			spans->first[at] = spans->first[at - 1];
			spans->last[at] = spans->last[at - 1];
		}
		spans->stored[at] = stored;
		spans->first[at] = extent.first;
		spans->last[at] = extent.last;
		if (!list)
			return count + 1;
		stored = &acc->memory->spans.items[list - 1].span;
		list = acc->memory->spans.items[list - 1].next;
	}
}

SIMD void paint_listed(const struct fbl_accumulator *acc, const struct painter *painter,
		       ptrdiff_t row, int32_t y)
{
	struct placed_spans spans;
	const int32_t count = sort_spans(acc, y, &spans);

	for (int32_t first = 0, next = 1; first < count; first = next++) {
		const struct span span = load_span(spans.stored[first], acc->columns);
		struct fbl_extent all = { spans.first[first], spans.last[first] };

		for (; next < count && spans.first[next] <= all.last; next++)
			all.last = fbl_max(all.last, spans.last[next]);
		if (next == first + 1)
			paint_span(painter, row, &span, all);
		else
			paint_overlapping(acc, painter, row, &spans, first, next, all);
	}
}

SIMD void paint_several(struct fbl_accumulator *acc, const struct painter *painter, ptrdiff_t row,
			int32_t y)
{
	struct fbl_older_spans *older = &acc->older[y];

	if (older->count > MAX_LISTED) {
		add_bits(acc, y, &acc->latest[y]);

		const int32_t block = older->extent.first / FBL_BLOCK;

		paint_bits(painter, row, acc->all_bits + (size_t)y * acc->blocks + block,
			   (struct fbl_extent){ block * FBL_BLOCK, older->extent.last });
	} else {
		paint_listed(acc, painter, row, y);
	}
	*older = (struct fbl_older_spans){ 0 };
	(void)take_span(&acc->latest[y], 0);
}

static TARGET void paint_spans(struct fbl_accumulator *acc)
{
	const struct painter painter = painter_for(&acc->paint, acc->sink.clip);
	const int32_t columns = acc->columns;

	for (int32_t y = acc->first; y < acc->end; y++) {
		const ptrdiff_t row = painter.origin + y * painter.down;

		if (acc->older[y].count > 0) {
			paint_several(acc, &painter, row, y);
		} else {
			const struct span span = take_span(&acc->latest[y], columns);

			paint_span(&painter, row, &span, extent_of(&span));
		}
	}
}

/* Four stores of two pixels cover any run of 2 to 8, with no branch on its length. */
static FBL_INLINE void fill_short(uint8_t *at, int32_t count, const uint8_t *pair, size_t bytes)
{
	const size_t last = (size_t)count - 2;

	memcpy(at, pair, 2 * bytes);
	memcpy(at + (size_t)fbl_min(count - 2, 2) * bytes, pair, 2 * bytes);
	memcpy(at + (size_t)fbl_min(count - 2, 4) * bytes, pair, 2 * bytes);
	memcpy(at + last * bytes, pair, 2 * bytes);
}

static FBL_INLINE void fill_lanes_as(const struct fbl_paint_target *paint, ptrdiff_t row,
				     const int16_t *left, const int16_t *right, size_t bytes)
{
	const struct fbl_target *target = paint->target;
	const ptrdiff_t step = bytes ? (ptrdiff_t)bytes : target->right, down = target->down;
	uint8_t *const pixels = target->surface.pixels;
	uint8_t pair[8];

	fbl_store(pair, paint->rop->pixel, bytes);
	fbl_store(pair + bytes, paint->rop->pixel, bytes);
	for (int32_t i = 0; i < FBL_SAMPLES; i++, row += down) {
		const int32_t count = right[i] - left[i];

		if (bytes && count >= 2 && count <= 8)
			fill_short(pixels + (row + left[i] * step), count, pair, bytes);
		else if (count > 0)
			fbl_paint_span(target, paint->rop, row + left[i] * step, step, count);
	}
}

/* Without anti-aliasing each lane is a row of pixels, which can be painted at once. */
static TARGET FBL_NOINLINE void fill_lanes(const struct fbl_accumulator *acc, int32_t entry,
					   const struct span *span)
{
	const struct fbl_paint_target *paint = &acc->paint;
	const struct fbl_target *target = paint->target;
	const ptrdiff_t row = acc->corner + target->down * entry * FBL_SAMPLES;
	const bool stores =
		paint->rop->op == FBL_MODE_COPY && target->right == (ptrdiff_t)target->bytes;
	int16_t left[FBL_SAMPLES], right[FBL_SAMPLES];

	memcpy(left, span->left, sizeof(left));
	memcpy(right, span->right, sizeof(right));
	for (int32_t i = acc->rows - entry * FBL_SAMPLES; i < FBL_SAMPLES; i++)
		right[i] = 0;
	FBL_BY_ANY_SIZE(stores ? target->bytes : 0, fill_lanes_as, paint, row, left, right);
}

#endif
