/*
 * A blit goes along the rows of the destination's buffer. Like formats are copied as they are.
 * Any other source is fetched as ARGB8888, a piece at a time, and combined with the destination.
 */
#include "lib/kernel/blit.h"

#include <stdlib.h>

#include "lib/kernel/kernel.h"

#define OPAQUE UINT32_C(0xff000000)
#define PIECE 512
#define STRIP 128

/* A turned source is read in rows of at least this many pixels, or not in vectors. */
#define TURN_SIDE 32

/* The bytes of a tile, and its greatest width for a quarter turn and a half turn. */
#define TURN_BUFFER (32 << 10)
#define TURN_WIDTH 240
#define FLIP_WIDTH 2048

/* A blit, with the choices that hold for all of its rows. */
struct blitter {
	struct fbl_blit blit;
	struct fbl_target to, from;
	ptrdiff_t step; /* in the source, along a row of the destination */
	enum fbl_mode op;
	uint32_t padding; /* of the destination */
	bool is_plain;	  /* neither mono nor dithered */
	bool is_alike;	  /* pixels are copied without conversion */
};

static enum fbl_mode op_for(const struct fbl_rop *rop, const struct fbl_layout *from)
{
	return rop->mode == FBL_MODE_BLEND && !from->alpha.length ? FBL_MODE_COPY : rop->mode;
}

static bool is_argb(uint32_t fourcc)
{
	return fourcc == FBL_FORMAT_ARGB8888 || fourcc == FBL_FORMAT_XRGB8888;
}

static bool is_alike(const struct fbl_blit *blit)
{
	return op_for(blit->rop, blit->from.layout) == FBL_MODE_COPY && !blit->rop->is_mono &&
	       fbl_layouts_equal(blit->to.layout, blit->from.layout);
}

static uint32_t padding_of(const struct fbl_blit *blit)
{
	const uint32_t ones = blit->rop->packer->ones;

	return ones ? ones & ~fbl_used_bits(blit->to.layout) : 0;
}

static struct blitter blitter_for(const struct fbl_blit *blit)
{
	const struct fbl_rotation none = { 0 };
	struct blitter blitter = {
		.blit = *blit,
		.to = fbl_target_for(&blit->to.surface, &none, blit->kernel),
		.from = fbl_target_for(&blit->from.surface, &none, blit->kernel),
		.op = op_for(blit->rop, blit->from.layout),
		.padding = padding_of(blit),
		.is_plain = !blit->rop->is_mono && !blit->rop->dither,
		.is_alike = is_alike(blit),
	};

	blitter.step = fbl_position(&blitter.from, blit->right.x, blit->right.y);
	return blitter;
}

static bool is_contiguous(const struct blitter *blitter)
{
	return blitter->from.bytes && blitter->step == (ptrdiff_t)blitter->from.bytes;
}

/* The surfaces are copied: a store to a pixel might alias them, and force a reload. */
static FBL_INLINE void copy_pixels(const struct blitter *blitter, ptrdiff_t at, ptrdiff_t source,
				   int32_t count, size_t bytes)
{
	const struct fbl_surface to = blitter->to.surface, from = blitter->from.surface;
	const ptrdiff_t right = bytes ? (ptrdiff_t)bytes : blitter->to.right, step = blitter->step;
	const uint32_t padding = blitter->padding;

#pragma GCC unroll 8
	for (; count > 0; count--, at += right, source += step)
		fbl_put(&to, at, fbl_get(&from, source, bytes) | padding, bytes);
}

static uint8_t *byte_at(const struct fbl_surface *surface, struct fbl_point point)
{
	return fbl_surface_row(surface, point.y) + (size_t)point.x * surface->bits / 8;
}

