/* From a row's spans to its pixels. */
#ifndef FBL_KERNEL_SCAN_ROWS_H
#define FBL_KERNEL_SCAN_ROWS_H

#include "lib/kernel/scan/blocks.h"
#include "lib/kernel/scan/spans.h"

/* From this many pixels, it pays to look for a span's fully covered middle. */
#define WIDE_SPAN 24

/* Paints fully covered pixels from `x`, at least 16 of them. Returns where it stopped. */
SIMD int32_t paint_whole(struct painter *painter, ptrdiff_t row, int32_t x, int32_t end)
{
	const struct fbl_rop *rop = painter->paint->rop;
	const ptrdiff_t step = painter->right;

	if (painter->last_queued < 0) {
		fbl_paint_span(painter->paint->target, rop, row + x * step, step, end - x);
	} else if (rop->op == FBL_MODE_COPY) {
		const u32v pixels =
			(u32v){ 0 } + htole32(step == 2 ? rop->pixel * 0x10001 : rop->pixel);
		uint8_t *const last = painter->pixels + (row + end * step - VECTOR_BYTES);

		for (uint8_t *at = painter->pixels + (row + x * step); at < last;
		     at += VECTOR_BYTES)
			*(u32v *)at = pixels;
		*(u32v *)last = pixels;
	} else {
		for (; x + FBL_BLOCK <= end; x += FBL_BLOCK)
			paint_block(painter, row, x, (fbl_u16x8){ 0 } + 255);
		return x;
	}
	return end;
}

SIMD void paint_span(struct painter *painter, ptrdiff_t row, const struct span *span,
		     struct fbl_extent extent)
{
	int32_t x = extent.first;

	if (extent.last - x >= WIDE_SPAN) {
		const int32_t whole_end = lowest_of(span->right) >> FBL_SAMPLE_BITS;

		for (const int32_t left = highest_of(span->left);
		     x * FBL_SAMPLES < left && x <= extent.last; x += FBL_BLOCK)
			paint_block(painter, row, x,
				    coverage_of(count_samples(span, x * FBL_SAMPLES)));
		if (whole_end - x >= 2 * FBL_BLOCK)
			x = paint_whole(painter, row, x, whole_end);
	}
	for (; x <= extent.last; x += FBL_BLOCK)
		paint_block(painter, row, x, coverage_of(count_samples(span, x * FBL_SAMPLES)));
}

/* Paints pixels `first` to `last` from their bits, and clears those. */
SIMD void paint_bits(struct painter *painter, ptrdiff_t row, struct fbl_block_bits *bits,
		     struct fbl_extent extent)
{
	for (int32_t x = extent.first; x <= extent.last; x += FBL_BLOCK, bits++) {
		paint_block(painter, row, x, coverage_of(count_bits(bits)));
		FOR_EACH (i, (int32_t)(sizeof(*bits) / VECTOR_BYTES))
			((i16v *)bits)[i] = splat16(0);
	}
}

struct placed_span {
	const struct fbl_stored_span *stored;
	struct fbl_extent extent;
};

/* Spans that share pixels may share samples too, so their union is taken bit by bit. */
SIMD void paint_overlapping(const struct fbl_accumulator *acc, struct painter *painter,
			    ptrdiff_t row, const struct placed_span *placed,
			    const struct placed_span *end, struct fbl_extent all)
{
	for (; placed < end; placed++) {
		struct span span = load_span(placed->stored);

		FOR_EACH (i, PARTS) {
			span.left[i] -= splat16(all.first * FBL_SAMPLES);
			span.right[i] =
				max16(span.right[i] - splat16(all.first * FBL_SAMPLES), splat16(0));
		}
		set_bits(acc->bits, &span, placed->extent.first - all.first,
			 placed->extent.last - all.first);
	}
	paint_bits(painter, row, acc->bits, all);
}

/* Lists a row's spans from left to right, up to `end`. The newest is likely to be the last. */
SIMD struct placed_span *sort_spans(const struct fbl_accumulator *acc, int32_t y,
				    struct placed_span *end)
{
	const struct fbl_listed_span *const items = acc->memory->spans.items;
	const struct fbl_stored_span *stored = &acc->latest[y];
	uint32_t list = acc->older[y].list;

