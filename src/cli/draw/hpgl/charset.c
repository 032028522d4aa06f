/* The bytes of a label as Unicode. */
#include <string.h>

#include "cli/draw/hpgl/plotter.h"
#include "util/utf8.h"

#define ROMAN8_FIRST 0xa0
#define SHIFT_OUT 0x0e
#define SHIFT_IN 0x0f
#define FIRST_ACCENT 0x300
#define LOWER_CASE 0x20U
#define SYMBOL_SET(number, letter) (32 * (number) + (letter) - '@')

/* The upper half of Roman-8, HP's default character set. Its dash is used as a minus. */
static const uint16_t roman8[256 - ROMAN8_FIRST] = {
	0x00a0, 0x00c0, 0x00c2, 0x00c8, 0x00ca, 0x00cb, 0x00ce, 0x00cf, 0x00b4, 0x02cb, 0x02c6,
	0x00a8, 0x02dc, 0x00d9, 0x00db, 0x20a4, 0x00af, 0x00dd, 0x00fd, 0x00b0, 0x00c7, 0x00e7,
	0x00d1, 0x00f1, 0x00a1, 0x00bf, 0x00a4, 0x00a3, 0x00a5, 0x00a7, 0x0192, 0x00a2, 0x00e2,
	0x00ea, 0x00f4, 0x00fb, 0x00e1, 0x00e9, 0x00f3, 0x00fa, 0x00e0, 0x00e8, 0x00f2, 0x00f9,
	0x00e4, 0x00eb, 0x00f6, 0x00fc, 0x00c5, 0x00ee, 0x00d8, 0x00c6, 0x00e5, 0x00ed, 0x00f8,
	0x00e6, 0x00c4, 0x00ec, 0x00d6, 0x00dc, 0x00c9, 0x00ef, 0x00df, 0x00d4, 0x00c1, 0x00c3,
	0x00e3, 0x00d0, 0x00f0, 0x00cd, 0x00cc, 0x00d3, 0x00d2, 0x00d5, 0x00f5, 0x0160, 0x0161,
	0x00da, 0x0178, 0x00ff, 0x00de, 0x00fe, 0x00b7, 0x00b5, 0x00b6, 0x00be, 0x002d, 0x00bc,
	0x00bd, 0x00aa, 0x00ba, 0x00ab, 0x25a0, 0x00bb, 0x00b1,
};

/* The signs of ASCII that a national set may replace. Its accents follow their letter. */
static const char replaced[] = "#$'@[\\]^_`{|}~";

static const struct {
	int16_t number, symbol_set; /* the second is 0 if HP-GL/2 lacks the set */
	char16_t characters[sizeof(replaced)];
} national_sets[] = {
	{ 1, 0, u"#$'@[√]↑_\u0300π⊢→\u0303" },			   /* HP 9825 */
	{ 2, 0, u"£$\u0301@[ç]\u0302_\u0300\u0308\u030a\u0308'" }, /* French and German */
	{ 3, 0, u"£$'@ØÆøæ_`\u0308\u030a\u0308\u030a" },	   /* Scandinavian */
	{ 4, 0, u"¿$\u0301@[¡]\u0302_`\u0303\u0303\u0303\u0303" }, /* Spanish */
	/* The versions of ISO 646. */
	{ 6, 11, u"#$'@[¥]^_`{|}‾" },	/* Japanese */
	{ 9, 85, u"#¤'@[\\]^_`{|}‾" },	/* international */
	{ 30, 115, u"#¤'@ÄÖÅ^_`äöå‾" }, /* Swedish */
	{ 31, 19, u"#¤'ÉÄÖÅÜ_éäöåü" },	/* Swedish for names */
	{ 32, 4, u"#$'@ÆØÅ^_`æøå‾" },	/* Norwegian 1 */
	{ 33, 39, u"#$'§ÄÖÜ^_`äöüß" },	/* German */
	{ 34, 6, u"£$'à°ç§^_`éùè¨" },	/* French */
	{ 35, 37, u"£$'@[\\]^_`{|}‾" }, /* British */
	{ 36, 9, u"£$'§°çé^_ùàòèì" },	/* Italian */
	{ 37, 83, u"£$'§¡Ñ¿^_`°ñç~" },	/* Spanish */
	{ 38, 147, u"#$'§ÃÇÕ^_`ãçõ°" }, /* Portuguese */
	{ 39, 36, u"§$'@ÆØÅ^_`æøå|" },	/* Norwegian 2 */
};

