/*
 * A blit goes along the rows of the destination's buffer. Like formats are copied as they are.
 * Any other source is fetched as ARGB8888, a piece at a time, and combined with the destination.
 */
#include "lib/kernel/blit.h"

#include <stdlib.h>

#include "lib/kernel/kernel.h"

#define PIECE 512
#define STRIP 128

/* A turned source is read in rows of at least this many pixels, or not in vectors. */
#define TURN_SIDE 32

/* The bytes of a tile, and its greatest width for a quarter turn and a half turn. */
#define TURN_BUFFER (32 << 10)
#define TURN_WIDTH 240
#define FLIP_WIDTH 2048

static enum fbl_mode op_of(const struct fbl_blit *blit)
{
	const enum fbl_mode mode = blit->rop->mode;

	return mode == FBL_MODE_BLEND && !blit->from.layout->alpha.length ? FBL_MODE_COPY : mode;
}

static bool is_argb(uint32_t fourcc)
{
	return fourcc == FBL_FORMAT_ARGB8888 || fourcc == FBL_FORMAT_XRGB8888;
}

static bool is_upright(const struct fbl_blit *blit)
{
	return blit->right == fbl_buffer_position(&blit->from.surface, 1, 0) &&
	       blit->down == fbl_buffer_position(&blit->from.surface, 0, 1);
}

/* The source of a pixel of the destination's buffer. */
static ptrdiff_t source_of(const struct fbl_blit *blit, int32_t x, int32_t y)
{
	return blit->start + (x - blit->to.box.x0) * blit->right +
	       (y - blit->to.box.y0) * blit->down;
}

/* The surfaces are copied: a store to a pixel might alias them, and force a reload. */
static FBL_INLINE void copy_pixels(const struct fbl_blit *blit, ptrdiff_t at, ptrdiff_t source,
				   int32_t count, size_t bytes)
{
	const struct fbl_surface to = blit->to.surface, from = blit->from.surface;
	const ptrdiff_t right = bytes ? (ptrdiff_t)bytes : 1, step = blit->right;
	const uint32_t padding = blit->rop->packer->padding;

#pragma GCC unroll 8
	for (; count > 0; count--, at += right, source += step)
		fbl_put(&to, at, fbl_get(&from, source, bytes) | padding, bytes);
}

/* For pixels smaller than a byte: all but the ends of the row move a byte at a time. */
static void copy_bits(const struct fbl_blit *blit, ptrdiff_t at, ptrdiff_t source, int32_t count)
{
	const struct fbl_surface *surface = &blit->from.surface;
	const int32_t per_byte = 8 / (int32_t)surface->bits;
	const int32_t head = fbl_min(count, -fbl_packed_point(at).x & (per_byte - 1));
	const int32_t bytes = (count - head) / per_byte, done = head + bytes * per_byte;
	const struct fbl_point start = fbl_packed_point(source + head),
			       place = fbl_packed_point(at + head);
	const uint32_t shift = (uint32_t)start.x * surface->bits % 8;
	uint8_t *to = fbl_surface_at(&blit->to.surface, place.x, place.y);
	const uint8_t *from = fbl_surface_at(surface, start.x, start.y);

	copy_pixels(blit, at, source, head, 0);
	if (!shift)
		memcpy(to, from, (size_t)bytes);
	else if (surface->lsb_first)
		for (int32_t i = 0; i < bytes; i++)
			to[i] = (uint8_t)(from[i] >> shift | from[i + 1] << (8 - shift));
	else
		for (int32_t i = 0; i < bytes; i++)
			to[i] = (uint8_t)(from[i] << shift | from[i + 1] >> (8 - shift));
	copy_pixels(blit, at + done, source + done, count - done, 0);
}

