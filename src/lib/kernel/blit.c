/*
 * A blit goes along the rows of the destination's buffer. Like formats are copied as they are.
 * Any other source is fetched as ARGB8888, a piece at a time, and combined with the destination.
 */
#include "lib/kernel/blit.h"

#include <stdlib.h>

#include "lib/kernel/kernel.h"

#define OPAQUE UINT32_C(0xff000000)
#define PIECE 512

/* A blit, with the choices that hold for all of its rows. */
struct blitter {
	struct fbl_blit blit;
	struct fbl_target to, from;
	ptrdiff_t step; /* in the source, along a row of the destination */
	enum fbl_mode op;
	uint32_t to_fourcc, from_fourcc;
	uint32_t padding; /* of the destination */
	bool is_plain;	  /* neither mono nor dithered */
	bool is_alike;	  /* pixels are copied without conversion */
};

static enum fbl_mode op_for(const struct fbl_rop *rop, const struct fbl_layout *from)
{
	return rop->mode == FBL_MODE_BLEND && !from->alpha.length ? FBL_MODE_COPY : rop->mode;
}

bool fbl_blit_reads(const struct fbl_rop *rop, const struct fbl_layout *from)
{
	return op_for(rop, from) != FBL_MODE_COPY;
}

static bool is_argb(uint32_t fourcc)
{
	return fourcc == FBL_FORMAT_ARGB8888 || fourcc == FBL_FORMAT_XRGB8888;
}

static struct blitter blitter_for(const struct fbl_blit *blit)
{
	const struct fbl_rotation none = { 0 };
	struct blitter blitter = {
		.blit = *blit,
		.to = fbl_target_for(&blit->to.surface, &none, blit->kernel),
		.from = fbl_target_for(&blit->from.surface, &none, blit->kernel),
		.op = op_for(blit->rop, blit->from.layout),
		.to_fourcc = fbl_layout_fourcc(blit->to.layout),
		.from_fourcc = fbl_layout_fourcc(blit->from.layout),
		.padding = blit->rop->packer->ones & ~fbl_used_bits(blit->to.layout),
		.is_plain = !blit->rop->is_mono && !blit->rop->dither,
	};

	blitter.step = fbl_position(&blitter.from, blit->right.x, blit->right.y);
	blitter.is_alike = blitter.op == FBL_MODE_COPY && !blit->rop->is_mono &&
			   fbl_layouts_equal(blit->to.layout, blit->from.layout);
	return blitter;
}

static bool is_contiguous(const struct blitter *blitter)
{
	return blitter->from.bytes && blitter->step == (ptrdiff_t)blitter->from.bytes;
}

/* Surfaces come by value: a store to a pixel might alias them, and force a reload. */
static FBL_INLINE void copy_pixels(struct fbl_target to, ptrdiff_t at, struct fbl_surface from,
				   ptrdiff_t source, ptrdiff_t step, int32_t count,
				   uint32_t padding, size_t bytes)
{
	for (; count > 0; count--, at += to.right, source += step)
		fbl_put(&to.surface, at, fbl_get(&from, source, bytes) | padding, bytes);
}

static void copy_row(const struct blitter *blitter, ptrdiff_t at, ptrdiff_t source, int32_t count)
{
	const struct fbl_target *to = &blitter->to;
	const struct fbl_surface *from = &blitter->from.surface;

	if (is_contiguous(blitter) && !blitter->padding)
		memmove(to->surface.pixels + at, from->pixels + source, (size_t)count * to->bytes);
	else if (is_contiguous(blitter) && to->bytes != 3)
		to->kernel->blit->copy(to->surface.pixels + at, from->pixels + source,
				       (size_t)count, to->bytes, blitter->padding);
	else
		FBL_BY_ANY_SIZE(to->bytes, copy_pixels, *to, at, *from, source, blitter->step,
				count, blitter->padding);
}