/* By PCL's names. Those that end in N or U have ASCII as their lower half. */
static enum hpgl_charset_kind kind_of_symbol_set(int number)
{
	if (!number || number == SYMBOL_SET(8, 'U') || number == SYMBOL_SET(0, 'U'))
		return HPGL_ROMAN8;
	if (number == SYMBOL_SET(0, 'N') || number == SYMBOL_SET(19, 'U'))
		return HPGL_LATIN1;
	if (number == SYMBOL_SET(0, 'E'))
		return HPGL_ROMAN8_UPPER;
	return strchr("NU", '@' + (number & 31)) ? HPGL_UNKNOWN_UPPER : HPGL_UNKNOWN;
}

struct hpgl_charset hpgl_find_charset(int number, bool is_symbol_set)
{
	/* Sets 10 to 29 are 0 to 9 in other typefaces, and 40 to 59 are 30 to 39. */
	const int plain = number >= 0 && number < 60 ? number / 30 * 30 + number % 10 : number;

	for (size_t i = 0; number && i < sizeof(national_sets) / sizeof(*national_sets); i++)
		if (is_symbol_set ? national_sets[i].symbol_set == number
				  : national_sets[i].number == plain)
			return (struct hpgl_charset){ HPGL_ROMAN8, national_sets[i].characters,
						      number };
	if (is_symbol_set)
		return (struct hpgl_charset){ kind_of_symbol_set(number), NULL, number };
	return (struct hpgl_charset){ !plain	   ? HPGL_ROMAN8
				      : plain == 7 ? HPGL_ROMAN8_UPPER
						   : HPGL_UNKNOWN,
				      NULL, number };
}

void hpgl_character_set(struct hpgl_plotter *plotter)
{
	plotter->lettering.charsets.sets[!!(plotter->traits & HPGL_ALTERNATE)] =
		hpgl_find_charset(hpgl_integer_or(plotter, 0), false);
}

void hpgl_select_set(struct hpgl_plotter *plotter)
{
	plotter->lettering.charsets.is_shifted = plotter->traits & HPGL_ALTERNATE;
}

static uint32_t decode(uint8_t byte, const struct hpgl_charset *set)
{
	const char *sign = set->national && byte ? strchr(replaced, byte) : NULL;

	if (sign)
		return set->national[sign - replaced];
	if (set->kind == HPGL_ROMAN8_UPPER && byte > ' ')
		byte |= 0x80;
	return byte < ROMAN8_FIRST || set->kind == HPGL_LATIN1 ? byte : roman8[byte - ROMAN8_FIRST];
}

/* The letter of Latin-1 that has this accent, or 0. */
static uint32_t compose(uint32_t letter, uint32_t accent)
{
	/* From U+00C0 on: each capital's base, and the last hex digit of its combining accent. */
	static const char bases[] = "AAAAAA  EEEEIIII NOOOOO  UUUUY",
			  accents[] = "01238a  01280128 301238  01281";

	for (uint32_t i = 0; bases[i] && accent >> 4 == FIRST_ACCENT >> 4; i++)
		if ((letter & ~LOWER_CASE) == (uint8_t)bases[i] &&
		    accents[i] == "0123456789abcdef"[accent & 15])
			return (0xc0 + i) | (letter & LOWER_CASE);
	return 0;
}

/* Valid UTF-8 is read as such, because Roman-8 and Latin-1 text hardly ever forms it by chance. */
struct hpgl_character hpgl_next_character(struct hpgl_text *text, struct hpgl_charsets *charsets)
{
	const struct utf8_char utf8 = utf8_decode(text->at, (size_t)(text->end - text->at));
	const struct hpgl_charset *set = &charsets->sets[charsets->is_shifted];

	if (utf8.code != UTF8_INVALID && utf8.length > 1) {
		text->at += utf8.length;
		return (struct hpgl_character){ utf8.code, false };
	}

	const uint8_t byte = *text->at++;
	uint32_t code = decode(byte, set);
	const uint32_t accented = text->at < text->end ? compose(code, decode(*text->at, set)) : 0;

	/* An accent that no letter has taken stands alone. */
	if (code >> 4 == FIRST_ACCENT >> 4)
		code = u"`'^~    ¨ °"[code - FIRST_ACCENT];
	if (byte == SHIFT_OUT || byte == SHIFT_IN)
		charsets->is_shifted = byte == SHIFT_OUT;
	text->at += accented != 0;
	return (struct hpgl_character){ accented ? accented : code,
					set->kind == HPGL_UNKNOWN
						? byte > ' '
						: set->kind == HPGL_UNKNOWN_UPPER && byte >= 0x80 };
}
