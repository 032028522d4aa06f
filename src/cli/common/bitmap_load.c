/* Reading PNG and PPM files. libpng's simplified calls would change pixels by the file's gamma. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/bitmap.h"
#include "cli/common/ppm.h"
#include "cli/common/report.h"

#define MAX_SAMPLE 65535

struct loader {
	struct bitmap *bitmap;
	const char *path;
	FILE *file;
	uint8_t *rows; /* as libpng decodes them */
};

static bool refuse(const struct loader *loader, const char *cause)
{
	if (ferror(loader->file))
		return report_errno("cannot read %s", loader->path);
	return report_at(loader->path, 0, "%s",
			 feof(loader->file) ? "the file ends before the picture does" : cause);
}

static size_t area(const struct bitmap *bitmap)
{
	return (size_t)bitmap->width * (size_t)bitmap->height;
}

static void png_failed(png_structp png, png_const_charp message)
{
	refuse(png_get_error_ptr(png), message);
	png_longjmp(png, 1);
}

static void png_warned(png_structp png, png_const_charp message)
{
	(void)png, (void)message;
}

static bool store_png_rows(const struct loader *loader, bool is_deep)
{
	const uint8_t *at = loader->rows;

	for (size_t index = 0; index < area(loader->bitmap); index++) {
		uint32_t rgba[4];

		for (size_t i = 0; i < 4; i++, at += 1 + is_deep)
			rgba[i] = is_deep ? png_get_uint_16(at) : *at;
		if (!bitmap_store(loader->bitmap, index, rgba, is_deep ? MAX_SAMPLE : 255,
				  loader->path))
			return false;
	}
	return true;
}

static bool decode_png(struct loader *loader, png_structp png, png_infop info)
{
	png_init_io(png, loader->file);
	png_read_info(png, info);

	const uint32_t height = png_get_image_height(png, info);

	if (!bitmap_init(loader->bitmap, png_get_image_width(png, info), height, loader->path))
		return false;
	png_set_expand(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, MAX_SAMPLE, PNG_FILLER_AFTER);

	const int passes = png_set_interlace_handling(png);

	png_read_update_info(png, info);

	const size_t stride = png_get_rowbytes(png, info);

	loader->rows = calloc(height, stride);
	if (!loader->rows)
		return report_no_memory();
	for (int pass = 0; pass < passes; pass++)
		for (size_t y = 0; y < height; y++)
			png_read_row(png, loader->rows + y * stride, NULL);
	png_read_end(png, NULL);
	return store_png_rows(loader, png_get_bit_depth(png, info) == 16);
}

static bool try_decode_png(struct loader *loader, png_structp png, png_infop info)
{
	if (setjmp(png_jmpbuf(png)))
		return false;
	return decode_png(loader, png, info);
}

static bool load_png(struct loader *loader)
{
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, loader, png_failed, png_warned);
	png_infop info = png_create_info_struct(png);
	const bool loaded = info ? try_decode_png(loader, png, info) : report_no_memory();

	png_destroy_read_struct(&png, &info, NULL);
	free(loader->rows);
	return loaded;
}

static bool load(struct loader *loader)
{
	const int first = ungetc(getc(loader->file), loader->file);

	if (first == EOF && !ferror(loader->file))
		return report_at(loader->path, 0, "the file is empty");
	if (first == 0x89)
		return load_png(loader);
	if (first != 'P')
		return refuse(loader, "neither a PNG nor a PPM (P6 or P3) picture");
	return ppm_read(loader->bitmap, loader->file, loader->path) &&
	       (!ppm_has_more(loader->file) || refuse(loader, PPM_TOO_LONG));
}

bool bitmap_load(struct bitmap *bitmap, const char *path)
{
	if (!strcmp(path, "-"))
		return load(&(struct loader){ bitmap, "<stdin>", stdin, NULL });

	struct loader loader = { bitmap, path, fopen(path, "re"), NULL };

	if (!loader.file)
		return report_errno("cannot read %s", path);

	const bool loaded = load(&loader);

	fclose(loader.file);
	return loaded;
}
