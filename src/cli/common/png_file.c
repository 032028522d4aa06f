#include "cli/common/png_file.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "cli/common/report.h"

struct decoder {
	FILE *file;
	struct bitmap *bitmap;
	enum decoding how;
	run_taker *take;
	void *context;
	bool is_animated;
	uint32_t crc; /* of all but the chunks' own CRCs, which would cancel the chunks out */
};

static struct bitmap_pixel row[2 * FBL_MAX_SIDE]; /* it has room for samples of 16 bits */

/* In writing there is no decoder, and errno names the cause: a failed write or allocation. */
static void on_error(png_structp png, png_const_charp message)
{
	const struct decoder *decoder = png_get_error_ptr(png);

	if (decoder && ferror(decoder->file))
		report_errno("cannot read %s", decoder->bitmap->name);
	else if (decoder)
		report_at(decoder->bitmap->name, 0, "cannot read this as a PNG: %s",
			  feof(decoder->file) ? "it ends before the picture does" : message);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
	(void)png, (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
	struct decoder *decoder = png_get_io_ptr(png);
	const png_uint_32 place = png_get_io_state(png) & PNG_IO_MASK_LOC;

	if (fread(bytes, 1, size, decoder->file) != size)
		png_error(png, "");
	decoder->is_animated |= place == PNG_IO_CHUNK_HDR && !memcmp(bytes + 4, "acTL", 4);
	if (place != PNG_IO_CHUNK_CRC && decoder->how == DECODE_AS_STORED)
		decoder->crc = (uint32_t)crc32(decoder->crc, bytes, (uInt)size);
}

/* Makes the row's samples a bitmap's pixels. */
static bool convert_row(const struct decoder *decoder, size_t count, bool is_deep)
{
	uint8_t *samples = (uint8_t *)row;

	for (size_t i = 0; is_deep && i < 4 * count; i++) {
		if (samples[2 * i] != samples[2 * i + 1])
			return report_at(decoder->bitmap->name, 0, TOO_DEEP);
		samples[i] = samples[2 * i];
	}
	for (; count--; samples += 4)
		if (samples[3] < (decoder->how == DECODE_AS_SHOWN ? 255 : 1))
			for (size_t i = 0; i < 3; i++)
				samples[i] = (uint8_t)((samples[i] * samples[3] + 127) / 255);
	return true;
}

static bool read_pass(const struct decoder *decoder, png_structp png, png_infop info, int pass)
{
	const struct bitmap *bitmap = decoder->bitmap;
	const bool is_interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	const int32_t across = is_interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
	const int32_t down = is_interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;
	const int32_t x = PNG_PASS_START_COL(pass);
	const int32_t count = (bitmap->width - x + across - 1) / across;

	for (int32_t y = PNG_PASS_START_ROW(pass); count && y < bitmap->height; y += down) {
		png_read_row(png, (png_bytep)row, NULL);
		if (!convert_row(decoder, (size_t)count, png_get_bit_depth(png, info) == 16))
			return false;
		if (decoder->take)
			decoder->take(decoder->context,
				      &(struct pixel_run){ x, y, across, count, row });
		else
			for (int32_t i = 0; i < count; i++)
				bitmap->pixels[y * bitmap->width + x + i * across] = row[i];
	}
	return true;
}

static bool decode(struct decoder *decoder, png_structp png, png_infop info)
{
	/* Other chunks are skipped. Given sBIT, libpng would convert the gamma with fewer bits. */
	static const png_byte color_chunks[] = "gAMA\0sRGB\0iCCP";
	struct bitmap *bitmap = decoder->bitmap;
	png_fixed_point gamma = 0;

	png_set_read_fn(png, decoder, read_bytes);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, color_chunks, 3);
	png_read_info(png, info);
	png_get_gAMA_fixed(png, info, &gamma);

	const uint32_t width = png_get_image_width(png, info);
	const uint32_t height = png_get_image_height(png, info);
	const bool keeps_pixels = decoder->how != DECODE_SIZE && !decoder->take;

	if (!(keeps_pixels ? bitmap_init : bitmap_set_size)(bitmap, width, height, bitmap->name))
		return false;
	if (decoder->how == DECODE_SIZE)
		return true;
	if (decoder->how == DECODE_AS_SHOWN) {
		png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
		png_set_scale_16(png);
	}
	png_set_expand(png);
	png_set_gray_to_rgb(png);
	png_set_bgr(png);
	png_set_add_alpha(png, UINT16_MAX, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	const int passes = png_get_interlace_type(png, info) ? PNG_INTERLACE_ADAM7_PASSES : 1;

	for (int pass = 0; pass < passes; pass++)
		if (!read_pass(decoder, png, info, pass))
			return false;
	if (decoder->how == DECODE_AS_STORED) {
		png_read_end(png, NULL);
		/* Within 5%, libpng makes no correction either. */
		bitmap->gamma = labs(gamma - SRGB_GAMMA) > SRGB_GAMMA / 20 ? (uint32_t)gamma : 0;
		bitmap->animation = decoder->is_animated ? decoder->crc : 0;
	}
	return true;
}

static bool try_decode(struct decoder *decoder, png_structp png, png_infop info)
{
	if (setjmp(png_jmpbuf(png)))
		return false;
	return decode(decoder, png, info);
}

bool png_decode(FILE *file, struct bitmap *bitmap, enum decoding how, run_taker *take,
		void *context)
{
	struct decoder decoder = { file, bitmap, how, take, .context = context };
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, &decoder, on_error, on_warning);
	png_infop info = png_create_info_struct(png);
	const bool decoded = info ? try_decode(&decoder, png, info) : report_no_memory();

	png_destroy_read_struct(&png, &info, NULL);
	return decoded;
}

static bool has_alpha(const struct fbl_canvas *canvas, const struct bitmap *bitmap)
{
	for (int32_t i = 0; bitmap && i < bitmap->width * bitmap->height; i++)
		if (bitmap->pixels[i].alpha < 255)
			return true;
	return !bitmap && fbl_canvas_layout(canvas)->alpha.length;
}

static bool encode(png_structp png, png_infop info, const struct fbl_canvas *canvas,
		   const struct bitmap *bitmap)
{
	int32_t width, height;

	if (setjmp(png_jmpbuf(png)))
		return false;

	const int type = has_alpha(canvas, bitmap) ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;

	fbl_canvas_buffer_size(canvas, &width, &height);
	png_set_IHDR(png, info, (uint32_t)width, (uint32_t)height, 8, type, PNG_INTERLACE_NONE,
		     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	if (bitmap && bitmap->gamma)
		png_set_gAMA_fixed(png, info, (png_fixed_point)bitmap->gamma);
	/* Line art compresses best, and fastest, without PNG filters. */
	png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
	png_write_info(png, info);
	png_set_bgr(png);
	if (type == PNG_COLOR_TYPE_RGB)
		png_set_filler(png, 0, PNG_FILLER_AFTER);
	for (int32_t y = 0; y < height; y++) {
		if (!bitmap)
			bitmap_read_row(canvas, y, row, width);
		png_write_row(png,
			      (png_bytep)(bitmap ? bitmap->pixels + (ptrdiff_t)y * width : row));
	}
	png_write_end(png, NULL);
	return true;
}

bool png_encode(FILE *file, const struct fbl_canvas *canvas, const struct bitmap *bitmap)
{
	png_structp png =
		png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	png_infop info = png_create_info_struct(png);

	png_init_io(png, file);

	const bool written = info && encode(png, info, canvas, bitmap);

	png_destroy_write_struct(&png, &info);
	return written;
}
