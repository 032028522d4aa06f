/* Reading PNG and PPM files. libpng's simplified calls would change pixels by the file's gamma. */
#include <ctype.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/bitmap.h"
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

/* Rounding deeper samples would hide differences between them, so they must be exact in 8 bits. */
static bool store(const struct loader *loader, size_t index, const uint32_t rgba[4], uint32_t most)
{
	uint8_t bytes[4];

	for (size_t i = 0; i < 4; i++) {
		if (rgba[i] > most)
			return report_at(loader->path, 0, "a sample is above the stated maximum");
		bytes[i] = (uint8_t)(most == 255 ? rgba[i] : (rgba[i] * 255 + most / 2) / most);
		if (most > 255 && (bytes[i] * most + 127) / 255 != rgba[i])
			return report_at(loader->path, 0,
					 "its colours need more than 8 bits a channel");
	}
	if (bytes[3])
		loader->bitmap->pixels[index] =
			(struct bitmap_pixel){ bytes[2], bytes[1], bytes[0], bytes[3] };
	return true;
}

static size_t area(const struct bitmap *bitmap)
{
	return (size_t)bitmap->width * (size_t)bitmap->height;
}

/* The next character, with a comment read as the line break that ends it. */
static int next_character(FILE *file)
{
	int next = getc(file);

	if (next == '#')
		while (next != EOF && next != '\n' && next != '\r')
			next = getc(file);
	return next;
}

/* Also reads the one character that ends the number. */
static bool read_number(FILE *file, uint32_t *number, int *end)
{
	while (isspace(*end = next_character(file)))
		continue;
	if (!isdigit(*end))
		return false;
	for (*number = 0; isdigit(*end) && *number < UINT32_MAX / 10; *end = next_character(file))
		*number = *number * 10 + (uint32_t)(*end - '0');
	return *end == EOF || isspace(*end);
}

static bool read_binary_sample(FILE *file, uint32_t most, uint32_t *sample)
{
	const int high = most > 255 ? getc_unlocked(file) : 0;
	const int low = getc_unlocked(file);

	*sample = (uint32_t)high << 8 | (uint32_t)low;
	return high != EOF && low != EOF;
}

static bool load_ppm(const struct loader *loader, bool is_text)
{
	FILE *file = loader->file;
	uint32_t width, height, most;
	int end;

	if (!read_number(file, &width, &end) || !read_number(file, &height, &end) ||
	    !read_number(file, &most, &end) || !most || most > MAX_SAMPLE)
		return refuse(loader, "expected a width, a height and a maximum of 1 to 65535");
	if (!bitmap_init(loader->bitmap, width, height, loader->path))
		return false;
	for (size_t index = 0; index < area(loader->bitmap); index++) {
		uint32_t rgba[4] = { [3] = most };

		for (size_t i = 0; i < 3; i++)
			if (!(is_text ? read_number(file, &rgba[i], &end)
				      : read_binary_sample(file, most, &rgba[i])))
				return refuse(loader, "expected a number");
		if (!store(loader, index, rgba, most))
			return false;
	}

	/* After a header that ends in CR LF, the byte left over means that every pixel is shifted.
	 */
	int next = getc(file);

	while ((is_text || end == '\n') && isspace(next))
		next = getc(file);
	return (next == EOF && !ferror(file)) ||
	       refuse(loader, "there is more data than its size calls for: a second picture, a "
			      "wrong size, or line endings converted to CR LF");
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
		if (!store(loader, index, rgba, is_deep ? MAX_SAMPLE : 255))
			return false;
	}
	return true;
}

static bool decode_png(struct loader *loader, png_structp png, png_infop info)
{
	png_init_io(png, loader->file);
	png_set_sig_bytes(png, 2);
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
	char magic[3] = "";

	if (!fread(magic, 1, 2, loader->file) && !ferror(loader->file))
		return report_at(loader->path, 0, "the file is empty");
	if (!strcmp(magic, "\x89P"))
		return load_png(loader);
	if (!strcmp(magic, "P3") || !strcmp(magic, "P6"))
		return load_ppm(loader, magic[1] == '3');
	return refuse(loader, "neither a PNG nor a PPM (P6 or P3) picture");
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
