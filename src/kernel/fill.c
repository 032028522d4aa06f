/* Solid boxes. Whole bytes are only ever stored, in ascending order. */
#include "kernel/kernel.h"

/* A multiple of every pixel size and of a 16-byte store. */
#define PATTERN_BYTES 48

static FBL_INLINE void fill_bytes(const struct fbl_surface *surface, struct fbl_box box,
				  uint32_t pixel, size_t bytes)
{
	const size_t length = (size_t)(box.x1 - box.x0 + 1) * bytes;
	const size_t bulk = length - length % PATTERN_BYTES;
	const size_t stride = surface->stride;
	uint8_t *const corner = fbl_surface_row(surface, box.y0) + (size_t)box.x0 * bytes;
	uint8_t pattern[PATTERN_BYTES];

	for (size_t i = 0; i < PATTERN_BYTES; i += bytes)
		fbl_store(pattern + i, pixel, bytes);
	for (size_t y = 0; y <= (size_t)(box.y1 - box.y0); y++) {
		uint8_t *const row = corner + y * stride;

		for (size_t i = 0; i < bulk; i += PATTERN_BYTES)
			memcpy(row + i, pattern, PATTERN_BYTES);
		for (size_t i = bulk; i < length; i += bytes)
			fbl_store(row + i, pixel, bytes);
	}
}

static void fill_bits(const struct fbl_surface *surface, struct fbl_box box, uint32_t pixel)
{
	const int32_t per_byte = 8 / (int32_t)surface->bits;
	const uint32_t whole_byte = pixel * (0xff / ((1U << surface->bits) - 1));

	for (int32_t y = box.y0; y <= box.y1; y++) {
		int32_t x = box.x0;

		for (; x <= box.x1 && x % per_byte != 0; x++)
			fbl_surface_put(surface, x, y, pixel);

		const int32_t bytes = (box.x1 + 1 - x) / per_byte;

		memset(fbl_surface_row(surface, y) + x / per_byte, (int)whole_byte, (size_t)bytes);
		for (x += bytes * per_byte; x <= box.x1; x++)
			fbl_surface_put(surface, x, y, pixel);
	}
}

void fbl_fill(const struct fbl_surface *surface, struct fbl_box box, uint32_t pixel)
{
	if (surface->bits < 8)
		fill_bits(surface, box, pixel);
	else
		FBL_BY_SIZE(surface->bits / 8, fill_bytes, surface, box, pixel);
}