static FBL_INLINE void unpack_pixels(const struct fbl_blit *blit, ptrdiff_t source, int32_t count,
				     uint8_t *argb, size_t bytes)
{
	const struct fbl_surface from = blit->from.surface;
	const struct fbl_layout *layout = blit->from.layout;
	const ptrdiff_t step = blit->right;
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
static void fetch(const struct fbl_blit *blit, ptrdiff_t source, int32_t count, uint8_t *argb)
{
	const uint8_t *pixels = blit->from.surface.pixels;
	const uint32_t alpha = blit->from.layout->alpha.length ? 0 : FBL_OPAQUE;
	const ptrdiff_t step = blit->right;

	if (!is_argb(blit->from.fourcc)) {
		FBL_BY_ANY_SIZE(blit->from.surface.bits / 8, unpack_pixels, blit, source, count,
				argb);
		return;
	}
#pragma GCC unroll 8
	for (; count > 0; count--, source += step, argb += 4)
		fbl_store(argb, fbl_load(pixels + source, 4) | alpha, 4);
}

/* Returns false if no vector loop serves the destination. They assume a little-endian CPU. */
static FBL_INLINE bool combine_vectors(const struct fbl_blit *blit, ptrdiff_t at,
				       const uint8_t *argb, size_t count)
{
	const struct fbl_kernel *kernel = blit->kernel;
	const bool is_565 = (blit->to.fourcc & ~FBL_FORMAT_BE) == FBL_FORMAT_RGB565;
	const bool blends = op_of(blit) == FBL_MODE_BLEND;

	if (BYTE_ORDER != LITTLE_ENDIAN || blit->rop->is_mono || blit->rop->dither ||
	    !(blends || op_of(blit) == FBL_MODE_COPY) || !(is_565 || is_argb(blit->to.fourcc)))
		return false;

	uint8_t *to = blit->to.surface.pixels + at;

	if (is_565)
		(blends ? kernel->blend_565 : kernel->copy_565)(to, argb, count,
								blit->to.fourcc & FBL_FORMAT_BE);
	else if (blends)
		kernel->blend_8888(to, argb, count, blit->rop->packer->padding);
	else
		kernel->copy((struct fbl_rows){ to, argb, 0, 0, 4 * count, 1 },
			     blit->rop->packer->padding);
	return true;
}

static FBL_INLINE void combine_pixels(const struct fbl_blit *blit, int32_t x, int32_t y,
				      const uint8_t *argb, int32_t count, size_t bytes)
{
	const struct fbl_surface to = blit->to.surface;
	const struct fbl_rop rop = *blit->rop;
	const struct fbl_layout *layout = rop.packer->layout;
	const enum fbl_mode op = op_of(blit);

	for (const int32_t end = x + count; x < end; x++, argb += 4) {
		const ptrdiff_t at = fbl_buffer_position(&to, x, y);
		uint32_t color = fbl_load(argb, 4), pixel;

		if (rop.is_mono)
			color = (op == FBL_MODE_BLEND || op == FBL_MODE_ADD) && color >> 24 < 128
					? 0
					: fbl_mono(color | FBL_OPAQUE);
		if (op == FBL_MODE_BLEND && !color)
			continue;
		if (op == FBL_MODE_BLEND && color < FBL_OPAQUE)
			color = fbl_over(fbl_unpack(layout, fbl_get(&to, at, bytes)), color);

		if (op == FBL_MODE_XOR)
			pixel = fbl_get(&to, at, bytes) ^ rop.packer->ones ^
				fbl_packer_pack(rop.packer, color | FBL_OPAQUE);
		else if (op == FBL_MODE_ADD)
			pixel = fbl_plus(layout, fbl_get(&to, at, bytes), color, 255);
		else if (rop.dither)
			pixel = fbl_pack_dithered(layout, color,
						  fbl_dither_threshold(rop.dither, x, y));
		else if (color < FBL_OPAQUE && layout->alpha.length)
			pixel = fbl_pack_premultiplied(layout, color);
		else
			pixel = fbl_packer_pack(rop.packer, color | FBL_OPAQUE);
		fbl_put(&to, at, pixel, bytes);
	}
}

static void combine(const struct fbl_blit *blit, int32_t x, int32_t y, const uint8_t *argb,
		    int32_t count)
{
	FBL_BY_ANY_SIZE(blit->to.surface.bits / 8, combine_pixels, blit, x, y, argb, count);
}

static void blit_span(const struct fbl_blit *blit, bool is_alike, int32_t x, int32_t y,
		      int32_t width)
{
	const struct fbl_blit_side *to = &blit->to, *from = &blit->from;
	const ptrdiff_t at = fbl_buffer_position(&to->surface, x, y),
			source = source_of(blit, x, y);
	uint8_t argb[4 * PIECE];

	if (is_alike && to->surface.bits < 8 && blit->right == 1 && !blit->rop->packer->padding) {
		copy_bits(blit, at, source, width);
	} else if (is_alike) {
		FBL_BY_ANY_SIZE(to->surface.bits / 8, copy_pixels, blit, at, source, width);
	} else if (blit->right == 4 && is_argb(from->fourcc) &&
		   (from->layout->alpha.length || !to->layout->alpha.length)) {
		/* The source's own row will do, as its padding cannot be taken for alpha. */
		if (!combine_vectors(blit, at, from->surface.pixels + source, (size_t)width))
			combine(blit, x, y, from->surface.pixels + source, width);
	} else {
		for (int32_t done = 0; done < width; done += PIECE) {
			const int32_t count = fbl_min(width - done, PIECE);

			fetch(blit, source + done * blit->right, count, argb);
			if (!combine_vectors(blit, fbl_buffer_position(&to->surface, x + done, y),
					     argb, (size_t)count))
				combine(blit, x + done, y, argb, count);
		}
	}
}

/* Whether the source is read down its columns. */
static bool is_sideways(const struct fbl_blit *blit)
{
	return fbl_abs64(blit->right) > fbl_abs64(blit->down);
}

/* Narrow strips keep the rows of a sideways source in the cache. */
static void blit_spans(const struct fbl_blit *blit, bool is_alike)
{
	const struct fbl_box box = blit->to.box;
	const int32_t strip = is_sideways(blit) ? STRIP : FBL_MAX_SIDE;

	for (int32_t x = box.x0; x <= box.x1; x += strip)
		for (int32_t y = box.y0; y <= box.y1; y++)
			blit_span(blit, is_alike, x, y, fbl_min(box.x1 - x + 1, strip));
}

/* Turns the source of a part of the destination's box into `to`. */
static void turn_part(const struct fbl_blit *blit, struct fbl_box part, uint8_t *to,
		      size_t to_stride, uint32_t padding)
{
	const ptrdiff_t down = blit->down;
	const int32_t first = down < 0 ? part.y1 : part.y0;
	const struct fbl_turn turn = {
		.to = to + (size_t)(first - part.y0) * to_stride,
		.from = blit->from.surface.pixels + source_of(blit, part.x0, first),
		.to_stride = down < 0 ? -(ptrdiff_t)to_stride : (ptrdiff_t)to_stride,
		.right = blit->right,
		.down = down < 0 ? -down : down,
		.width = part.x1 - part.x0 + 1,
		.height = part.y1 - part.y0 + 1,
		.bytes = blit->from.surface.bits / 8,
	};

	blit->kernel->turn(&turn, fbl_repeat_pixel(padding, turn.bytes));
}

/* A tile at a time is turned into a buffer, and blitted from there. */
static void blit_turned_tiles(const struct fbl_blit *blit)
{
	_Alignas(FBL_CACHE_LINE) uint8_t buffer[TURN_BUFFER];
	const struct fbl_box box = blit->to.box;
	const int32_t bytes = (int32_t)blit->from.surface.bits / 8;
	const int32_t width =
		fbl_min(box.x1 - box.x0 + 1, is_sideways(blit) ? TURN_WIDTH : FLIP_WIDTH);
	const int32_t stride = width * bytes;
	const int32_t rows = fbl_min(box.y1 - box.y0 + 1, TURN_BUFFER / stride);
	const int32_t height = is_sideways(blit) ? rows - rows % TURN_SIDE : rows;
	struct fbl_blit upright = *blit;

	upright.from.surface.pixels = buffer;
	upright.right = bytes;
	upright.down = stride;
	for (int32_t y = box.y0; y <= box.y1; y += height) {
		for (int32_t x = box.x0; x <= box.x1; x += width) {
			const struct fbl_box tile = fbl_box_intersect(
				box, (struct fbl_box){ x, y, x + width - 1, y + height - 1 });
			/* A tile at the edge may be too small to turn alone. */
			const struct fbl_box part = { fbl_min(x, tile.x1 + 1 - TURN_SIDE),
						      tile.y1 + 1 - height, tile.x1, tile.y1 };

			turn_part(blit, part, buffer, (size_t)stride, 0);
			upright.to.box = tile;
			upright.start = (x - part.x0) * bytes + (y - part.y0) * stride;
			blit_spans(&upright, false);
		}
	}
}

static uint8_t *first_byte(const struct fbl_blit_side *side)
{
	return fbl_surface_at(&side->surface, side->box.x0, side->box.y0);
}

static uintptr_t last_byte(const struct fbl_blit_side *side)
{
	return (uintptr_t)fbl_surface_row(&side->surface, side->box.y1) +
	       fbl_row_bytes(side->box.x1 + 1, side->surface.bits) - 1;
}

static void blit_rows(const struct fbl_blit *blit, bool is_alike)
{
	const struct fbl_box box = blit->to.box;
	const uint32_t bits = blit->from.surface.bits;

	if (is_upright(blit) || (bits != 16 && bits != 32) ||
	    fbl_min(box.x1 - box.x0, box.y1 - box.y0) + 1 < TURN_SIDE)
		blit_spans(blit, is_alike);
	else if (is_alike)
		turn_part(blit, box, first_byte(&blit->to), blit->to.surface.stride,
			  blit->rop->packer->padding);
	else
		blit_turned_tiles(blit);
}

/* The copy keeps the source's stride, so the steps hold for it too. */
static bool blit_from_copy(struct fbl_blit blit, bool is_alike)
{
	const struct fbl_box box = blit.from.box;
	struct fbl_surface rows = blit.from.surface;

	rows.pixels = fbl_surface_row(&rows, box.y0);
	blit.from.surface.pixels = malloc((size_t)(box.y1 - box.y0 + 1) * rows.stride);
	if (!blit.from.surface.pixels)
		return false;
	fbl_copy_box(&blit.from.surface, &rows,
		     (struct fbl_box){ box.x0, 0, box.x1, box.y1 - box.y0 });
	blit.start -= fbl_buffer_position(&rows, 0, box.y0);
	blit_rows(&blit, is_alike);
	free(blit.from.surface.pixels);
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
	} else if (ahead <= last_byte(from) - (uintptr_t)rows.from) {
		rows.to += (ptrdiff_t)(rows.count - 1) * rows.to_stride;
		rows.from += (ptrdiff_t)(rows.count - 1) * rows.from_stride;
		rows.to_stride = -rows.to_stride;
		rows.from_stride = -rows.from_stride;
	}
	if (ahead >= rows.length && (padding || rows.count > 1))
		blit->kernel->copy(rows, fbl_repeat_pixel(padding, to->surface.bits / 8));
	else
		for (ptrdiff_t row = 0; row < (ptrdiff_t)rows.count; row++)
			memmove(rows.to + row * rows.to_stride, rows.from + row * rows.from_stride,
				rows.length);
}

bool fbl_run_blit(const struct fbl_blit *blit)
{
	const struct fbl_blit_side *to = &blit->to, *from = &blit->from;
	const bool overlaps = (uintptr_t)first_byte(to) <= last_byte(from) &&
			      (uintptr_t)first_byte(from) <= last_byte(to);
	const bool is_alike = op_of(blit) == FBL_MODE_COPY && !blit->rop->is_mono &&
			      fbl_layouts_equal(to->layout, from->layout);
	const uint32_t bits = to->surface.bits, padding = blit->rop->packer->padding;
	const bool copies_bytes = is_alike && is_upright(blit) && has_whole_bytes(to) &&
				  has_whole_bytes(from) && (!padding || (bits >= 8 && bits != 24));

	if (copies_bytes && (!overlaps || to->surface.stride == from->surface.stride))
		copy_bytes(blit, padding);
	else if (overlaps)
		return blit_from_copy(*blit, is_alike);
	else
		blit_rows(blit, is_alike);
	return true;
}