static FBL_INLINE void unpack_pixels(const struct blitter *blitter, ptrdiff_t source, int32_t count,
				     uint8_t *argb, size_t bytes)
{
	const struct fbl_surface from = blitter->from.surface;
	const struct fbl_layout *layout = blitter->blit.from.layout;
	const bool unpacks = !is_argb(blitter->from_fourcc);
	const uint32_t alpha = layout->alpha.length ? 0 : OPAQUE;
	const ptrdiff_t step = blitter->step;
	uint32_t last = 0, color = fbl_unpack(layout, last);

	for (; count > 0; count--, source += step, argb += 4) {
		const uint32_t pixel = fbl_get(&from, source, bytes);

		if (unpacks && pixel != last)
			color = fbl_unpack(layout, pixel);
		last = pixel;
		fbl_store(argb, unpacks ? color : pixel | alpha, 4);
	}
}

/* Returns false if no vector loop serves the destination. They assume a little-endian CPU. */
static bool combine_vectors(const struct blitter *blitter, ptrdiff_t at, const uint8_t *argb,
			    size_t count)
{
	const struct fbl_blit_loops *loops = blitter->to.kernel->blit;
	const bool is_565 = (blitter->to_fourcc & ~FBL_FORMAT_BE) == FBL_FORMAT_RGB565;
	const bool blends = blitter->op == FBL_MODE_BLEND;

	if (BYTE_ORDER != LITTLE_ENDIAN || !blitter->is_plain || blitter->op == FBL_MODE_XOR ||
	    !(is_565 || is_argb(blitter->to_fourcc)))
		return false;

	uint8_t *to = blitter->to.surface.pixels + at;

	if (is_565)
		(blends ? loops->blend_565 : loops->copy_565)(to, argb, count,
							      blitter->to_fourcc & FBL_FORMAT_BE);
	else if (blends)
		loops->blend_8888(to, argb, count, blitter->padding);
	else
		loops->copy(to, argb, count, 4, blitter->padding);
	return true;
}

static FBL_INLINE void combine_pixels(const struct blitter *blitter, int32_t x, int32_t y,
				      const uint8_t *argb, int32_t count, size_t bytes)
{
	const struct fbl_surface to = blitter->to.surface;
	const struct fbl_rop rop = *blitter->blit.rop;
	const struct fbl_layout *layout = rop.packer->layout;
	const enum fbl_mode op = blitter->op;

	for (const int32_t end = x + count; x < end; x++, argb += 4) {
		const ptrdiff_t at = fbl_position(&blitter->to, x, y);
		uint32_t color = fbl_load(argb, 4), pixel;

		if (rop.is_mono)
			color = op == FBL_MODE_BLEND && color >> 24 < 128
					? 0
					: fbl_mono(color | OPAQUE);
		if (op == FBL_MODE_BLEND && !color)
			continue;
		if (op == FBL_MODE_BLEND && color < OPAQUE)
			color = fbl_over(fbl_unpack(layout, fbl_get(&to, at, bytes)), color);

		if (op == FBL_MODE_XOR)
			pixel = fbl_get(&to, at, bytes) ^ rop.packer->ones ^
				fbl_packer_pack(rop.packer, color | OPAQUE);
		else if (rop.dither)
			pixel = fbl_pack_dithered(layout, color,
						  fbl_dither_threshold(rop.dither, x, y));
		else if (color < OPAQUE && layout->alpha.length)
			pixel = fbl_pack_premultiplied(layout, color);
		else
			pixel = fbl_packer_pack(rop.packer, color | OPAQUE);
		fbl_put(&to, at, pixel, bytes);
	}
}

static void combine(const struct blitter *blitter, int32_t x, int32_t y, const uint8_t *argb,
		    int32_t count)
{
	if (!combine_vectors(blitter, fbl_position(&blitter->to, x, y), argb, (size_t)count))
		FBL_BY_ANY_SIZE(blitter->to.bytes, combine_pixels, blitter, x, y, argb, count);
}

