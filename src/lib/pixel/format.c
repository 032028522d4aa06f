/* The format table. A new format is one more row. */
#include <string.h>
#include <strings.h>

#include "lib/pixel/pack.h"

struct format {
	const char *name;
	uint32_t fourcc;
	struct fbl_layout layout;
};

/* clang-format off */
#define FORMAT(name, bits, kind, ...) \
	{ #name, FBL_FORMAT_##name, { .flags = FBL_FORMAT_##name & (FBL_FORMAT_BE | FBL_FORMAT_LSB), \
				      .bits_per_pixel = bits, .model = FBL_MODEL_##kind, \
				      .red = __VA_ARGS__ } }

/* A display takes the first that it has, so those that lose least come first. */
static const struct format formats[] = {
	/* name, bits, model, then the offset and length of red, green, blue and alpha */
	FORMAT(XRGB8888,    32, RGB, { 16, 8 },  { 8, 8 },   { 0, 8 },   { 0 }),
	FORMAT(XBGR8888,    32, RGB, { 0, 8 },   { 8, 8 },   { 16, 8 },  { 0 }),
	FORMAT(RGBX8888,    32, RGB, { 24, 8 },  { 16, 8 },  { 8, 8 },   { 0 }),
	FORMAT(BGRX8888,    32, RGB, { 8, 8 },   { 16, 8 },  { 24, 8 },  { 0 }),
	FORMAT(ARGB8888,    32, RGB, { 16, 8 },  { 8, 8 },   { 0, 8 },   { 24, 8 }),
	FORMAT(ABGR8888,    32, RGB, { 0, 8 },   { 8, 8 },   { 16, 8 },  { 24, 8 }),
	FORMAT(RGBA8888,    32, RGB, { 24, 8 },  { 16, 8 },  { 8, 8 },   { 0, 8 }),
	FORMAT(BGRA8888,    32, RGB, { 8, 8 },   { 16, 8 },  { 24, 8 },  { 0, 8 }),
	FORMAT(XRGB2101010, 32, RGB, { 20, 10 }, { 10, 10 }, { 0, 10 },  { 0 }),
	FORMAT(XBGR2101010, 32, RGB, { 0, 10 },  { 10, 10 }, { 20, 10 }, { 0 }),
	FORMAT(ARGB2101010, 32, RGB, { 20, 10 }, { 10, 10 }, { 0, 10 },  { 30, 2 }),
	FORMAT(ABGR2101010, 32, RGB, { 0, 10 },  { 10, 10 }, { 20, 10 }, { 30, 2 }),
	FORMAT(RGB888,      24, RGB, { 16, 8 },  { 8, 8 },   { 0, 8 },   { 0 }),
	FORMAT(BGR888,      24, RGB, { 0, 8 },   { 8, 8 },   { 16, 8 },  { 0 }),
	FORMAT(RGB565,      16, RGB, { 11, 5 },  { 5, 6 },   { 0, 5 },   { 0 }),
	FORMAT(BGR565,      16, RGB, { 0, 5 },   { 5, 6 },   { 11, 5 },  { 0 }),
	FORMAT(RGB565_BE,   16, RGB, { 11, 5 },  { 5, 6 },   { 0, 5 },   { 0 }),
	FORMAT(XRGB1555,    16, RGB, { 10, 5 },  { 5, 5 },   { 0, 5 },   { 0 }),
	FORMAT(ARGB1555,    16, RGB, { 10, 5 },  { 5, 5 },   { 0, 5 },   { 15, 1 }),
	FORMAT(XRGB4444,    16, RGB, { 8, 4 },   { 4, 4 },   { 0, 4 },   { 0 }),
	FORMAT(ARGB4444,    16, RGB, { 8, 4 },   { 4, 4 },   { 0, 4 },   { 12, 4 }),
	FORMAT(RGB332,      8,  RGB, { 5, 3 },   { 2, 3 },   { 0, 2 },   { 0 }),
	FORMAT(C8,          8,  RGB, { 5, 3 },   { 2, 3 },   { 0, 2 },   { 0 }),
	FORMAT(R8,          8,  GREY, { 0, 8 }),
	FORMAT(R4,          4,  GREY, { 0, 4 }),
	FORMAT(R4_LSB,      4,  GREY, { 0, 4 }),
	FORMAT(C4,          4,  RGB, { 3, 1 },   { 1, 2 },   { 0, 1 },   { 0 }),
	FORMAT(C4_LSB,      4,  RGB, { 3, 1 },   { 1, 2 },   { 0, 1 },   { 0 }),
	FORMAT(R2,          2,  GREY, { 0, 2 }),
	FORMAT(R2_LSB,      2,  GREY, { 0, 2 }),
	FORMAT(C2,          2,  GREY, { 0, 2 }),
	FORMAT(C2_LSB,      2,  GREY, { 0, 2 }),
	FORMAT(R1,          1,  GREY, { 0, 1 }),
	FORMAT(R1_LSB,      1,  GREY, { 0, 1 }),
	FORMAT(C1,          1,  GREY, { 0, 1 }),
	FORMAT(C1_LSB,      1,  GREY, { 0, 1 }),
	FORMAT(D1,          1,  DARKNESS, { 0, 1 }),
	FORMAT(D1_LSB,      1,  DARKNESS, { 0, 1 }),
};
/* clang-format on */

