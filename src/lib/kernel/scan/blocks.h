/* Painting blocks of pixels through their coverage. */
#ifndef FBL_KERNEL_SCAN_BLOCKS_H
#define FBL_KERNEL_SCAN_BLOCKS_H

#include "lib/kernel/scan/vectors.h"

/* Blocks wait here while their pixels are fetched, and are then blended in one tight loop. */
#define QUEUE_LENGTH 64

struct block {
	fbl_u16x8 coverage;
	uint8_t *at;
};

/* A copy of what the loops need, which a store to a pixel cannot alias. */
struct painter {
	const struct fbl_paint_target *paint;

	uint8_t *pixels;
	ptrdiff_t origin, right, down; /* `origin` is the position of pixel (0, 0) of the box */
	int32_t width;		       /* from there to the end of the clip */
	int32_t last_queued;	       /* the last x at which a block can be blended in place */
	struct block *queue, *next;
};

static FBL_INLINE bool can_blend(const struct fbl_rop *rop)
{
	return HAS_VECTORS && rop->blender != FBL_BLENDER_ANY && rop->mode != FBL_MODE_XOR &&
	       rop->mode != FBL_MODE_ADD;
}

static FBL_INLINE struct painter painter_for(const struct fbl_paint_target *paint,
					     struct fbl_box box, struct block queue[QUEUE_LENGTH])
{
	const struct fbl_target *target = paint->target;
	const struct fbl_rop *rop = paint->rop;
	const bool in_place = can_blend(rop) && target->right == (ptrdiff_t)target->bytes &&
			      target->bytes % 2 == 0;
	const int32_t width = paint->last_x - box.x0 + 1;

	return (struct painter){
		.paint = paint,
		.pixels = target->surface.pixels,
		.origin = fbl_position(target, box.x0, box.y0),
		.right = target->right,
		.down = target->down,
		.width = width,
		.last_queued = in_place ? width - FBL_BLOCK : -1,
		.queue = queue,
		.next = queue,
	};
}

/* (product + 127) / 255 */
SIMD fbl_u16x8 over_255(fbl_u16x8 product)
{
	return (product + 128 + ((product + 128) >> 8)) >> 8;
}

SIMD fbl_u16x8 mix_channel(fbl_u16x8 old, uint32_t channel, fbl_u16x8 weights)
{
	return over_255((uint16_t)(channel & 255) * weights + old * (255 - weights));
}

SIMD void blend_565(uint8_t *at, fbl_u16x8 weights, const struct fbl_rop *rop)
{
	const bool swaps_bytes =
		(rop->blender == FBL_BLENDER_565_BE) == (BYTE_ORDER == LITTLE_ENDIAN);
	const uint32_t channels = rop->channels;
	fbl_u16x8 words;

	memcpy(&words, at, sizeof(words));
	if (swaps_bytes)
		words = words << 8 | words >> 8;

	/* Multiplying by 33 or 65 repeats a channel's top bits below it. */
	const fbl_u16x8 high = mix_channel((words >> 11) * 33 >> 2, channels >> 16, weights);
	const fbl_u16x8 middle = mix_channel((words >> 5 & 63) * 65 >> 4, channels >> 8, weights);
	const fbl_u16x8 low = mix_channel((words & 31) * 33 >> 2, channels, weights);

	words = high >> 3 << 11 | middle >> 2 << 5 | low >> 3;
	if (swaps_bytes)
		words = words << 8 | words >> 8;
	memcpy(at, &words, sizeof(words));
}

SIMD void blend_each(const struct block *block, const struct block *end, struct fbl_rop rop,
		     bool is_565, bool is_opaque)
{
	for (; block < end; block++) {
		const fbl_u16x8 weights =
			is_opaque ? block->coverage
				  : over_255(block->coverage * (uint16_t)rop.opacity);

		if (is_565)
			blend_565(block->at, weights, &rop);
		else
			blend_bytes(block->at, block->coverage, weights, rop.channels, rop.padding);
	}
}

/* Of 16-bit pixels if the target has those, and else of 4-byte ones. */
static TARGET FBL_NOINLINE void blend_blocks(const struct fbl_paint_target *paint,
					     const struct block *block, const struct block *end)
{
	if (paint->target->bytes == 2)
		blend_each(block, end, *paint->rop, true, paint->rop->opacity == 255);
	else if (paint->rop->opacity == 255)
		blend_each(block, end, *paint->rop, false, true);
	else
		blend_each(block, end, *paint->rop, false, false);
}

/* For pixels of another size, or in a column of the buffer, or fewer than a block. */
SIMD void blend_copy(const struct fbl_paint_target *paint, uint8_t *at, int32_t count,
		     fbl_u16x8 coverage, size_t bytes)
{
	const size_t size = bytes == 2 ? 2 : 4;
	const ptrdiff_t right = paint->target->right;
	uint8_t copy[FBL_BLOCK * 4] = { 0 };
	const struct block block = { coverage, copy };

	for (int32_t i = 0; i < count; i++)
		fbl_store(copy + (size_t)i * size, fbl_load(at + i * right, bytes), size);
	blend_each(&block, &block + 1, *paint->rop, bytes == 2, paint->rop->opacity == 255);
	for (int32_t i = 0; i < count; i++)
		fbl_store(at + i * right, fbl_load(copy + (size_t)i * size, size), bytes);
}

