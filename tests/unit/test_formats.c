/* The bytes of every pixel format, worked out from its definition. */
#include <ctype.h>
#include <drm_fourcc.h>
#include <fbline/fbline.h>
#include <string.h>
#include <zlib.h>

#include "support/unit.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define WIDTH 11
#define STRIDE 48

/*
 * A letter for each bit of a pixel, in the order of memory and from each byte's top bit down.
 * Capitals mark a channel's top bits where it spans two bytes. `y` is brightness and `d` darkness.
 */
static const struct definition {
	const char *name;
	uint32_t code;
	const char *bits;
} definitions[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, "bbbbbbbb gggggggg rrrrrrrr xxxxxxxx" },
	{ "XBGR8888", DRM_FORMAT_XBGR8888, "rrrrrrrr gggggggg bbbbbbbb xxxxxxxx" },
	{ "RGBX8888", DRM_FORMAT_RGBX8888, "xxxxxxxx bbbbbbbb gggggggg rrrrrrrr" },
	{ "BGRX8888", DRM_FORMAT_BGRX8888, "xxxxxxxx rrrrrrrr gggggggg bbbbbbbb" },
	{ "ARGB8888", DRM_FORMAT_ARGB8888, "bbbbbbbb gggggggg rrrrrrrr aaaaaaaa" },
	{ "ABGR8888", DRM_FORMAT_ABGR8888, "rrrrrrrr gggggggg bbbbbbbb aaaaaaaa" },
	{ "RGBA8888", DRM_FORMAT_RGBA8888, "aaaaaaaa bbbbbbbb gggggggg rrrrrrrr" },
	{ "BGRA8888", DRM_FORMAT_BGRA8888, "aaaaaaaa rrrrrrrr gggggggg bbbbbbbb" },
	{ "XRGB2101010", DRM_FORMAT_XRGB2101010, "bbbbbbbb ggggggBB rrrrGGGG xxRRRRRR" },
	{ "XBGR2101010", DRM_FORMAT_XBGR2101010, "rrrrrrrr ggggggRR bbbbGGGG xxBBBBBB" },
	{ "ARGB2101010", DRM_FORMAT_ARGB2101010, "bbbbbbbb ggggggBB rrrrGGGG aaRRRRRR" },
	{ "ABGR2101010", DRM_FORMAT_ABGR2101010, "rrrrrrrr ggggggRR bbbbGGGG aaBBBBBB" },
	{ "RGB888", DRM_FORMAT_RGB888, "bbbbbbbb gggggggg rrrrrrrr" },
	{ "BGR888", DRM_FORMAT_BGR888, "rrrrrrrr gggggggg bbbbbbbb" },
	{ "RGB565", DRM_FORMAT_RGB565, "gggbbbbb rrrrrGGG" },
	{ "BGR565", DRM_FORMAT_BGR565, "gggrrrrr bbbbbGGG" },
	{ "RGB565_BE", DRM_FORMAT_RGB565 | DRM_FORMAT_BIG_ENDIAN, "rrrrrGGG gggbbbbb" },
	{ "XRGB1555", DRM_FORMAT_XRGB1555, "gggbbbbb xrrrrrGG" },
	{ "ARGB1555", DRM_FORMAT_ARGB1555, "gggbbbbb arrrrrGG" },
	{ "XRGB4444", DRM_FORMAT_XRGB4444, "ggggbbbb xxxxrrrr" },
	{ "ARGB4444", DRM_FORMAT_ARGB4444, "ggggbbbb aaaarrrr" },
	{ "RGB332", DRM_FORMAT_RGB332, "rrrgggbb" },
	{ "C8", DRM_FORMAT_C8, "rrrgggbb" },
	{ "R8", DRM_FORMAT_R8, "yyyyyyyy" },
	{ "C4", 0x20203443, "rggb" },
	{ "C2", 0x20203243, "yy" },
	{ "C1", 0x20203143, "y" },
	{ "R4", 0x20203452, "yyyy" },
	{ "R2", 0x20203252, "yy" },
	{ "R1", 0x20203152, "y" },
	{ "D1", 0x20203144, "d" },
	{ "C4_LSB", 0x20a03443, "rggb" },
	{ "C2_LSB", 0x20a03243, "yy" },
	{ "C1_LSB", 0x20a03143, "y" },
	{ "R4_LSB", 0x20a03452, "yyyy" },
	{ "R2_LSB", 0x20a03252, "yy" },
	{ "R1_LSB", 0x20a03152, "y" },
	{ "D1_LSB", 0x20a03144, "d" },
};

