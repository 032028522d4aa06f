/* The characters, on the main grid. font.h explains the notation. */
#include "lib/text/font.h"

#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define OPEN FBL_SIDE_OPEN
#define ROUND FBL_SIDE_ROUND
#define STEM FBL_SIDE_STEM

struct glyph {
	uint32_t code_point;
	enum fbl_side left;
	int32_t width;
	enum fbl_side right;
	const char *strokes;
};

/* A character that is another one, with or without an accent. */
struct composite {
	uint32_t code_point, base;
	enum fbl_accent accent;
};

/* clang-format off */
static const struct glyph missing = { 0, STEM, 36, STEM, "0,0 0,60 36,60 36,0 z" };

/* Each table is in the order of its code points. */
static const struct glyph glyphs[] = {
	{ ' ', OPEN, 16, OPEN, "" },
	{ '!', STEM, 0, STEM, "0,60 0,19; 0,0" },
	{ '"', ROUND, 16, ROUND, "0,60 0,43; 16,60 16,43" },
	{ '#', OPEN, 44, OPEN, "9,0 17,60; 27,0 35,60; 2,41 44,41; 0,19 42,19" },
	{ '$', ROUND, 36, ROUND, "35,46 (31,54) 18,54 (1,54) 1,42 (1,33) 18,30 (36,27) 36,18 (36,6) "
				 "18,6 (4,6) 0,15; 18,64 18,-4" },
	{ '%', ROUND, 56, ROUND, "(0,34) (0,60) (20,60) (20,34) z; (36,0) (36,26) (56,26) (56,0) z; "
				 "10,0 46,60" },
	{ '&', ROUND, 46, OPEN, "46,0 13,38 (8,44) 8,49 (8,60) (30,60) 30,49 (30,42) 19,35 11,30 "
				"(0,23) 0,15 (0,0) 17,0 (37,0) 43,27" },
	{ '\'', ROUND, 0, ROUND, "0,60 0,43" },
	{ '(', ROUND, 15, OPEN, "15,66 (0,52) (0,2) 15,-12" },
	{ ')', OPEN, 15, ROUND, "0,66 (15,52) (15,2) 0,-12" },
	{ '*', ROUND, 32, ROUND, "16,48 16,12; 0,39 32,21; 0,21 32,39" },
	{ '+', ROUND, 36, ROUND, "0,30 36,30; 18,12 18,48" },
	{ ',', ROUND, 6, STEM, "6,4 (6,-5) 0,-12" },
	{ '-', ROUND, 26, ROUND, "0,28 26,28" },
	{ '.', STEM, 0, STEM, "0,0" },
	{ '/', OPEN, 28, OPEN, "0,-3 28,63" },
	{ '0', ROUND, 36, ROUND, "0,23 0,37 (0,60) (36,60) 36,37 36,23 (36,0) (0,0) z" },
	{ '1', ROUND, 36, ROUND, "5,49 18,60 18,0; 5,0 31,0" },
	{ '2', ROUND, 36, ROUND, "1,48 (4,60) 18,60 (35,60) 35,44 (35,35) 24,24 0,0 36,0" },
	{ '3', ROUND, 36, ROUND, "2,50 (6,60) 18,60 (34,60) (34,31) 17,31 13,31; "
				 "17,31 (36,31) (36,0) 18,0 (4,0) 0,11" },
	{ '4', ROUND, 36, ROUND, "28,0 28,60 0,17 36,17" },
	{ '5', ROUND, 36, ROUND, "33,60 4,60 2,35; 2,35 (9,39) 18,39 (36,39) (36,0) 17,0 (4,0) 0,10" },
	{ '6', ROUND, 36, ROUND, "31,57 (27,60) 21,60 (0,60) 0,30 0,19; "
				 "(0,0) (0,37) (36,37) (36,0) z" },
	{ '7', ROUND, 36, ROUND, "0,60 36,60 11,0" },
	{ '8', ROUND, 36, ROUND, "(2,31) (2,60) (34,60) (34,31) z; (0,0) (0,31) (36,31) (36,0) z" },
	{ '9', ROUND, 36, ROUND, "5,3 (9,0) 15,0 (36,0) 36,30 36,41; "
				 "(0,23) (0,60) (36,60) (36,23) z" },
	{ ':', STEM, 0, STEM, "0,40; 0,4" },
	{ ';', ROUND, 6, STEM, "6,40; 6,6 (6,-5) 0,-12" },
	{ '<', ROUND, 34, ROUND, "34,48 0,30 34,12" },
	{ '=', ROUND, 36, ROUND, "0,39 36,39; 0,21 36,21" },
	{ '>', ROUND, 34, ROUND, "0,48 34,30 0,12" },
	{ '?', ROUND, 32, ROUND, "0,50 (4,60) 16,60 (32,60) 32,46 (32,38) (16,30) 16,19; 16,0" },
	{ '@', ROUND, 62, ROUND, "(18,11) (18,41) (43,41) (43,11) z; 43,41 43,21 (43,10) (62,10) "
				 "62,28 (62,60) (0,60) (0,-9) 31,-9 (40,-9) 47,-6" },
	{ 'A', OPEN, 46, OPEN, "0,0 23,60 46,0; 7,18 39,18" },
	{ 'B', STEM, 39, ROUND, "0,31 21,31 (36,31) (36,60) 21,60 0,60 0,0 22,0 (39,0) (39,31) 21,31" },
	{ 'C', ROUND, 42, ROUND, "42,48 (37,60) 23,60 (0,60) (0,0) 23,0 (37,0) 42,12" },
	{ 'D', STEM, 41, ROUND, "0,0 0,60 16,60 (41,60) (41,0) 16,0 z" },
	{ 'E', STEM, 36, ROUND, "36,60 0,60 0,0 36,0; 0,31 30,31" },
	{ 'F', STEM, 36, OPEN, "36,60 0,60 0,0; 0,31 30,31" },
	{ 'G', ROUND, 44, ROUND, "42,49 (37,60) 23,60 (0,60) (0,0) 23,0 (44,0) 44,22 44,29 25,29" },
	{ 'H', STEM, 40, STEM, "0,0 0,60; 40,0 40,60; 0,31 40,31" },
	{ 'I', ROUND, 20, ROUND, "0,60 20,60; 10,60 10,0; 0,0 20,0" },
	{ 'J', OPEN, 30, STEM, "30,60 30,17 (30,0) 15,0 (2,0) 0,13" },
	{ 'K', STEM, 39, OPEN, "0,0 0,60; 37,60 0,21; 13,35 39,0" },
	{ 'L', STEM, 35, OPEN, "0,60 0,0 35,0" },
	{ 'M', STEM, 48, STEM, "0,0 0,60 24,14 48,60 48,0" },
	{ 'N', STEM, 40, STEM, "0,0 0,60 40,0 40,60" },
	{ 'O', ROUND, 44, ROUND, "(0,0) (0,60) (44,60) (44,0) z" },
	{ 'P', STEM, 38, ROUND, "0,0 0,60 21,60 (38,60) (38,26) 21,26 0,26" },
	{ 'Q', ROUND, 44, ROUND, "(0,0) (0,60) (44,60) (44,0) z; 26,16 44,-4" },
	{ 'R', STEM, 39, ROUND, "0,0 0,60 21,60 (38,60) (38,28) 21,28 0,28; 21,28 39,0" },
	{ 'S', ROUND, 38, ROUND, "36,50 (32,60) 19,60 (2,60) 2,45 (2,35) 19,31 (38,26) 38,16 (38,0) "
				 "19,0 (4,0) 0,12" },
	{ 'T', OPEN, 42, OPEN, "0,60 42,60; 21,60 21,0" },
	{ 'U', STEM, 40, STEM, "0,60 0,21 (0,0) (40,0) 40,21 40,60" },
	{ 'V', OPEN, 44, OPEN, "0,60 22,0 44,60" },
	{ 'W', OPEN, 64, OPEN, "0,60 15,0 32,54 49,0 64,60" },
	{ 'X', OPEN, 42, OPEN, "0,0 42,60; 0,60 42,0" },
	{ 'Y', OPEN, 42, OPEN, "0,60 21,27 42,60; 21,27 21,0" },
	{ 'Z', ROUND, 38, ROUND, "1,60 38,60 0,0 38,0" },
	{ '[', STEM, 15, OPEN, "15,66 0,66 0,-12 15,-12" },
	{ '\\', OPEN, 28, OPEN, "0,63 28,-3" },
	{ ']', OPEN, 15, STEM, "0,66 15,66 15,-12 0,-12" },
	{ '^', ROUND, 32, ROUND, "0,38 16,60 32,38" },
	{ '_', OPEN, 40, OPEN, "0,-10 40,-10" },
	{ '`', ROUND, 12, ROUND, "0,62 12,49" },
	{ 'a', ROUND, 35, STEM, "4,39 (9,43) 19,43 (35,43) 35,28 35,0; "
				"35,24 16,24 (0,24) (0,0) 14,0 (28,0) 35,10" },
	{ 'b', STEM, 36, ROUND, "0,60 0,0; 0,32 (6,43) 18,43 (36,43) (36,0) 18,0 (6,0) 0,11" },
	{ 'c', ROUND, 35, OPEN, "35,35 (30,43) 19,43 (0,43) (0,0) 19,0 (30,0) 35,8" },
	{ 'd', ROUND, 36, STEM, "36,60 36,0; 36,32 (30,43) 18,43 (0,43) (0,0) 18,0 (30,0) 36,11" },
	{ 'e', ROUND, 36, ROUND, "0,22 36,22; 36,22 (36,43) (0,43) (0,0) 19,0 (27,0) 33,4" },
	{ 'f', OPEN, 26, OPEN, "26,60 21,60 (9,60) 9,48 9,0; 0,41 24,41" },
	{ 'g', ROUND, 36, STEM, "36,43 36,0 (36,-18) 18,-18 (10,-18) 5,-15; "
				"36,32 (30,43) 18,43 (0,43) (0,2) 18,2 (30,2) 36,13" },
	{ 'h', STEM, 35, STEM, "0,60 0,0; 0,31 (7,43) 20,43 (35,43) 35,27 35,0" },
	{ 'i', STEM, 0, STEM, "0,43 0,0; 0,60" },
	{ 'j', OPEN, 15, STEM, "15,43 15,-6 (15,-18) 4,-18 0,-18; 15,60" },
	{ 'k', STEM, 32, OPEN, "0,60 0,0; 30,43 0,14; 11,25 32,0" },
	{ 'l', STEM, 12, OPEN, "0,60 0,11 (0,0) 10,0 12,0" },
	{ 'm', STEM, 56, STEM, "0,43 0,0; 0,33 (5,43) 15,43 (28,43) 28,29 28,0; "
			       "28,31 (32,43) 43,43 (56,43) 56,29 56,0" },
	{ 'n', STEM, 35, STEM, "0,43 0,0; 0,31 (7,43) 20,43 (35,43) 35,27 35,0" },
	{ 'o', ROUND, 38, ROUND, "(0,0) (0,43) (38,43) (38,0) z" },
	{ 'p', STEM, 36, ROUND, "0,43 0,-18; 0,32 (6,43) 18,43 (36,43) (36,0) 18,0 (6,0) 0,11" },
	{ 'q', ROUND, 36, STEM, "36,43 36,-18; 36,32 (30,43) 18,43 (0,43) (0,0) 18,0 (30,0) 36,11" },
	{ 'r', STEM, 25, OPEN, "0,43 0,0; 0,27 (5,43) 20,43 25,43" },
	{ 's', ROUND, 33, ROUND, "31,38 (26,43) 16,43 (1,43) 1,32 (1,24) 16,22 (33,19) 33,11 (33,0) "
				 "16,0 (5,0) 0,6" },
	{ 't', OPEN, 26, OPEN, "9,57 9,12 (9,0) 21,0 26,0; 0,43 24,43" },
	{ 'u', STEM, 35, STEM, "35,43 35,0; 35,12 (28,0) 15,0 (0,0) 0,16 0,43" },
	{ 'v', OPEN, 36, OPEN, "0,43 18,0 36,43" },
	{ 'w', OPEN, 56, OPEN, "0,43 13,0 28,41 43,0 56,43" },
	{ 'x', OPEN, 36, OPEN, "0,0 36,43; 0,43 36,0" },
	{ 'y', OPEN, 36, OPEN, "0,43 18,0; 36,43 18,0 15,-8 (11,-18) 3,-18" },
	{ 'z', ROUND, 33, ROUND, "1,43 33,43 0,0 33,0" },
	{ '{', OPEN, 22, OPEN, "22,66 (10,66) 10,55 10,39 (10,28) 0,28; "
			       "0,28 (10,28) 10,17 10,-1 (10,-12) 22,-12" },
	{ '|', STEM, 0, STEM, "0,66 0,-12" },
	{ '}', OPEN, 22, OPEN, "0,66 (12,66) 12,55 12,39 (12,28) 22,28; "
			       "22,28 (12,28) 12,17 12,-1 (12,-12) 0,-12" },
	{ '~', ROUND, 40, ROUND, "0,25 (3,36) 11,36 (16,36) (24,24) 29,24 (37,24) 40,35" },
	{ u'¡', STEM, 0, STEM, "0,24 0,-18; 0,43" },
	{ u'£', ROUND, 38, ROUND, "37,51 (34,60) 23,60 (9,60) 9,44 9,14 (9,4) 0,0; 0,0 38,0; 0,31 27,31" },
	{ u'¥', OPEN, 42, OPEN, "0,60 21,31 42,60; 21,31 21,0; 5,31 37,31; 5,14 37,14" },
	{ u'«', ROUND, 36, ROUND, "16,40 0,22 16,4; 36,40 20,22 36,4" },
	{ u'°', ROUND, 22, ROUND, "(0,38) (0,60) (22,60) (22,38) z" },
	{ u'±', ROUND, 36, ROUND, "0,37 36,37; 18,19 18,55; 0,0 36,0" },
	{ u'²', ROUND, 21, ROUND, "0,54 (2,62) 11,62 (21,62) 21,53 (21,48) 14,42 0,29 21,29" },
	{ u'³', ROUND, 21, ROUND, "1,58 (4,62) 10,62 (20,62) (20,46) 8,46; "
				  "8,46 (21,46) (21,29) 10,29 (3,29) 0,34" },
	{ u'µ', STEM, 35, STEM, "35,43 35,0; 35,12 (28,0) 15,0 (0,0) 0,16; 0,43 0,-18" },
	{ u'·', STEM, 0, STEM, "0,30" },
	{ u'¹', ROUND, 16, ROUND, "0,55 8,62 8,29; 0,29 16,29" },
	{ u'»', ROUND, 36, ROUND, "0,40 16,22 0,4; 20,40 36,22 20,4" },
	{ u'¿', ROUND, 32, ROUND, "32,-8 (28,-18) 16,-18 (0,-18) 0,-4 (0,4) (16,12) 16,23; 16,43" },
	{ u'Æ', OPEN, 62, ROUND, "0,0 26,60 62,60; 33,60 33,0 62,0; 33,31 58,31; 8,18 33,18" },
	{ u'Ð', OPEN, 49, ROUND, "8,0 8,60 24,60 (49,60) (49,0) 24,0 z; 0,31 24,31" },
	{ u'×', ROUND, 30, ROUND, "0,15 30,45; 0,45 30,15" },
	{ u'Ø', ROUND, 44, ROUND, "(0,0) (0,60) (44,60) (44,0) z; 1,-3 43,63" },
	{ u'Þ', STEM, 38, ROUND, "0,0 0,60; 0,47 21,47 (38,47) (38,14) 21,14 0,14" },
	{ u'ß', STEM, 36, ROUND, "0,0 0,44 (0,60) (30,60) (30,34) 15,34; 15,34 (36,34) (36,0) 15,0" },
	{ u'æ', ROUND, 60, ROUND, "3,39 (8,43) 16,43 (30,43) 30,22 (30,0) 14,0 (0,0) (0,22) 14,22 60,22; "
				  "60,22 (60,43) (30,43) (30,0) 45,0 (52,0) 57,4" },
	{ u'ð', ROUND, 36, ROUND, "(0,0) (0,37) (36,37) (36,0) z; 36,19 (36,48) 10,62; 11,49 33,60" },
	{ u'÷', ROUND, 36, ROUND, "0,30 36,30; 18,47; 18,13" },
	{ u'ø', ROUND, 38, ROUND, "(0,0) (0,43) (38,43) (38,0) z; 0,-2 38,45" },
	{ u'þ', STEM, 36, ROUND, "0,60 0,-18; 0,32 (6,43) 18,43 (36,43) (36,0) 18,0 (6,0) 0,11" },
	{ u'ı', OPEN, 16, OPEN, "8,43 8,0" },
	{ GRAVE, OPEN, 11, OPEN, "0,10 11,0" },
	{ ACUTE, OPEN, 11, OPEN, "0,0 11,10" },
	{ CIRCUMFLEX, OPEN, 22, OPEN, "0,0 11,10 22,0" },
	{ TILDE, OPEN, 28, OPEN, "0,0 (2,8) 8,8 (11,8) (17,0) 20,0 (26,0) 28,8" },
	{ DIAERESIS, OPEN, 18, OPEN, "0,2; 18,2" },
	{ RING, OPEN, 16, OPEN, "(0,-1) (0,15) (16,15) (16,-1) z" },
	{ CEDILLA, OPEN, 14, OPEN, "7,0 5,-7; 5,-7 (14,-7) (14,-18) 5,-18 0,-18" },
	{ u'Δ', OPEN, 46, OPEN, "0,0 23,60 46,0 z" },
	{ u'Ω', ROUND, 48, ROUND, "0,0 15,0 15,9; 15,9 (1,16) 1,35 (1,60) (47,60) 47,35 (47,16) 33,9; "
				  "33,9 33,0 48,0" },
	{ u'π', OPEN, 44, OPEN, "0,43 44,43; 11,43 11,0; 33,43 33,10 (33,0) 44,0" },
	{ u'–', ROUND, 36, ROUND, "0,30 36,30" },
	{ u'—', OPEN, 60, OPEN, "0,30 60,30" },
	{ u'…', STEM, 40, STEM, "0,0; 20,0; 40,0" },
	{ u'€', OPEN, 46, ROUND, "46,53 (40,60) 30,60 (8,60) (8,0) 30,0 (40,0) 46,7; "
				 "0,38 32,38; 0,22 29,22" },
};

