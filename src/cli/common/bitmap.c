#include "cli/common/bitmap.h"

#include <endian.h>
#include <inttypes.h>
#include <stdlib.h>
#include <zlib.h>

#include "cli/common/report.h"

static uint8_t unpremultiply(uint8_t value, uint8_t alpha)
{
	if (alpha == 255 || !alpha)
		return value & alpha;
	return value < alpha ? (uint8_t)((value * 255 + alpha / 2) / alpha) : 255;
}

struct bitmap_pixel bitmap_pixel_from(uint32_t argb)
{
	const uint8_t alpha = (uint8_t)(argb >> 24);

	return (struct bitmap_pixel){ unpremultiply((uint8_t)argb, alpha),
				      unpremultiply((uint8_t)(argb >> 8), alpha),
				      unpremultiply((uint8_t)(argb >> 16), alpha), alpha };
}

void bitmap_read_row(const struct fbl_canvas *canvas, int32_t y, struct bitmap_pixel *row,
		     int32_t width)
{
	static uint32_t colors[FBL_MAX_SIDE];

	fbl_read_row(canvas, y, colors);
	for (int32_t x = 0; x < width; x++)
		row[x] = bitmap_pixel_from(colors[x]);
}

bool bitmap_set_size(struct bitmap *bitmap, uint32_t width, uint32_t height, const char *name)
{
	if (!width || !height || width > FBL_MAX_SIDE || height > FBL_MAX_SIDE ||
	    width * height > BITMAP_MAX_PIXELS)
		return report_at(name, 0,
				 "a picture cannot be %" PRIu32 "x%" PRIu32
				 ": it may have 1 to %d pixels a side, and %d in all",
				 width, height, FBL_MAX_SIDE, BITMAP_MAX_PIXELS);
	bitmap->name = name;
	bitmap->width = (int32_t)width;
	bitmap->height = (int32_t)height;
	return true;
}

bool bitmap_init(struct bitmap *bitmap, uint32_t width, uint32_t height, const char *name)
{
	if (!bitmap_set_size(bitmap, width, height, name))
		return false;
	bitmap->pixels = calloc((size_t)width * height, sizeof(*bitmap->pixels));
	if (!bitmap->pixels)
		return report_no_memory();
	return succeeded(fbl_canvas_wrap(&bitmap->canvas, bitmap->pixels, bitmap->width,
					 bitmap->height, width * sizeof(*bitmap->pixels),
					 FBL_FORMAT_ARGB8888));
}

bool bitmap_copy(struct bitmap *bitmap, const struct fbl_canvas *canvas, const char *name)
{
	int32_t width, height;

	fbl_canvas_buffer_size(canvas, &width, &height);
	if (!bitmap_init(bitmap, (uint32_t)width, (uint32_t)height, name) || !bitmap->pixels)
		return false;
	for (int32_t y = 0; y < height; y++)
		bitmap_read_row(canvas, y, bitmap->pixels + (size_t)y * (size_t)width, width);
	return true;
}

uint32_t bitmap_checksum(const struct bitmap *bitmap)
{
	const uint32_t more[] = { htobe32(bitmap->gamma), htobe32(bitmap->animation) };
	uint32_t checksum = 0;

	fbl_checksum(bitmap->canvas, &checksum);
	return (uint32_t)crc32(checksum, (const Bytef *)more,
			       more[0] || more[1] ? sizeof(more) : 0);
}

void bitmap_finish(struct bitmap *bitmap)
{
	fbl_canvas_destroy(bitmap->canvas);
	free(bitmap->pixels);
	*bitmap = (struct bitmap){ 0 };
}
