#include "cli/test/difference.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#define ABSENT 256 /* the difference from a pixel that is not there: past any tolerance */

const struct grade difference_grades[] = {
	{ 1, 0x2850c8 }, { 3, 0x00b478 }, { 16, 0xffc800 }, { 64, 0xff0000 }, { 0 },
};

struct pair {
	const struct bitmap *a, *b;
	uint8_t a_shows[256], b_shows[256]; /* the level that each sample stands for */
};

/* Converting merges levels, so it is done only where the gammas differ. */
static void fill_levels(uint8_t shows[256], uint32_t gamma, uint32_t other_gamma)
{
	const double exponent = gamma && gamma != other_gamma ? (double)SRGB_GAMMA / gamma : 1;

	for (int level = 0; level < 256; level++)
		shows[level] = (uint8_t)lround(255 * pow(level / 255.0, exponent));
}

/* NULL outside the picture. */
static struct bitmap_pixel *pixel_at(const struct bitmap *bitmap, int32_t x, int32_t y)
{
	if (x >= bitmap->width || y >= bitmap->height)
		return NULL;
	return &bitmap->pixels[(size_t)y * (size_t)bitmap->width + (size_t)x];
}

/* In the channel that differs most. */
static int levels_apart(const struct pair *pair, int32_t x, int32_t y)
{
	const struct bitmap_pixel *a = pixel_at(pair->a, x, y), *b = pixel_at(pair->b, x, y);

	if (!a || !b)
		return a || b ? ABSENT : 0;

	const int red = abs(pair->a_shows[a->red] - pair->b_shows[b->red]);
	const int green = abs(pair->a_shows[a->green] - pair->b_shows[b->green]);
	const int blue = abs(pair->a_shows[a->blue] - pair->b_shows[b->blue]);
	const int alpha = abs(a->alpha - b->alpha);

	return MAX(MAX(red, green), MAX(blue, alpha));
}

static int32_t row_width(const struct bitmap *bitmap, int32_t y)
{
	return y < bitmap->height ? bitmap->width : 0;
}

static struct bitmap_pixel mark(const struct bitmap_pixel *pixel, int levels)
{
	uint32_t color =
		pixel ? (uint32_t)(pixel->red + pixel->green + pixel->blue) / 8 * 0x010101 : 0;

	for (const struct grade *grade = difference_grades; grade->least; grade++)
		if (levels >= grade->least)
			color = grade->color;
	return bitmap_pixel_from(0xff000000 | color);
}

struct difference difference_find(const struct bitmap *a, const struct bitmap *b, int64_t tolerance,
				  struct bitmap *marks)
{
	const int32_t height = MAX(a->height, b->height);
	const bool draws = marks && bitmap_init(marks, (uint32_t)MAX(a->width, b->width),
						(uint32_t)height, "the difference");
	struct pair pair = { .a = a, .b = b };
	struct difference found = { 0, "no pixel differs" };
	int32_t left = INT32_MAX, right = 0, top = 0, bottom = 0;
	int largest = 0;

	fill_levels(pair.a_shows, a->gamma, b->gamma);
	fill_levels(pair.b_shows, b->gamma, a->gamma);
	for (int32_t y = 0; y < height; y++) {
		for (int32_t x = 0; x < MAX(row_width(a, y), row_width(b, y)); x++) {
			const int levels = levels_apart(&pair, x, y);

			if (draws)
				*pixel_at(marks, x, y) =
					mark(pixel_at(a, x, y), levels > tolerance ? levels : 0);
			largest = MAX(largest, MIN(levels, 255));
			if (levels <= tolerance)
				continue;
			if (!found.count++)
				top = y;
			bottom = y;
			left = MIN(x, left);
			right = MAX(x, right);
		}
	}

	const char *unit = largest == 1 ? "level" : "levels";

	if (found.count)
		snprintf(found.text, sizeof(found.text),
			 "%" PRIu64 " pixel%s, within x %" PRId32 "..%" PRId32 ", y %" PRId32
			 "..%" PRId32 ", by up to %d %s%s",
			 found.count, found.count == 1 ? " differs" : "s differ", left, right, top,
			 bottom, largest, unit, a->gamma == b->gamma ? "" : "; the gamma differs");
	else if (largest)
		snprintf(found.text, sizeof(found.text), "no pixel differs by more than %d %s",
			 largest, unit);
	return found;
}