static const struct composite composites[] = {
	{ 0xa0, ' ', 0 },
	{ u'À', 'A', GRAVE }, { u'Á', 'A', ACUTE }, { u'Â', 'A', CIRCUMFLEX }, { u'Ã', 'A', TILDE },
	{ u'Ä', 'A', DIAERESIS }, { u'Å', 'A', RING }, { u'Ç', 'C', CEDILLA },
	{ u'È', 'E', GRAVE }, { u'É', 'E', ACUTE }, { u'Ê', 'E', CIRCUMFLEX }, { u'Ë', 'E', DIAERESIS },
	{ u'Ì', 'I', GRAVE }, { u'Í', 'I', ACUTE }, { u'Î', 'I', CIRCUMFLEX }, { u'Ï', 'I', DIAERESIS },
	{ u'Ñ', 'N', TILDE },
	{ u'Ò', 'O', GRAVE }, { u'Ó', 'O', ACUTE }, { u'Ô', 'O', CIRCUMFLEX }, { u'Õ', 'O', TILDE },
	{ u'Ö', 'O', DIAERESIS },
	{ u'Ù', 'U', GRAVE }, { u'Ú', 'U', ACUTE }, { u'Û', 'U', CIRCUMFLEX }, { u'Ü', 'U', DIAERESIS },
	{ u'Ý', 'Y', ACUTE },
	{ u'à', 'a', GRAVE }, { u'á', 'a', ACUTE }, { u'â', 'a', CIRCUMFLEX }, { u'ã', 'a', TILDE },
	{ u'ä', 'a', DIAERESIS }, { u'å', 'a', RING }, { u'ç', 'c', CEDILLA },
	{ u'è', 'e', GRAVE }, { u'é', 'e', ACUTE }, { u'ê', 'e', CIRCUMFLEX }, { u'ë', 'e', DIAERESIS },
	{ u'ì', u'ı', GRAVE }, { u'í', u'ı', ACUTE }, { u'î', u'ı', CIRCUMFLEX },
	{ u'ï', u'ı', DIAERESIS }, { u'ñ', 'n', TILDE },
	{ u'ò', 'o', GRAVE }, { u'ó', 'o', ACUTE }, { u'ô', 'o', CIRCUMFLEX }, { u'õ', 'o', TILDE },
	{ u'ö', 'o', DIAERESIS },
	{ u'ù', 'u', GRAVE }, { u'ú', 'u', ACUTE }, { u'û', 'u', CIRCUMFLEX }, { u'ü', 'u', DIAERESIS },
	{ u'ý', 'y', ACUTE }, { u'ÿ', 'y', DIAERESIS },
	{ 0x3bc, u'µ', 0 },	/* Greek mu */
	{ u'‘', '\'', 0 }, { u'’', '\'', 0 }, { u'“', '"', 0 }, { u'”', '"', 0 },
	{ 0x2126, u'Ω', 0 },	/* the ohm sign */
	{ 0x2206, u'Δ', 0 },	/* the increment sign */
	{ 0x2212, u'–', 0 },	/* the minus sign */
};
/* clang-format on */