	for (struct placed_span *first = end - 1;; first--) {
		const struct span span = load_span(stored);
		const struct fbl_extent extent = extent_of(&span);
		struct placed_span *at = first;

		for (; at + 1 < end && at[1].extent.first < extent.first; at++)
			at[0] = at[1];
		*at = (struct placed_span){ stored, extent };
		if (!list)
			return first;
		stored = &items[list - 1].span;
		list = items[list - 1].next;
	}
}

SIMD void paint_listed(const struct fbl_accumulator *acc, struct painter *painter, ptrdiff_t row,
		       int32_t y)
{
	struct placed_span spans[MAX_LISTED + 1], *const end = spans + MAX_LISTED + 1;

	for (const struct placed_span *first = sort_spans(acc, y, end), *next; first < end;
	     first = next) {
		const struct span span = load_span(first->stored);
		struct fbl_extent all = first->extent;

		for (next = first + 1; next < end && next->extent.first <= all.last; next++)
			all.last = fbl_max(all.last, next->extent.last);
		if (next == first + 1)
			paint_span(painter, row, &span, all);
		else
			paint_overlapping(acc, painter, row, first, next, all);
	}
}

SIMD void paint_several(struct fbl_accumulator *acc, struct painter *painter, ptrdiff_t row,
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
	(void)take_lanes(acc->latest[y].inverse_left, acc->latest[y].right);
}

static TARGET void paint_spans(struct fbl_accumulator *acc)
{
	struct block queue[QUEUE_LENGTH];
	struct painter painter = painter_for(&acc->paint, acc->sink.clip, queue);

	for (int32_t y = acc->first; y < acc->end; y++) {
		const ptrdiff_t row = painter.origin + y * painter.down;

		if (acc->older[y].count > 0) {
			paint_several(acc, &painter, row, y);
		} else {
			const struct span span =
				take_lanes(acc->latest[y].inverse_left, acc->latest[y].right);

			paint_span(&painter, row, &span, extent_of(&span));
		}
	}
	flush_blocks(&painter);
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

SIMD void fill_rows_as(const struct fbl_accumulator *acc, struct fbl_open_rows open,
		       struct entries entries, size_t bytes)
{
	const struct fbl_target *target = acc->paint.target;
	const ptrdiff_t step = bytes ? (ptrdiff_t)bytes : target->right, down = target->down;
	const int32_t top = entries.first * FBL_SAMPLES,
		      bottom = fbl_min(entries.end * FBL_SAMPLES, acc->rows);
	const int32_t columns = acc->columns;
	uint8_t *const pixels = target->surface.pixels;
	uint8_t pair[8];

	fbl_store(pair, acc->paint.rop->pixel, bytes);
	fbl_store(pair + bytes, acc->paint.rop->pixel, bytes);
	for (ptrdiff_t y = top, row = acc->corner + top * down; y < bottom; y++, row += down) {
		const int32_t left = open.inverse_left[y] ^ INT16_MAX;
		const int32_t count = fbl_min(open.right[y], columns) - left;

		if (bytes && count >= 2 && count <= 8)
			fill_short(pixels + (row + left * step), count, pair, bytes);
		else if (count > 0)
			fbl_paint_span(target, acc->paint.rop, row + left * step, step, count);
	}
}

/* Without anti-aliasing each lane is a row of pixels, which can be painted at once. */
static TARGET void fill_rows(struct fbl_accumulator *acc, struct fbl_open_rows open,
			     struct entries entries)
{
	const struct fbl_target *target = acc->paint.target;
	const bool stores =
		acc->paint.rop->op == FBL_MODE_COPY && target->right == (ptrdiff_t)target->bytes;

	if (entries.first >= entries.end)
		return;
	FBL_BY_ANY_SIZE(stores ? target->bytes : 0, fill_rows_as, acc, open, entries);
	for (int32_t i = entries.first; i < entries.end; i++)
		(void)take_open(open, i);
}

#endif