/* Whether the source's own rows serve as ARGB8888. Padding must not be taken for alpha. */
static bool needs_no_fetch(const struct blitter *blitter)
{
	return is_contiguous(blitter) && is_argb(blitter->from_fourcc) &&
	       (blitter->blit.from.layout->alpha.length || !blitter->blit.to.layout->alpha.length);
}

static void blit_row(const struct blitter *blitter, int32_t row)
{
	const struct fbl_blit *blit = &blitter->blit;
	const struct fbl_box box = blit->to.box;
	const int32_t y = box.y0 + row, width = box.x1 - box.x0 + 1;
	const ptrdiff_t source = fbl_position(&blitter->from, blit->start.x + row * blit->down.x,
					      blit->start.y + row * blit->down.y);
	uint8_t argb[4 * PIECE];

	if (blitter->is_alike) {
		copy_row(blitter, fbl_position(&blitter->to, box.x0, y), source, width);
	} else if (needs_no_fetch(blitter)) {
		combine(blitter, box.x0, y, blit->from.surface.pixels + source, width);
	} else {
		for (int32_t done = 0; done < width; done += PIECE) {
			const int32_t count = fbl_min(width - done, PIECE);

			FBL_BY_ANY_SIZE(blitter->from.bytes, unpack_pixels, blitter,
					source + done * blitter->step, count, argb);
			combine(blitter, box.x0 + done, y, argb, count);
		}
	}
}

static void blit_rows(const struct blitter *blitter, bool upwards)
{
	const int32_t last = blitter->blit.to.box.y1 - blitter->blit.to.box.y0;

	for (int32_t row = 0; row <= last; row++)
		blit_row(blitter, upwards ? last - row : row);
}

static const uint8_t *first_byte(const struct fbl_blit_side *side)
{
	return fbl_surface_row(&side->surface, side->box.y0) +
	       (size_t)side->box.x0 * side->surface.bits / 8;
}

static const uint8_t *end_of_row(const struct fbl_blit_side *side, int32_t y)
{
	return fbl_surface_row(&side->surface, y) +
	       fbl_row_bytes(side->box.x1 + 1, side->surface.bits);
}

static bool starts_before_end(const struct fbl_blit_side *a, const struct fbl_blit_side *b)
{
	return (uintptr_t)first_byte(a) < (uintptr_t)end_of_row(b, b->box.y1);
}

static bool blit_from_copy(struct fbl_blit blit)
{
	const struct fbl_blit_side from = blit.from;
	const uint8_t *first = first_byte(&from);
	const size_t length = (size_t)(end_of_row(&from, from.box.y0) - first);
	const size_t rows = (size_t)(from.box.y1 - from.box.y0) + 1;
	uint8_t *copy = malloc(length * rows);

	if (!copy)
		return false;
	for (size_t row = 0; row < rows; row++)
		memcpy(copy + row * length, first + row * from.surface.stride, length);
	blit.from.surface.pixels = copy;
	blit.from.surface.stride = length;
	blit.start.x -=
		(int32_t)((uint32_t)from.box.x0 * from.surface.bits / 8 * 8 / from.surface.bits);
	blit.start.y -= from.box.y0;

	const struct blitter blitter = blitter_for(&blit);

	blit_rows(&blitter, false);
	free(copy);
	return true;
}

bool fbl_run_blit(const struct fbl_blit *blit)
{
	struct blitter blitter = blitter_for(blit);
	const bool overlaps = starts_before_end(&blit->to, &blit->from) &&
			      starts_before_end(&blit->from, &blit->to);

	if (!overlaps) {
		blit_rows(&blitter, false);
		return true;
	}
	if (!blitter.is_alike || !is_contiguous(&blitter) || blit->right.x != 1 ||
	    blit->to.surface.stride != blit->from.surface.stride)
		return blit_from_copy(*blit);

	/* Scrolling: memmove() each row before it is overwritten, and its padding bits with it. */
	blitter.padding = 0;
	blit_rows(&blitter, (uintptr_t)first_byte(&blit->to) > (uintptr_t)first_byte(&blit->from));
	return true;
}