/* The rows of both tables start with their code point. */
static int compare_code_points(const void *key, const void *row)
{
	const uint32_t a = *(const uint32_t *)key, b = *(const uint32_t *)row;

	return (a > b) - (a < b);
}

static const struct glyph *find_glyph(uint32_t code_point)
{
	const struct glyph *glyph =
		bsearch(&code_point, glyphs, COUNT(glyphs), sizeof(*glyphs), compare_code_points);

	return glyph ? glyph : &missing;
}

static struct fbl_drawing drawing_of(const struct glyph *glyph, int32_t size)
{
	struct fbl_drawing drawing = { glyph->width, FBL_FONT_CAP_HEIGHT, glyph->strokes };

	fbl_font_prefer_small(glyph->code_point, size, &drawing);
	return drawing;
}

bool fbl_font_find(uint32_t code_point, int32_t size, struct fbl_character *out)
{
	const struct composite *composite = bsearch(&code_point, composites, COUNT(composites),
						    sizeof(*composites), compare_code_points);
	const uint32_t base = composite ? composite->base : code_point;
	const bool is_bare_accent = base >= GRAVE && base <= CEDILLA;
	const struct glyph *glyph = is_bare_accent ? &missing : find_glyph(base);

	*out = (struct fbl_character){
		.left = glyph->left,
		.right = glyph->right,
		.body = drawing_of(glyph, size),
		.is_digit = base >= '0' && base <= '9',
		.is_digit_separator = base == '.' || base == ',' || base == ':',
	};
	if (composite && composite->accent) {
		out->accent = drawing_of(find_glyph(composite->accent), size);
		if (composite->accent != CEDILLA)
			out->accent_over = base <= 'Z' ? FBL_FONT_CAP_HEIGHT : FBL_FONT_X_HEIGHT;
	}
	return glyph != &missing;
}
