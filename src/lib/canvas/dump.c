/* Reading a picture back: the raw dump, its checksum, and rows of colours. */
#include <errno.h>
#include <zlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

/* Rows are read in pieces of this size: a whole number of 12-byte periods, so of pixels too. */
#define PERIOD 12
#define PIECE (PERIOD * 512)

/* Copies bytes `from` to `from + length` of a row of the dump. `from` starts a period. */
static void dump_piece(const struct fbl_surface *surface, const struct fbl_layout *layout,
		       int32_t y, size_t from, size_t length, uint8_t *out)
{
	const uint32_t spare = (0U - (uint32_t)surface->width * surface->bits) % 8;

	memcpy(out, fbl_surface_row(surface, y) + from, length);
	if (spare && from + length == fbl_row_bytes(surface->width, surface->bits))
		out[length - 1] &= (uint8_t)(surface->lsb_first ? 0xff >> spare : 0xff << spare);
	if (surface->bits < 8)
		return;

	const uint32_t used = fbl_used_bits(layout);
	uint8_t keep[PERIOD];
	size_t done = 0;

	for (size_t i = 0; i < PERIOD; i++)
		keep[i] = (uint8_t)(used >> 8 * i % surface->bits);
	for (; done + PERIOD <= length; done += PERIOD)
		for (size_t i = 0; i < PERIOD; i += 4)
			fbl_store(out + done + i,
				  fbl_load(out + done + i, 4) & fbl_load(keep + i, 4), 4);
	for (; done < length; done++)
		out[done] &= keep[done % PERIOD];
}

size_t fbl_dump_size(const struct fbl_canvas *canvas)
{
	return fbl_row_bytes(canvas->state.surface.width, canvas->state.surface.bits) *
	       (size_t)canvas->state.surface.height;
}

int fbl_dump(const struct fbl_canvas *canvas, void *out, size_t size)
{
	const size_t row_bytes =
		fbl_row_bytes(canvas->state.surface.width, canvas->state.surface.bits);

	if (!out || size < fbl_dump_size(canvas))
		return fbl_fail(ENOSPC, "the dump needs %zu bytes, but was given %zu",
				fbl_dump_size(canvas), out ? size : 0);
	for (int32_t y = 0; y < canvas->state.surface.height; y++)
		dump_piece(&canvas->state.surface, &canvas->layout, y, 0, row_bytes,
			   (uint8_t *)out + (size_t)y * row_bytes);
	return 0;
}

int fbl_checksum(const struct fbl_canvas *canvas, uint32_t *out)
{
	const struct fbl_surface *surface = &canvas->state.surface;
	const size_t row_bytes = fbl_row_bytes(surface->width, surface->bits);
	uint8_t piece[PIECE];

	if (!out)
		return fbl_fail(EINVAL, "the pointer for the checksum is NULL");
	*out = 0;
	for (int32_t y = 0; y < surface->height; y++) {
		for (size_t from = 0; from < row_bytes; from += PIECE) {
			const size_t length = row_bytes - from < PIECE ? row_bytes - from : PIECE;

			dump_piece(surface, &canvas->layout, y, from, length, piece);
			*out = (uint32_t)crc32(*out, piece, (uInt)length);
		}
	}
	return 0;
}

int fbl_read_row(const struct fbl_canvas *canvas, int32_t y, uint32_t *argb)
{
	uint32_t pixel = 0;
	uint32_t color = fbl_unpack(&canvas->layout, pixel);

	if (!argb)
		return fbl_fail(EINVAL, "the pointer for the row is NULL");
	if (y < 0 || y >= canvas->state.surface.height)
		return fbl_fail(EINVAL, "row %d is not one of the buffer's %d", y,
				canvas->state.surface.height);
	for (int32_t x = 0; x < canvas->state.surface.width; x++) {
		const uint32_t next = fbl_surface_get(&canvas->state.surface, x, y);

		if (next != pixel)
			color = fbl_unpack(&canvas->layout, next);
		pixel = next;
		argb[x] = color;
	}
	return 0;
}
