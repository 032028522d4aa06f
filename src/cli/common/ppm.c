#include "cli/common/ppm.h"

#include <ctype.h>
#include <errno.h>

#include "cli/common/report.h"

#define MAX_SAMPLE 65535

static bool refuse(FILE *file, const char *name, const char *cause)
{
	if (ferror(file))
		return errno != ECANCELED && report_errno("cannot read %s", name);
	return report_at(name, 0, "%s",
			 feof(file) ? "the file ends before the picture does" : cause);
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
		if (!bitmap_store(bitmap, index, rgba, most, name))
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
	return kind == '3' || end == '\n' || !isspace(ungetc(getc(file), file)) ||
	       refuse(file, name, PPM_TOO_LONG);
}

bool ppm_has_more(FILE *file)
{
	int next;

	while (isspace(next = getc(file)))
		continue;
	return ungetc(next, file) != EOF || ferror(file);
}