/* For pixels smaller than a byte: all but the ends of the row move a byte at a time. */
static void copy_bits(const struct blitter *blitter, ptrdiff_t at, ptrdiff_t source, int32_t count)
{
	const struct fbl_surface *surface = &blitter->from.surface;
	const int32_t per_byte = 8 / (int32_t)surface->bits;
	const int32_t head = fbl_min(count, -fbl_packed_point(at).x & (per_byte - 1));
	const int32_t bytes = (count - head) / per_byte, done = head + bytes * per_byte;
	const struct fbl_point start = fbl_packed_point(source + head);
	const uint32_t shift = (uint32_t)start.x * surface->bits % 8;
	uint8_t *to = byte_at(&blitter->to.surface, fbl_packed_point(at + head));
	const uint8_t *from = byte_at(surface, start);

	copy_pixels(blitter, at, source, head, 0);
	if (!shift)
		memcpy(to, from, (size_t)bytes);
	else if (surface->lsb_first)
		for (int32_t i = 0; i < bytes; i++)
			to[i] = (uint8_t)(from[i] >> shift | from[i + 1] << (8 - shift));
	else
		for (int32_t i = 0; i < bytes; i++)
			to[i] = (uint8_t)(from[i] << shift | from[i + 1] >> (8 - shift));
	copy_pixels(blitter, at + done, source + done, count - done, 0);
}

static FBL_INLINE void unpack_pixels(const struct blitter *blitter, ptrdiff_t source, int32_t count,
				     uint8_t *argb, size_t bytes)
{
	const struct fbl_surface from = blitter->from.surface;
	const struct fbl_layout *layout = blitter->blit.from.layout;
	const ptrdiff_t step = blitter->step;
	uint32_t last = 0, color = fbl_unpack(layout, last);

	for (; count > 0; count--, source += step, argb += 4) {
		const uint32_t pixel = fbl_get(&from, source, bytes);

		if (pixel != last)
			color = fbl_unpack(layout, pixel);
		last = pixel;
		fbl_store(argb, color, 4);
	}
}

/* Lays `count` pixels of the source side by side, as ARGB8888. */
static void fetch(const struct blitter *blitter, ptrdiff_t source, int32_t count, uint8_t *argb)
{
	const uint8_t *pixels = blitter->from.surface.pixels;
	const uint32_t alpha = blitter->blit.from.layout->alpha.length ? 0 : OPAQUE;
	const ptrdiff_t step = blitter->step;

	if (!is_argb(blitter->blit.from.fourcc)) {
		FBL_BY_ANY_SIZE(blitter->from.bytes, unpack_pixels, blitter, source, count, argb);
		return;
	}
#pragma GCC unroll 8
	for (; count > 0; count--, source += step, argb += 4)
		fbl_store(argb, fbl_load(pixels + source, 4) | alpha, 4);
}

/* Returns false if no vector loop serves the destination. They assume a little-endian CPU. */
static bool combine_vectors(const struct blitter *blitter, ptrdiff_t at, const uint8_t *argb,
			    size_t count)
{
	const struct fbl_blit_loops *loops = blitter->to.kernel->blit;
	const bool is_565 = (blitter->blit.to.fourcc & ~FBL_FORMAT_BE) == FBL_FORMAT_RGB565;
	const bool blends = blitter->op == FBL_MODE_BLEND;

	if (BYTE_ORDER != LITTLE_ENDIAN || !blitter->is_plain ||
	    !(blends || blitter->op == FBL_MODE_COPY) ||
	    !(is_565 || is_argb(blitter->blit.to.fourcc)))
		return false;

	uint8_t *to = blitter->to.surface.pixels + at;

	if (is_565)
		(blends ? loops->blend_565 : loops->copy_565)(
			to, argb, count, blitter->blit.to.fourcc & FBL_FORMAT_BE);
	else if (blends)
		loops->blend_8888(to, argb, count, blitter->padding);
	else
		loops->copy((struct fbl_rows){ to, argb, 0, 0, 4 * count, 1 }, blitter->padding);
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
			color = (op == FBL_MODE_BLEND || op == FBL_MODE_ADD) && color >> 24 < 128
					? 0
					: fbl_mono(color | OPAQUE);
		if (op == FBL_MODE_BLEND && !color)
			continue;
		if (op == FBL_MODE_BLEND && color < OPAQUE)
			color = fbl_over(fbl_unpack(layout, fbl_get(&to, at, bytes)), color);

		if (op == FBL_MODE_XOR)
			pixel = fbl_get(&to, at, bytes) ^ rop.packer->ones ^
				fbl_packer_pack(rop.packer, color | OPAQUE);
		else if (op == FBL_MODE_ADD)
			pixel = fbl_plus(layout, fbl_get(&to, at, bytes), color, 255);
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
	return is_contiguous(blitter) && is_argb(blitter->blit.from.fourcc) &&
	       (blitter->blit.from.layout->alpha.length || !blitter->blit.to.layout->alpha.length);
}

