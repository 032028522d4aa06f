/* The bytes of a label as Unicode. */
#include <string.h>
#include <uchar.h>

#include "cli/draw/hpgl/plotter.h"
#include "util/utf8.h"

#define ROMAN8_FIRST 0xa0
#define SHIFT_OUT 0x0e
#define SHIFT_IN 0x0f
#define FIRST_ACCENT 0x300
#define LOWER_CASE 0x20U
#define SYMBOL_SET(number, letter) (32 * (number) + (letter) - '@') /* by PCL's name */
#define ROMAN_EXTENSION SYMBOL_SET(0, 'E') /* Roman-8's upper half in place of ASCII */
#define LATIN1 SYMBOL_SET(0, 'N')
#define WINDOWS_LATIN1 SYMBOL_SET(19, 'U')
#define NONE (-1)

/* The upper half of Roman-8, HP's default character set. Its dash is used as a minus. */
static const char16_t roman8[256 - ROMAN8_FIRST] = u"\u00a0ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢"
						   u"âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔ"
						   u"ÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾-¼½ªº«■»±";

/* The signs of ASCII that a national set may replace. Its accents follow their letter. */
static const char replaced[] = "#$'@[\\]^_`{|}~";

struct charset {
	int16_t number, symbol_set;	  /* as CS and SD name it, or NONE */
	char16_t signs[sizeof(replaced)]; /* empty if it has ASCII's */
};

static const struct charset known_sets[] = {
	{ 0, 0, u"" },
	{ NONE, SYMBOL_SET(0, 'U'), u"" },
	{ NONE, SYMBOL_SET(8, 'U'), u"" },
	{ 7, ROMAN_EXTENSION, u"" },
	{ NONE, LATIN1, u"" },
	{ NONE, WINDOWS_LATIN1, u"" },
	{ 1, NONE, u"#$'@[√]↑_\u0300π⊢→\u0303" },		      /* HP 9825 */
	{ 2, NONE, u"£$\u0301@[ç]\u0302_\u0300\u0308\u030a\u0308'" }, /* French and German */
	{ 3, NONE, u"£$'@ØÆøæ_`\u0308\u030a\u0308\u030a" },	      /* Scandinavian */
	{ 4, NONE, u"¿$\u0301@[¡]\u0302_`\u0303\u0303\u0303\u0303" }, /* Spanish */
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

static const struct charset *find_charset(struct hpgl_charset name)
{
	/* Sets 10 to 29 are 0 to 9 in other typefaces, and 40 to 59 are 30 to 39. */
	const int plain = name.number < 60 ? name.number / 30 * 30 + name.number % 10 : name.number;

	for (size_t i = 0; name.number >= 0 && i < sizeof(known_sets) / sizeof(*known_sets); i++)
		if (name.is_symbol_set ? known_sets[i].symbol_set == name.number
				       : known_sets[i].number == plain)
			return &known_sets[i];
	return NULL;
}

static uint32_t decode(uint8_t byte, const struct charset *set)
{
	const char *sign = *set->signs && byte ? strchr(replaced, byte) : NULL;

	if (sign)
		return set->signs[sign - replaced];
	if (set->symbol_set == ROMAN_EXTENSION && byte > ' ')
		byte |= 0x80;
	if (byte < ROMAN8_FIRST || set->symbol_set == LATIN1 || set->symbol_set == WINDOWS_LATIN1)
		return byte;
	return roman8[byte - ROMAN8_FIRST];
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
uint32_t hpgl_next_character(struct hpgl_text *text, struct hpgl_charsets *charsets,
			     bool *is_doubtful)
{
	const struct utf8_char utf8 = utf8_decode(text->at, (size_t)(text->end - text->at));
	const struct hpgl_charset name = charsets->sets[charsets->is_shifted];
	const struct charset *known = find_charset(name), *set = known ? known : known_sets;

	if (utf8.code != UTF8_INVALID && utf8.length > 1) {
		text->at += utf8.length;
		return utf8.code;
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
	/* Symbol sets that end in N or U have ASCII as their lower half. */
	if (!known && byte > ' ')
		*is_doubtful = byte >= 0x80 || !name.is_symbol_set ||
			       !strchr("NU", '@' + (name.number & 31));
	return accented ? accented : code;
}