#define FORMAT_COUNT (sizeof(formats) / sizeof(*formats))

static const struct format *find(uint32_t fourcc)
{
	for (size_t i = 0; i < FORMAT_COUNT; i++)
		if (formats[i].fourcc == fourcc)
			return &formats[i];
	return NULL;
}

uint32_t fbl_format_at(size_t index)
{
	return index < FORMAT_COUNT ? formats[index].fourcc : 0;
}

const char *fbl_format_name(uint32_t fourcc)
{
	const struct format *format = find(fourcc);

	return format ? format->name : NULL;
}

const struct fbl_layout *fbl_format_layout(uint32_t fourcc)
{
	const struct format *format = find(fourcc);

	return format ? &format->layout : NULL;
}

uint32_t fbl_format_from_name(const char *name)
{
	for (size_t i = 0; name && i < FORMAT_COUNT; i++)
		if (strcasecmp(formats[i].name, name) == 0)
			return formats[i].fourcc;
	return 0;
}

uint32_t fbl_indexed_format(uint32_t bits)
{
	return bits <= 8 ? FBL_FOURCC('C', '0' + bits, ' ', ' ') : 0;
}

bool fbl_format_is_indexed(uint32_t fourcc)
{
	const struct format *format = find(fourcc);

	return format &&
	       (fourcc & ~FBL_FORMAT_LSB) == fbl_indexed_format(format->layout.bits_per_pixel);
}

static bool same_channel(struct fbl_channel a, struct fbl_channel b)
{
	return a.length == b.length && (a.length == 0 || a.offset == b.offset);
}

/* Byte order means nothing within one byte, nor does pixel order from one byte up. */
static uint32_t effective_flags(const struct fbl_layout *layout)
{
	if (layout->bits_per_pixel == 8)
		return 0;
	return layout->flags & (layout->bits_per_pixel < 8 ? FBL_FORMAT_LSB : FBL_FORMAT_BE);
}

bool fbl_layouts_equal(const struct fbl_layout *a, const struct fbl_layout *b)
{
	if (a->bits_per_pixel != b->bits_per_pixel || a->model != b->model ||
	    effective_flags(a) != effective_flags(b))
		return false;
	if (a->model == FBL_MODEL_PALETTE)
		return a->palette_size == b->palette_size &&
		       !memcmp(a->palette, b->palette, a->palette_size * sizeof(*a->palette));
	return same_channel(a->red, b->red) && same_channel(a->green, b->green) &&
	       same_channel(a->blue, b->blue) && same_channel(a->alpha, b->alpha);
}

uint32_t fbl_layout_fourcc(const struct fbl_layout *layout)
{
	for (size_t i = 0; i < FORMAT_COUNT; i++)
		if (fbl_layouts_equal(&formats[i].layout, layout))
			return formats[i].fourcc;
	return 0;
}