/* `column` and `row` count from the corner of the destination's box. */
static void blit_span(const struct blitter *blitter, int32_t column, int32_t row, int32_t width)
{
	const struct fbl_blit *blit = &blitter->blit;
	const int32_t x = blit->to.box.x0 + column, y = blit->to.box.y0 + row;
	const ptrdiff_t source = fbl_position(&blitter->from, blit->start.x + row * blit->down.x,
					      blit->start.y + row * blit->down.y) +
				 column * blitter->step;
	const ptrdiff_t at = fbl_position(&blitter->to, x, y);
	uint8_t argb[4 * PIECE];

	if (blitter->is_alike && !blitter->to.bytes && blitter->step == 1 && !blitter->padding) {
		copy_bits(blitter, at, source, width);
	} else if (blitter->is_alike) {
		FBL_BY_ANY_SIZE(blitter->to.bytes, copy_pixels, blitter, at, source, width);
	} else if (needs_no_fetch(blitter)) {
		combine(blitter, x, y, blit->from.surface.pixels + source, width);
	} else {
		for (int32_t done = 0; done < width; done += PIECE) {
			const int32_t count = fbl_min(width - done, PIECE);

			fetch(blitter, source + done * blitter->step, count, argb);
			combine(blitter, x + done, y, argb, count);
		}
	}
}

/* Where the source is read down its columns, narrow strips keep its rows in the cache. */
static void blit_spans(const struct fbl_blit *blit)
{
	const struct blitter blitter = blitter_for(blit);
	const struct fbl_box box = blit->to.box;
	const int32_t width = box.x1 - box.x0 + 1, strip = blit->right.y ? STRIP : width;

	for (int32_t column = 0; column < width; column += strip)
		for (int32_t row = 0; row <= box.y1 - box.y0; row++)
			blit_span(&blitter, column, row, fbl_min(width - column, strip));
}

/* Turns the source of a part of the destination's box into `to`. */
static void turn_part(const struct fbl_blit *blit, struct fbl_box part, uint8_t *to,
		      size_t to_stride, uint32_t padding)
{
	const struct fbl_surface *from = &blit->from.surface;
	const ptrdiff_t bytes = (ptrdiff_t)from->bits / 8, stride = (ptrdiff_t)from->stride;
	const ptrdiff_t right = blit->right.x * bytes + blit->right.y * stride;
	const ptrdiff_t down = blit->down.x * bytes + blit->down.y * stride;
	const int32_t first = down < 0 ? part.y1 : part.y0;
	const struct fbl_turn turn = {
		.to = to + (size_t)(first - part.y0) * to_stride,
		.from = byte_at(from, blit->start) + (part.x0 - blit->to.box.x0) * right +
			(first - blit->to.box.y0) * down,
		.to_stride = down < 0 ? -(ptrdiff_t)to_stride : (ptrdiff_t)to_stride,
		.right = right,
		.down = down < 0 ? -down : down,
		.width = part.x1 - part.x0 + 1,
		.height = part.y1 - part.y0 + 1,
		.bytes = (size_t)bytes,
	};

	blit->kernel->blit->turn(&turn, fbl_repeat_pixel(padding, turn.bytes));
}

/* A tile at a time is turned into a buffer, and blitted from there. */
static void blit_turned_tiles(const struct fbl_blit *blit)
{
	_Alignas(FBL_CACHE_LINE) uint8_t buffer[TURN_BUFFER];
	const struct fbl_box box = blit->to.box;
	const int32_t bytes = (int32_t)blit->from.surface.bits / 8;
	const int32_t width = fbl_min(box.x1 - box.x0 + 1, blit->right.y ? TURN_WIDTH : FLIP_WIDTH);
	const int32_t stride = width * bytes;
	const int32_t rows = fbl_min(box.y1 - box.y0 + 1, TURN_BUFFER / stride);
	const int32_t height = blit->right.y ? rows - rows % TURN_SIDE : rows;
	struct fbl_blit upright = *blit;

	upright.from.surface.pixels = buffer;
	upright.from.surface.stride = (size_t)stride;
	upright.right = (struct fbl_point){ 1, 0 };
	upright.down = (struct fbl_point){ 0, 1 };
	for (int32_t y = box.y0; y <= box.y1; y += height) {
		for (int32_t x = box.x0; x <= box.x1; x += width) {
			const struct fbl_box tile = fbl_box_intersect(
				box, (struct fbl_box){ x, y, x + width - 1, y + height - 1 });
			/* A tile at the edge may be too small to turn alone. */
			const struct fbl_box part = { fbl_min(x, tile.x1 + 1 - TURN_SIDE),
						      tile.y1 + 1 - height, tile.x1, tile.y1 };

			turn_part(blit, part, buffer, (size_t)stride, 0);
			upright.to.box = tile;
			upright.start = (struct fbl_point){ x - part.x0, y - part.y0 };
			blit_spans(&upright);
		}
	}
}