static int count_letters(const char *text, size_t length, char letter)
{
	int count = 0;

	for (size_t i = 0; i < length; i++)
		count += text[i] == letter;
	return count;
}

static unsigned channel(const struct definition *format, char letter, uint32_t argb, bool is_dump)
{
	const unsigned alpha = strchr(format->bits, 'a') ? argb >> 24 : 255;
	const unsigned r = argb >> 16 & 0xff, g = argb >> 8 & 0xff, b = argb & 0xff;
	const unsigned grey = (77 * r + 150 * g + 29 * b + 128) >> 8;

	switch (letter) {
	case 'a':
		return alpha;
	case 'x':
		return is_dump ? 0 : 255;
	case 'y':
		return grey;
	case 'd':
		return 255 - grey;
	default:
		return ((letter == 'r' ? r : letter == 'g' ? g : b) * alpha + 127) / 255;
	}
}

/* Sets pixel `x` of a zeroed row, bit by bit. A channel past 8 bits starts its value again. */
static void spell(const struct definition *format, uint8_t *row, int x, uint32_t argb, bool is_dump)
{
	const char *bits = format->bits;
	const int length = strlen(bits), size = length - count_letters(bits, length, ' ');
	int at = x * size;

	if (strstr(format->name, "_LSB"))
		at = at / 8 * 8 + 8 - size - at % 8;
	for (int i = 0; i < length; i++) {
		if (bits[i] == ' ')
			continue;

		const int rank =
			count_letters(bits, i, bits[i]) +
			(islower(bits[i]) ? count_letters(bits, length, toupper(bits[i])) : 0);
		const unsigned value = channel(format, tolower(bits[i]), argb, is_dump);

		row[at / 8] |= (value >> (7 - rank % 8) & 1) << (7 - at % 8);
		at++;
	}
}

static void names_and_codes_are_those_of_drm(void **state)
{
	(void)state;
	for (size_t i = 0; i < COUNT(definitions); i++) {
		assert_int_equal(fbl_format_from_name(definitions[i].name), definitions[i].code);
		assert_string_equal(fbl_format_name(definitions[i].code), definitions[i].name);
	}
	assert_int_not_equal(fbl_format_at(COUNT(definitions) - 1), 0);
	assert_int_equal(fbl_format_at(COUNT(definitions)), 0);
	assert_int_equal(fbl_format_from_name("rgb565_be"), FBL_FORMAT_RGB565_BE);
	assert_int_equal(fbl_format_from_name("NV12"), 0);
	assert_null(fbl_format_layout(DRM_FORMAT_NV12));
}

static void pure_red_is_as_published(void **state)
{
	(void)state;

	static const struct {
		uint32_t format;
		const char *bytes;
	} reds[] = {
		{ FBL_FORMAT_XRGB8888, "\x00\x00\xff\xff" },
		{ FBL_FORMAT_RGBA8888, "\xff\x00\x00\xff" },
		{ FBL_FORMAT_BGRX8888, "\xff\xff\x00\x00" },
		{ FBL_FORMAT_XRGB2101010, "\x00\x00\xf0\xff" },
		{ FBL_FORMAT_RGB888, "\x00\x00\xff." },
		{ FBL_FORMAT_RGB565, "\x00\xf8.." },
		{ FBL_FORMAT_XRGB1555, "\x00\xfc.." },
		{ FBL_FORMAT_RGB332, "\xe0..." },
	};

	for (size_t i = 0; i < COUNT(reds); i++) {
		struct fbl_canvas *canvas;
		char pixel[] = "....";

		assert_int_equal(fbl_canvas_wrap(&canvas, pixel, 1, 1, 4, reds[i].format), 0);
		assert_int_equal(fbl_clear(canvas, 0xffff0000), 0);
		assert_memory_equal(pixel, reds[i].bytes, 4);
		fbl_canvas_destroy(canvas);
	}
}

/* The first row is drawn with the pen, and the second as a batch, which packs colours its own way.
 */
