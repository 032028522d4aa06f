#include "cli/common/image.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/png_file.h"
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

static bool write_png(FILE *out, const void *context)
{
	const struct picture *picture = context;

	return png_encode(out, picture->canvas, picture->bitmap);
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