static void blit_rows(const struct fbl_blit *blit)
{
	const struct fbl_box box = blit->to.box;
	const uint32_t bits = blit->from.surface.bits;

	if (blit->right.x == 1 || (bits != 16 && bits != 32) ||
	    fbl_min(box.x1 - box.x0, box.y1 - box.y0) + 1 < TURN_SIDE)
		blit_spans(blit);
	else if (is_alike(blit))
		turn_part(blit, box,
			  byte_at(&blit->to.surface, (struct fbl_point){ box.x0, box.y0 }),
			  blit->to.surface.stride, padding_of(blit));
	else
		blit_turned_tiles(blit);
}

static uint8_t *first_byte(const struct fbl_blit_side *side)
{
	return byte_at(&side->surface, (struct fbl_point){ side->box.x0, side->box.y0 });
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
	blit_rows(&blit);
	free(copy);
	return true;
}

static bool has_whole_bytes(const struct fbl_blit_side *side)
{
	return (uint32_t)(side->box.x0 | (side->box.x1 + 1)) * side->surface.bits % 8 == 0;
}

/* The two may overlap if their strides are equal: each byte is read before it is overwritten. */
static void copy_bytes(const struct fbl_blit *blit, uint32_t padding)
{
	const struct fbl_blit_side *to = &blit->to, *from = &blit->from;
	struct fbl_rows rows = {
		.to = first_byte(to),
		.from = first_byte(from),
		.to_stride = (ptrdiff_t)to->surface.stride,
		.from_stride = (ptrdiff_t)from->surface.stride,
		.length = fbl_row_bytes(to->box.x1 - to->box.x0 + 1, to->surface.bits),
		.count = (size_t)(to->box.y1 - to->box.y0) + 1,
	};
	const uintptr_t ahead = (uintptr_t)rows.to - (uintptr_t)rows.from;

	if (rows.to_stride == rows.from_stride && rows.length == to->surface.stride) {
		rows.length *= rows.count;
		rows.count = 1;
	} else if (ahead < (size_t)(end_of_row(from, from->box.y1) - rows.from)) {
		rows.to += (ptrdiff_t)(rows.count - 1) * rows.to_stride;
		rows.from += (ptrdiff_t)(rows.count - 1) * rows.from_stride;
		rows.to_stride = -rows.to_stride;
		rows.from_stride = -rows.from_stride;
	}
	if (ahead >= rows.length && (padding || rows.count > 1))
		blit->kernel->blit->copy(rows, fbl_repeat_pixel(padding, to->surface.bits / 8));
	else
		for (ptrdiff_t row = 0; row < (ptrdiff_t)rows.count; row++)
			memmove(rows.to + row * rows.to_stride, rows.from + row * rows.from_stride,
				rows.length);
}

bool fbl_run_blit(const struct fbl_blit *blit)
{
	const struct fbl_blit_side *to = &blit->to, *from = &blit->from;
	const bool overlaps = starts_before_end(to, from) && starts_before_end(from, to);
	const uint32_t bits = to->surface.bits, padding = padding_of(blit);
	const bool copies_bytes = is_alike(blit) && blit->right.x == 1 && has_whole_bytes(to) &&
				  has_whole_bytes(from) && (!padding || (bits >= 8 && bits != 24));

	if (copies_bytes && (!overlaps || to->surface.stride == from->surface.stride))
		copy_bytes(blit, padding);
	else if (overlaps)
		return blit_from_copy(*blit);
	else
		blit_rows(blit);
	return true;
}
