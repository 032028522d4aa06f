#include "cli/common/image.h"

#include <errno.h>
#include <fcntl.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/replace.h"
#include "cli/common/report.h"
#include "lib/internal.h"

struct picture {
	const struct fbl_canvas *canvas;
	const struct bitmap *bitmap; /* that the canvas wraps, or NULL */
};

struct destination {
	file_writer *writer; /* NULL if the name gives no format */
	const char *path;    /* NULL for standard output */
};

static int picture_stream = STDOUT_FILENO;

static bool write_ppm(FILE *out, const void *context)
{
	errno = -fbl_put_ppm(((const struct picture *)context)->canvas, out);
	return !errno;
}

static bool write_raw(FILE *out, const void *context)
{
	const struct picture *picture = context;
	const size_t size = fbl_dump_size(picture->canvas);
	void *dump = malloc(size);
	const bool written = dump && !fbl_dump(picture->canvas, dump, size) &&
			     fwrite(dump, 1, size, out) == size;

	free(dump);
	return written;
}

/* errno already names the cause: a failed write or allocation. */
static void png_failed(png_structp png, png_const_charp message)
{
	(void)message;
	png_longjmp(png, 1);
}

static void png_warned(png_structp png, png_const_charp message)
{
	(void)png, (void)message;
}

static bool has_alpha(const struct picture *picture)
{
	const struct bitmap *bitmap = picture->bitmap;

	for (int32_t i = 0; bitmap && i < bitmap->width * bitmap->height; i++)
		if (bitmap->pixels[i].alpha < 255)
			return true;
	return !bitmap && fbl_canvas_layout(picture->canvas)->alpha.length;
}

static bool encode_png(png_structp png, png_infop info, const struct picture *picture)
{
	static struct bitmap_pixel row[FBL_MAX_SIDE];
	const struct bitmap *bitmap = picture->bitmap;
	int32_t width, height;

	if (setjmp(png_jmpbuf(png)))
		return false;

	const int type = has_alpha(picture) ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB;

	fbl_canvas_buffer_size(picture->canvas, &width, &height);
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
			bitmap_read_row(picture->canvas, y, row, width);
		png_write_row(png,
			      (png_const_bytep)(bitmap ? bitmap->pixels + (size_t)y * (size_t)width
						       : row));
	}
	png_write_end(png, NULL);
	return true;
}

static bool write_png(FILE *out, const void *context)
{
	png_structp png =
		png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, png_failed, png_warned);
	png_infop info = png_create_info_struct(png);

	png_init_io(png, out);

	const bool written = info && encode_png(png, info, context);

	png_destroy_write_struct(&png, &info);
	return written;
}

static file_writer *writer_for(const char *format, size_t length)
{
	if (length != 3)
		return NULL;
	if (!strncasecmp(format, "png", length))
		return write_png;
	if (!strncasecmp(format, "ppm", length))
		return write_ppm;
	return !strncasecmp(format, "raw", length) ? write_raw : NULL;
}

static bool is_standard_output(const char *path)
{
	return !strcmp(path, "-") || !strcmp(path, "/dev/stdout");
}

static struct destination parse_name(const char *name)
{
	const char *dot = strrchr(name, '.'), *colon = strchr(name, ':');
	file_writer *by_ending = dot ? writer_for(dot + 1, strlen(dot + 1)) : NULL;

	if (is_standard_output(name))
		return (struct destination){ write_png, NULL };
	if (by_ending || !colon || !colon[1])
		return (struct destination){ by_ending, name };
	return (struct destination){ writer_for(name, (size_t)(colon - name)),
				     is_standard_output(colon + 1) ? NULL : colon + 1 };
}

bool image_name_is_known(const char *name)
{
	return parse_name(name).writer;
}

bool image_name_is_png(const char *name)
{
	return parse_name(name).writer == write_png;
}

bool image_prepare(const char *name)
{
	const char *path = parse_name(name).path;

	if (path)
		return claim_file(path, ROLE_OUTPUT);
	if (isatty(STDOUT_FILENO))
		return report("a picture is not text, and standard output is a terminal; "
			      "redirect it, or name a file");
	picture_stream = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
	return (picture_stream >= 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0) ||
	       report_errno("cannot write to standard output");
}

int image_standard_output(void)
{
	return picture_stream;
}

static bool save(struct picture picture, const char *name)
{
	const struct destination to = parse_name(name);

	if (!to.writer)
		return report("cannot write %s: the name must end in .png, .ppm or .raw", name);
	return to.path ? replace_file(to.path, to.writer, &picture)
		       : write_stream(picture_stream, "standard output", to.writer, &picture);
}

bool image_save(const struct fbl_canvas *canvas, const char *name)
{
	return save((struct picture){ canvas, NULL }, name);
}

bool image_save_bitmap(const struct bitmap *bitmap, const char *name)
{
	return save((struct picture){ bitmap->canvas, bitmap }, name);
}

bool image_write_bitmap(FILE *out, const struct bitmap *bitmap)
{
	return write_png(out, &(struct picture){ bitmap->canvas, bitmap });
}
