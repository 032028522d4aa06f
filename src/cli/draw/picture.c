#include "cli/draw/picture.h"

#include <errno.h>
#include <math.h>
#include <png.h>
#include <string.h>

#include "cli/common/report.h"
#include "util/array.h"

#define CHUNK 65536
#define INTERLACE_BYTE 28 /* of the file, in its IHDR chunk */
#define GAMMA 2.2	  /* as libpng takes sRGB to have */

static bool refuse(const png_image *png, const char *name)
{
	const bool is_short = !strcmp(png->message, "read beyond end of data");

	return report_at(name, 0, "cannot read this as a PNG: %s",
			 is_short ? "it ends before the picture does" : png->message);
}

static uint8_t premultiply(uint8_t value, uint8_t alpha)
{
	return (uint8_t)((value * alpha + 127) / 255);
}

static bool read_pixels(const struct bitmap *bitmap, const char *name, png_image *png)
{
	png->format = PNG_FORMAT_BGRA;
	if (!png_image_finish_read(png, NULL, bitmap->pixels, 0, NULL))
		return refuse(png, name);
	for (size_t i = 0; i < (size_t)png->width * png->height; i++) {
		struct bitmap_pixel *pixel = &bitmap->pixels[i];

		pixel->blue = premultiply(pixel->blue, pixel->alpha);
		pixel->green = premultiply(pixel->green, pixel->alpha);
		pixel->red = premultiply(pixel->red, pixel->alpha);
	}
	return true;
}

/* Both are premultiplied. */
static uint8_t from_linear(uint16_t value, uint16_t alpha)
{
	return alpha ? (uint8_t)lround(pow(fmin((double)value / alpha, 1), 1 / GAMMA) * alpha / 257)
		     : 0;
}

/* Some libpng builds, Debian 12's for one, garble an interlaced file when they narrow it. */
static bool read_linear_pixels(const struct bitmap *bitmap, const char *name, png_image *png)
{
	const size_t count = (size_t)png->width * png->height;
	uint16_t(*rgba)[4] = calloc(count, sizeof(*rgba));

	if (!rgba)
		return report_no_memory();
	png->format = PNG_FORMAT_LINEAR_RGB_ALPHA;

	const bool has_read = png_image_finish_read(png, NULL, rgba, 0, NULL) || refuse(png, name);

	for (size_t i = 0; has_read && i < count; i++) {
		const uint16_t *in = rgba[i], alpha = in[3];

		bitmap->pixels[i] =
			(struct bitmap_pixel){ from_linear(in[2], alpha), from_linear(in[1], alpha),
					       from_linear(in[0], alpha),
					       from_linear(alpha, alpha) };
	}
	free(rgba);
	return has_read;
}

bool picture_decode(struct bitmap *bitmap, const char *name, const void *bytes, size_t size)
{
	png_image png = { .version = PNG_IMAGE_VERSION };

	if (!size)
		return report_at(name, 0, "the file is empty");
	if (size > PICTURE_MAX_SIZE)
		return report_at(name, 0, "a PNG cannot be over %d MiB", PICTURE_MAX_SIZE >> 20);
	if (!png_image_begin_read_from_memory(&png, bytes, size))
		return refuse(&png, name);

	/* Otherwise libpng takes 16 bits without a stated gamma for linear, as no viewer does. */
	png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;

	const bool is_deep = png.format & PNG_FORMAT_FLAG_LINEAR;
	const bool is_interlaced = ((const uint8_t *)bytes)[INTERLACE_BYTE];
	const bool decoded =
		bitmap_init(bitmap, png.width, png.height, name) &&
		(is_deep && is_interlaced ? read_linear_pixels : read_pixels)(bitmap, name, &png);

	png_image_free(&png);
	return decoded;
}

bool picture_load(struct bitmap *bitmap, const char *path)
{
	ARRAY_OF(char) bytes = { 0 };
	FILE *file = fopen(path, "re");
	bool has_room;

	if (!file)
		return report_at(path, 0, "%s", strerror(errno));
	while ((has_room = array_reserve(&bytes, bytes.count + CHUNK))) {
		const size_t count = fread(bytes.items + bytes.count, 1, CHUNK, file);

		bytes.count += count;
		if (count < CHUNK || bytes.count > PICTURE_MAX_SIZE ||
		    memcmp(bytes.items, PICTURE_MAGIC, strlen(PICTURE_MAGIC)) != 0)
			break;
	}

	const bool loaded = !has_room	   ? report_no_memory()
			    : ferror(file) ? report_at(path, 0, "%s", strerror(errno))
					   : picture_decode(bitmap, path, bytes.items, bytes.count);

	fclose(file);
	free(bytes.items);
	return loaded;
}
