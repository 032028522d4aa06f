#include "lib/pixel/surface.h"

static uint8_t *locate(const struct fbl_surface *surface, int32_t x, int32_t y)
{
	return fbl_surface_row(surface, y) + (size_t)x * surface->bits / 8;
}

uint32_t fbl_surface_get(const struct fbl_surface *surface, int32_t x, int32_t y)
{
	const uint8_t *at = locate(surface, x, y);

	switch (surface->bits) {
	case 32:
		return fbl_load(at, 4);
	case 24:
		return fbl_load(at, 3);
	case 16:
		return fbl_load(at, 2);
	default:
		return fbl_surface_get_bits(surface, x, y);
	}
}

void fbl_surface_put(const struct fbl_surface *surface, int32_t x, int32_t y, uint32_t pixel)
{
	if (surface->bits >= 8)
		fbl_store(locate(surface, x, y), pixel, surface->bits / 8);
	else
		fbl_surface_put_bits(surface, x, y, pixel);
}
