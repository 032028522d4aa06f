#include "cli/common/difference.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/image.h"

static int32_t larger(int32_t a, int32_t b)
{
	return a > b ? a : b;
}

/* NULL outside the picture. */
static struct bitmap_pixel *pixel_at(const struct bitmap *bitmap, int32_t x, int32_t y)
{
	if (x >= bitmap->width || y >= bitmap->height)
		return NULL;
	return &bitmap->pixels[(size_t)y * (size_t)bitmap->width + (size_t)x];
}

static bool differ(const struct bitmap_pixel *a, const struct bitmap_pixel *b)
{
	return a && b ? memcmp(a, b, sizeof(*a)) != 0 : a != b;
}

static int32_t row_width(const struct bitmap *bitmap, int32_t y)
{
	return y < bitmap->height ? bitmap->width : 0;
}

struct difference difference_find(const struct bitmap *a, const struct bitmap *b)
{
	struct difference difference = { 0, "no pixel differs" };
	int32_t left = INT32_MAX, right = 0, top = 0, bottom = 0;

	for (int32_t y = 0; y < larger(a->height, b->height); y++) {
		for (int32_t x = 0; x < larger(row_width(a, y), row_width(b, y)); x++) {
			if (!differ(pixel_at(a, x, y), pixel_at(b, x, y)))
				continue;
			if (!difference.count++)
				top = y;
			bottom = y;
			left = x < left ? x : left;
			right = larger(x, right);
		}
	}
	if (difference.count)
		snprintf(difference.text, sizeof(difference.text),
			 "%" PRIu64 " pixel%s, within x %" PRId32 "..%" PRId32 ", y %" PRId32
			 "..%" PRId32,
			 difference.count, difference.count == 1 ? " differs" : "s differ", left,
			 right, top, bottom);
	return difference;
}

static struct bitmap_pixel mark(const struct bitmap_pixel *a, const struct bitmap_pixel *b)
{
	if (differ(a, b))
		return (struct bitmap_pixel){ .red = 0xff, .alpha = 0xff };

	const uint8_t grey = a ? (uint8_t)((a->red + a->green + a->blue) / 8) : 0;

	return (struct bitmap_pixel){ grey, grey, grey, 0xff };
}

bool difference_save(const struct bitmap *a, const struct bitmap *b, const char *path)
{
	struct bitmap marks = { 0 };
	const bool created = bitmap_init(&marks, (uint32_t)larger(a->width, b->width),
					 (uint32_t)larger(a->height, b->height), path);

	for (int32_t y = 0; created && y < marks.height; y++)
		for (int32_t x = 0; x < marks.width; x++)
			*pixel_at(&marks, x, y) = mark(pixel_at(a, x, y), pixel_at(b, x, y));

	const bool saved = created && image_save(marks.canvas, path);

	bitmap_finish(&marks);
	return saved;
}
