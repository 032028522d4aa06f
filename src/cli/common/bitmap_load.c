/* Reading PNG and PPM files. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/bitmap.h"
#include "cli/common/png_rows.h"
#include "cli/common/report.h"

#define MAX_SAMPLE 65535
#define PPM_TOO_LONG                                                                              \
	"there is more data than its size calls for: a wrong size, or line endings converted to " \
	"CR LF"

/* Sets a pixel from samples of 0 to `most`. Rounding deeper ones would hide differences. */
static bool store(const struct bitmap *bitmap, size_t index, const uint32_t rgba[4], uint32_t most)
{
	uint8_t bytes[4];

	for (size_t i = 0; i < 4; i++) {
		if (rgba[i] > most)
			return report_at(bitmap->name, 0, "a sample is above the stated maximum");
		bytes[i] = (uint8_t)(most == 255 ? rgba[i] : (rgba[i] * 255 + most / 2) / most);
		if (most > 255 && (bytes[i] * most + 127) / 255 != rgba[i])
			return report_at(bitmap->name, 0,
					 "its colours need more than 8 bits a channel");
	}
	if (bytes[3])
		bitmap->pixels[index] =
			(struct bitmap_pixel){ bytes[2], bytes[1], bytes[0], bytes[3] };
	return true;
}

static bool refuse(FILE *file, const char *name, const char *cause)
{
	if (ferror(file))
		return errno != ECANCELED && report_errno("cannot read %s", name);
	return report_at(name, 0, "%s",
			 feof(file) ? "the file ends before the picture does" : cause);
}

static int peek(FILE *file)
{
	return ungetc(getc(file), file);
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

/* The usual kind, at the speed of a film: one read, then widened in place from the end. */
static bool read_bytes(struct bitmap_pixel *pixels, size_t count, FILE *file)
{
	if (fread(pixels, 3, count, file) != count)
		return false;
	while (count--) {
		const uint8_t *rgb = (const uint8_t *)pixels + 3 * count;
		const struct bitmap_pixel pixel = { rgb[2], rgb[1], rgb[0], 0xff };

		pixels[count] = pixel;
	}
	return true;
}

static bool read_pixels(struct bitmap *bitmap, FILE *file, const char *name, bool is_text,
			uint32_t most)
{
	const size_t count = (size_t)bitmap->width * (size_t)bitmap->height;

	if (!is_text && most == 255)
		return read_bytes(bitmap->pixels, count, file) || refuse(file, name, "");
	for (size_t index = 0; index < count; index++) {
		uint32_t rgba[4] = { [3] = most };
		int end;

		for (size_t i = 0; i < 3; i++)
			if (!(is_text ? read_number(file, &rgba[i], &end)
				      : read_binary_sample(file, most, &rgba[i])))
				return refuse(file, name, "expected a number");
		if (!store(bitmap, index, rgba, most))
			return false;
	}
	return true;
}

bool ppm_read(struct bitmap *bitmap, FILE *file, const char *name)
{
	const int kind = getc(file) == 'P' ? getc(file) : 0;
	uint32_t width, height, most;
	int end;

	if (kind != '3' && kind != '6')
		return refuse(file, name, "expected a PPM (P6 or P3) picture");
	if (!read_number(file, &width, &end) || !read_number(file, &height, &end) ||
	    !read_number(file, &most, &end) || !most || most > MAX_SAMPLE)
		return refuse(file, name, "expected a width, a height and a maximum of 1 to 65535");
	if (!bitmap_init(bitmap, width, height, name) ||
	    !read_pixels(bitmap, file, name, kind == '3', most))
		return false;
	/* After a header that ends in CR LF, a byte left over means that every pixel is shifted. */
	return kind == '3' || end == '\n' || !isspace(peek(file)) ||
	       refuse(file, name, PPM_TOO_LONG);
}

bool ppm_has_more(FILE *file)
{
	int next;

	while (isspace(next = getc(file)))
		continue;
	return ungetc(next, file) != EOF || ferror(file);
}

static bool begin_png(void *context, uint32_t width, uint32_t height)
{
	struct bitmap *bitmap = context;

	return bitmap_init(bitmap, width, height, bitmap->name);
}

static bool store_run(void *context, const struct pixel_run *run)
{
	const struct bitmap *bitmap = context;
	const uint8_t *at = run->samples;

	for (int32_t i = 0; i < run->count; i++) {
		const int32_t index = run->y * bitmap->width + run->x + i * run->step;
		uint32_t rgba[4];

		for (size_t j = 0; j < 4; j++, at += 1 + run->is_deep)
			rgba[j] = run->is_deep ? (uint32_t)at[0] << 8 | at[1] : *at;
		if (!store(bitmap, (size_t)index, rgba, run->is_deep ? MAX_SAMPLE : 255))
			return false;
	}
	return true;
}

static bool read_png(const struct bitmap_file *file, struct bitmap *bitmap)
{
	struct png_traits traits = { 0 };
	const struct png_sink sink = { false, bitmap, begin_png, store_run, &traits };

	bitmap->name = file->name;
	if (!png_read_runs(file->stream, file->name, &sink))
		return false;
	/* Within 5%, libpng makes no correction either. */
	if (labs(traits.gamma - SRGB_GAMMA) > SRGB_GAMMA / 20)
		bitmap->gamma = (uint32_t)traits.gamma;
	bitmap->animation = traits.is_animated ? traits.crc : 0;
	return true;
}

bool bitmap_read(struct bitmap_file *file, struct bitmap *bitmap)
{
	if (!strcmp(file->name, "-"))
		*file = (struct bitmap_file){ "<stdin>", stdin, false };
	if (!file->stream && !(file->stream = fopen(file->name, "re")))
		return report_errno("cannot read %s", file->name);

	const int first = peek(file->stream);

	file->has_ended = true;
	if (first == 0x89)
		return read_png(file, bitmap);
	if (first == EOF && !ferror(file->stream))
		return report_at(file->name, 0, "the file is empty");
	if (first != 'P')
		return refuse(file->stream, file->name,
			      "neither a PNG nor a PPM (P6 or P3) picture");
	if (!ppm_read(bitmap, file->stream, file->name))
		return false;
	file->has_ended = !ppm_has_more(file->stream);
	return file->has_ended || (!ferror(file->stream) && peek(file->stream) == 'P') ||
	       refuse(file->stream, file->name, PPM_TOO_LONG);
}

void bitmap_close(struct bitmap_file *file)
{
	if (file->stream && file->stream != stdin)
		fclose(file->stream);
}

bool bitmap_load(struct bitmap *bitmap, const char *path)
{
	struct bitmap_file file = { .name = path };
	const bool loaded = bitmap_read(&file, bitmap);

	bitmap_close(&file);
	return loaded;
}
