/* Reading PNG and PPM files. */
#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "cli/common/bitmap.h"
#include "cli/common/png_file.h"
#include "cli/common/report.h"

#define MAX_SAMPLE 65535
#define PPM_TOO_LONG                                                                              \
	"there is more data than its size calls for: a wrong size, or line endings converted to " \
	"CR LF"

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

/* Reads a sample of 0 to `most`, as one of 0 to 255. */
static bool read_sample(FILE *file, const char *name, bool is_text, uint32_t most, uint8_t *out)
{
	uint32_t sample = 0;
	int last = 0;

	for (uint32_t left = is_text ? 0 : most; left && last != EOF; left >>= 8)
		sample = sample << 8 | (uint8_t)(last = getc_unlocked(file));
	if (is_text ? !read_number(file, &sample, &last) : last == EOF)
		return refuse(file, name, "expected a number");
	if (sample > most)
		return report_at(name, 0, "a sample is above the stated maximum");
	*out = (uint8_t)((sample * 255 + most / 2) / most);
	return most <= 255 || (*out * most + 127) / 255 == sample || report_at(name, 0, TOO_DEEP);
}

/* The samples are widened in place, from the end. The usual kind takes one read, for films. */
static bool read_pixels(const struct bitmap *bitmap, FILE *file, bool is_text, uint32_t most)
{
	size_t count = (size_t)bitmap->width * (size_t)bitmap->height;
	uint8_t *samples = (uint8_t *)bitmap->pixels;

	if (is_text || most != 255) {
		for (size_t i = 0; i < 3 * count; i++)
			if (!read_sample(file, bitmap->name, is_text, most, &samples[i]))
				return false;
	} else if (fread(samples, 3, count, file) != count) {
		return refuse(file, bitmap->name, "");
	}
	for (struct bitmap_pixel *pixels = bitmap->pixels; count--;) {
		const uint8_t *rgb = samples + 3 * count;
		const struct bitmap_pixel pixel = { rgb[2], rgb[1], rgb[0], 0xff };

		pixels[count] = pixel;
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
	    !read_pixels(bitmap, file, kind == '3', most))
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

bool bitmap_read(struct bitmap_file *file, struct bitmap *bitmap)
{
	if (!strcmp(file->name, "-"))
		*file = (struct bitmap_file){ "<stdin>", stdin, false };
	if (!file->stream && !(file->stream = fopen(file->name, "re")))
		return report_errno("cannot read %s", file->name);

	const int first = peek(file->stream);

	file->has_ended = true;
	bitmap->name = file->name;
	if (first == 0x89)
		return png_decode(file->stream, bitmap, DECODE_AS_STORED, NULL, NULL);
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