static void check_rows(const struct definition *format, const uint32_t colors[WIDTH])
{
	uint8_t memory[2][STRIDE] = { { 0 } }, expected[STRIDE] = { 0 };
	uint8_t dump[2 * STRIDE], expected_dump[STRIDE] = { 0 };
	struct fbl_segment dots[7 * WIDTH];
	uint32_t dot_colors[COUNT(dots)], checksum;
	struct fbl_canvas *canvas;

	assert_int_equal(fbl_canvas_wrap(&canvas, memory, WIDTH, 2, STRIDE, format->code), 0);
	for (int x = 0; x < WIDTH; x++) {
		fbl_set_color(canvas, colors[x]);
		assert_int_equal(fbl_line(canvas, x, 0, x, 0), 0);
		spell(format, expected, x, colors[x], false);
		spell(format, expected_dump, x, colors[x], true);
	}
	for (size_t i = 0; i < COUNT(dots); i++) {
		dots[i] = (struct fbl_segment){ i % WIDTH, 1, i % WIDTH, 1 };
		dot_colors[i] = colors[i % WIDTH];
	}
	assert_int_equal(fbl_segments(canvas, dots, dot_colors, COUNT(dots)), 0);

	const size_t row_size = fbl_dump_size(canvas) / 2;

	assert_int_equal(fbl_dump(canvas, dump, sizeof(dump)), 0);
	for (int y = 0; y < 2; y++)
		if (memcmp(memory[y], expected, STRIDE) != 0 ||
		    memcmp(dump + y * row_size, expected_dump, row_size) != 0)
			fail_msg("row %d differs in %s", y, format->name);
	assert_int_equal(fbl_checksum(canvas, &checksum), 0);
	assert_int_equal(checksum, crc32(0, dump, 2 * row_size));
	fbl_canvas_destroy(canvas);
}

static void bytes_and_dumps_follow_the_definition(void **state)
{
	(void)state;

	uint64_t seed = 1;

	for (size_t i = 0; i < 30 * COUNT(definitions); i++) {
		uint32_t colors[WIDTH] = { 0xff000000, 0xffffffff, 0x00ffffff };

		for (int x = 3; x < WIDTH; x++)
			colors[x] = (uint32_t)random_next(&seed) | (x % 2 ? 0xff000000 : 0);
		check_rows(&definitions[i / 30], colors);
	}
}

static void reading_widens_by_repeating_bits(void **state)
{
	(void)state;

	static const struct {
		uint32_t format;
		uint8_t bytes[4];
		uint32_t argb;
	} cases[] = {
		{ FBL_FORMAT_RGB565, { 0x3e, 0x15 }, 0xff10a6f7 },
		{ FBL_FORMAT_RGB565_BE, { 0x15, 0x3e }, 0xff10a6f7 },
		{ FBL_FORMAT_ARGB4444, { 0x21, 0x83 }, 0x88332211 },
		{ FBL_FORMAT_XRGB2101010, { 0xdb, 0x4b, 0x8a, 0x04 }, 0xff12a4f6 },
		{ FBL_FORMAT_C8, { 0x8d }, 0xff926d55 },
		{ FBL_FORMAT_R2, { 0x81 }, 0xffaaaaaa },
		{ FBL_FORMAT_R2_LSB, { 0x81 }, 0xff555555 },
		{ FBL_FORMAT_D1, { 0x7f }, 0xffffffff },
	};

	for (size_t i = 0; i < COUNT(cases); i++) {
		struct fbl_canvas *canvas;
		uint8_t pixel[4];
		uint32_t argb;

		memcpy(pixel, cases[i].bytes, 4);
		assert_int_equal(fbl_canvas_wrap(&canvas, pixel, 1, 1, 4, cases[i].format), 0);
		assert_int_equal(fbl_read_row(canvas, 0, &argb), 0);
		assert_int_equal(argb, cases[i].argb);
		fbl_canvas_destroy(canvas);
	}
}

static void dump_zeroes_the_bits_after_the_last_pixel(void **state)
{
	(void)state;
	for (int lsb = 0; lsb < 2; lsb++) {
		struct fbl_canvas *canvas;
		uint8_t memory[] = { 0xff, 0xff }, dump[2];

		assert_int_equal(fbl_canvas_wrap(&canvas, memory, 11, 1, 2,
						 lsb ? FBL_FORMAT_R1_LSB : FBL_FORMAT_R1),
				 0);
		assert_int_not_equal(fbl_dump(canvas, dump, 1), 0);
		assert_int_equal(fbl_dump(canvas, dump, 2), 0);
		assert_memory_equal(dump, lsb ? "\xff\x07" : "\xff\xe0", 2);
		fbl_canvas_destroy(canvas);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(names_and_codes_are_those_of_drm),
		cmocka_unit_test(pure_red_is_as_published),
		cmocka_unit_test(bytes_and_dumps_follow_the_definition),
		cmocka_unit_test(reading_widens_by_repeating_bits),
		cmocka_unit_test(dump_zeroes_the_bits_after_the_last_pixel),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
