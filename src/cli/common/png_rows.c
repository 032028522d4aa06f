#include "cli/common/png_rows.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "cli/common/report.h"

struct decoder {
	FILE *file;
	const char *name;
	const struct png_sink *sink;
	uint8_t *row;
};

static void on_error(png_structp png, png_const_charp message)
{
	const struct decoder *decoder = png_get_error_ptr(png);

	if (ferror(decoder->file))
		report_errno("cannot read %s", decoder->name);
	else
		report_at(decoder->name, 0, "cannot read this as a PNG: %s",
			  feof(decoder->file) ? "it ends before the picture does" : message);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
	(void)png, (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
	const struct decoder *decoder = png_get_io_ptr(png);
	const png_uint_32 place = png_get_io_state(png) & PNG_IO_MASK_LOC;
	struct png_traits *traits = decoder->sink->traits;

	if (fread(bytes, 1, size, decoder->file) != size)
		png_error(png, "");
	if (!traits || place == PNG_IO_CHUNK_CRC)
		return;
	traits->is_animated |= place == PNG_IO_CHUNK_HDR && !memcmp(bytes + 4, "acTL", 4);
	traits->crc = (uint32_t)crc32(traits->crc, bytes, (uInt)size);
}

static bool read_pass(const struct decoder *decoder, png_structp png, png_infop info, int pass)
{
	const bool is_interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	const int32_t width = (int32_t)png_get_image_width(png, info);
	const int32_t height = (int32_t)png_get_image_height(png, info);
	struct pixel_run run = {
		.x = PNG_PASS_START_COL(pass),
		.y = PNG_PASS_START_ROW(pass),
		.step = is_interlaced ? PNG_PASS_COL_OFFSET(pass) : 1,
		.samples = decoder->row,
		.is_deep = png_get_bit_depth(png, info) == 16,
	};

	run.count = (width - run.x + run.step - 1) / run.step;
	for (; run.count && run.y < height;
	     run.y += is_interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1) {
		png_read_row(png, decoder->row, NULL);
		if (!decoder->sink->take(decoder->sink->context, &run))
			return false;
	}
	return true;
}

static bool decode(struct decoder *decoder, png_structp png, png_infop info)
{
	/* Other chunks are skipped. Given sBIT, libpng would convert the gamma with fewer bits. */
	static const png_byte color_chunks[] = "gAMA\0sRGB\0iCCP";
	const struct png_sink *sink = decoder->sink;

	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, color_chunks, 3);
	png_read_info(png, info);
	if (sink->traits)
		png_get_gAMA_fixed(png, info, &sink->traits->gamma);
	if (sink->begin && !sink->begin(sink->context, png_get_image_width(png, info),
					png_get_image_height(png, info)))
		return false;
	if (!sink->take)
		return true;
	if (sink->as_shown) {
		png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
		png_set_scale_16(png);
	}
	png_set_expand(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, UINT16_MAX, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
	decoder->row = malloc(png_get_rowbytes(png, info));
	if (!decoder->row)
		return report_no_memory();

	const int passes = png_get_interlace_type(png, info) ? PNG_INTERLACE_ADAM7_PASSES : 1;

	for (int pass = 0; pass < passes; pass++)
		if (!read_pass(decoder, png, info, pass))
			return false;
	if (!sink->as_shown)
		png_read_end(png, NULL);
	return true;
}

static bool try_decode(struct decoder *decoder, png_structp png, png_infop info)
{
	if (setjmp(png_jmpbuf(png)))
		return false;
	return decode(decoder, png, info);
}

bool png_read_runs(FILE *file, const char *name, const struct png_sink *sink)
{
	struct decoder decoder = { file, name, sink, NULL };
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, &decoder, on_error, on_warning);
	png_infop info = png_create_info_struct(png);

	png_set_read_fn(png, &decoder, read_bytes);

	const bool decoded = info ? try_decode(&decoder, png, info) : report_no_memory();

	png_destroy_read_struct(&png, &info, NULL);
	free(decoder.row);
	return decoded;
}
