/* Pixel memory, and loads and stores on it. Nothing here assumes alignment. */
#ifndef FBL_PIXEL_SURFACE_H
#define FBL_PIXEL_SURFACE_H

#include <endian.h>
#include <fbline/format.h>
#include <string.h>

#include "util/compiler.h"

struct fbl_surface {
	uint8_t *pixels;
	size_t stride;
	int32_t width, height;
	uint32_t bits;	/* per pixel */
	bool lsb_first; /* below 8 bits: the leftmost pixel is in a byte's low bits */
};

/* The bytes that `width` pixels take. */
static inline size_t fbl_row_bytes(int32_t width, uint32_t bits)
{
	return ((size_t)width * bits + 7) / 8;
}

static FBL_INLINE uint8_t *fbl_surface_row(const struct fbl_surface *surface, int32_t y)
{
	return surface->pixels + (size_t)y * surface->stride;
}

/* The byte that holds the start of a pixel. */
static FBL_INLINE uint8_t *fbl_surface_at(const struct fbl_surface *surface, int32_t x, int32_t y)
{
	return fbl_surface_row(surface, y) + (size_t)x * surface->bits / 8;
}

static FBL_INLINE void fbl_store(uint8_t *at, uint32_t pixel, size_t bytes)
{
	const uint32_t word = htole32(pixel);
	const uint16_t half = htole16((uint16_t)pixel);

	if (bytes == 4)
		memcpy(at, &word, 4);
	if (bytes == 2 || bytes == 3)
		memcpy(at, &half, 2);
	if (bytes == 1 || bytes == 3)
		at[bytes - 1] = (uint8_t)(pixel >> 8 * (bytes - 1));
}

static FBL_INLINE uint32_t fbl_load(const uint8_t *at, size_t bytes)
{
	uint32_t word = 0;

	if (bytes == 3)
		return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16;
	memcpy(&word, at, bytes);
	return le32toh(word);
}

/* Where in its byte pixel `x` lies, for formats below 8 bits. */
static FBL_INLINE uint32_t fbl_surface_shift(const struct fbl_surface *surface, int32_t x)
{
	const uint32_t from_left = (uint32_t)x * surface->bits % 8;

	return surface->lsb_first ? from_left : 8 - surface->bits - from_left;
}

static FBL_INLINE uint32_t fbl_surface_get_bits(const struct fbl_surface *surface, int32_t x,
						int32_t y)
{
	const uint32_t byte = *fbl_surface_at(surface, x, y);

	return byte >> fbl_surface_shift(surface, x) & ((1U << surface->bits) - 1);
}

static FBL_INLINE void fbl_surface_put_bits(const struct fbl_surface *surface, int32_t x, int32_t y,
					    uint32_t pixel)
{
	uint8_t *at = fbl_surface_at(surface, x, y);
	const uint32_t shift = fbl_surface_shift(surface, x);

	*at = (uint8_t)((*at & ~(((1U << surface->bits) - 1) << shift)) | pixel << shift);
}

/* These two serve every pixel size. They are the plain path, not the fast one. */
static inline uint32_t fbl_surface_get(const struct fbl_surface *surface, int32_t x, int32_t y)
{
	if (surface->bits < 8)
		return fbl_surface_get_bits(surface, x, y);
	return FBL_BY_SIZE(surface->bits / 8, fbl_load, fbl_surface_at(surface, x, y));
}

static inline void fbl_surface_put(const struct fbl_surface *surface, int32_t x, int32_t y,
				   uint32_t pixel)
{
	if (surface->bits < 8)
		fbl_surface_put_bits(surface, x, y, pixel);
	else
		fbl_store(fbl_surface_at(surface, x, y), pixel, surface->bits / 8);
}

#endif