static TARGET FBL_NOINLINE void paint_any_block(const struct fbl_paint_target *paint, ptrdiff_t at,
						int32_t count, fbl_u16x8 coverage)
{
	const struct fbl_target *target = paint->target;

	if (can_blend(paint->rop))
		FBL_BY_SIZE(target->bytes, blend_copy, paint, target->surface.pixels + at, count,
			    coverage);
	else
		for (int32_t i = 0; i < count; i++)
			if (coverage[i] > 0)
				fbl_paint_partial(target, paint->rop, at + i * target->right,
						  coverage[i]);
}

SIMD void flush_blocks(struct painter *painter)
{
	if (painter->next > painter->queue)
		blend_blocks(painter->paint, painter->queue, painter->next);
	painter->next = painter->queue;
}

/* `row` is the position of the row's pixel 0. */
SIMD void paint_block(struct painter *painter, ptrdiff_t row, int32_t x, fbl_u16x8 coverage)
{
	const ptrdiff_t at = row + x * painter->right;

	if (__builtin_expect(x > painter->last_queued, 0)) {
		paint_any_block(painter->paint, at, fbl_min(painter->width - x, FBL_BLOCK),
				coverage);
		return;
	}
	fbl_prefetch(painter->pixels, at);
	fbl_prefetch(painter->pixels, at + 4 * FBL_BLOCK - 1);
	painter->next->coverage = coverage;
	painter->next->at = painter->pixels + at;
	if (__builtin_expect(++painter->next == painter->queue + QUEUE_LENGTH, 0))
		flush_blocks(painter);
}

/* As fbl_coverage_of() gives it. */
SIMD fbl_u16x8 coverage_of(fbl_u16x8 samples)
{
	return samples - ((samples + 127) >> 8);
}

SIMD fbl_u16x8 load_coverage(const uint8_t *bytes)
{
	uint8_t block __attribute__((vector_size(FBL_BLOCK)));

	memcpy(&block, bytes, FBL_BLOCK);
	return __builtin_convertvector(block, fbl_u16x8);
}

/* Turns bytes of 0 or 1 into bits, and clears them. `count` is a multiple of 8. */
static FBL_INLINE uint64_t take_flags(uint8_t *flags, int32_t count)
{
	uint64_t bits = 0, word;

	for (int32_t i = 0; i < count; i += 8) {
		memcpy(&word, flags + i, 8);
		memset(flags + i, 0, 8);

		/* The product has byte n's bit at 56 + n. */
		bits |= le64toh(word) * 0x0102040810204080 >> 56 << i;
	}
	return bits;
}

static TARGET void paint_alpha(const struct fbl_paint_target *paint,
			       const struct fbl_alpha_mask *mask)
{
	struct block queue[QUEUE_LENGTH];
	struct painter painter = painter_for(paint, mask->box, queue);
	const int32_t blocks = (int32_t)mask->stride / FBL_BLOCK;

	for (int32_t y = 0; y <= mask->box.y1 - mask->box.y0; y++) {
		uint8_t *const coverage = mask->coverage + y * mask->stride;
		uint8_t *const touched = mask->touched + (ptrdiff_t)y * blocks;

		for (int32_t first = 0; first < blocks; first += 64) {
			for (uint64_t bits =
				     take_flags(touched + first, fbl_min(blocks - first, 64));
			     bits; bits &= bits - 1) {
				const int32_t x = (first + __builtin_ctzll(bits)) * FBL_BLOCK;

				paint_block(&painter, painter.origin + y * painter.down, x,
					    load_coverage(coverage + x));
				memset(coverage + x, 0, FBL_BLOCK);
			}
		}
	}
	flush_blocks(&painter);
}

static TARGET void paint_coverage(const struct fbl_paint_target *paint, struct fbl_box box,
				  const uint8_t *coverage, size_t stride)
{
	struct block queue[QUEUE_LENGTH];
	struct painter painter = painter_for(paint, box, queue);
	const int32_t width = box.x1 - box.x0 + 1;

	for (int32_t y = 0; y <= box.y1 - box.y0; y++, coverage += stride) {
		const ptrdiff_t row = painter.origin + y * painter.down;
		uint8_t rest[FBL_BLOCK] = { 0 };
		int32_t x = 0;

		for (; x + FBL_BLOCK <= width; x += FBL_BLOCK)
			paint_block(&painter, row, x, load_coverage(coverage + x));
		if (x < width)
			paint_block(&painter, row, x,
				    load_coverage(memcpy(rest, coverage + x, (size_t)(width - x))));
	}
	flush_blocks(&painter);
}

#endif
