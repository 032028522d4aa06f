#include "cli/common/escape.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define NOT_UTF8 UINT32_MAX

struct character {
	uint32_t code; /* or NOT_UTF8 */
	size_t length; /* in bytes */
};

static struct character first_character(const char *text)
{
	static const uint32_t least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	static const struct character invalid = { NOT_UTF8, 1 };
	const uint8_t *bytes = (const uint8_t *)text;

	if (bytes[0] < 0x80)
		return (struct character){ bytes[0], 1 };
	if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
		return invalid;

	const size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
	uint32_t code = bytes[0] & 0x7fu >> length;

	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return invalid;
		code = code << 6 | (bytes[i] & 0x3fu);
	}
	if (code < least[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return invalid;
	return (struct character){ code, length };
}

/* Not so: controls, line separators, direction overrides, byte-order marks and what XML forbids. */
static bool is_printable(uint32_t code)
{
	return code >= 0x20 && !(code >= 0x7f && code <= 0x9f) &&
	       !(code >= 0x2028 && code <= 0x202e) && !(code >= 0x2066 && code <= 0x2069) &&
	       code != 0xfeff && code != 0xfffe && code != 0xffff && code != NOT_UTF8;
}

/* Prints the first character, and returns what follows it. */
static const char *print_first(FILE *out, const char *text, const char *reserved)
{
	const struct character first = first_character(text);

	if (is_printable(first.code) && !strchr(reserved, *text))
		fwrite(text, 1, first.length, out);
	else
		for (size_t i = 0; i < first.length; i++)
			fprintf(out, "\\x%02x", (uint8_t)text[i]);
	return text + first.length;
}

void print_field(FILE *out, const char *text, const char *reserved)
{
	while (*text)
		text = print_first(out, text, reserved);
}

void print_text(FILE *out, const char *text)
{
	print_field(out, text, "");
}

void print_lines(FILE *out, const char *text)
{
	while (*text) {
		if (*text == '\n')
			fputc(*text++, out);
		else
			text = print_first(out, text, "");
	}
}

void print_json(FILE *out, const char *text)
{
	if (!text) {
		fputs("null", out);
		return;
	}
	fputc('"', out);
	while (*text) {
		const struct character first = first_character(text);

		if (*text == '"' || *text == '\\')
			fputc('\\', out);
		if (is_printable(first.code))
			fwrite(text, 1, first.length, out);
		else
			fprintf(out, "\\u%04x", first.code == NOT_UTF8 ? 0xfffd : first.code);
		text += first.length;
	}
	fputc('"', out);
}

void print_xml(FILE *out, const char *text)
{
	while (*text) {
		if (strchr("<>&\"'", *text))
			fprintf(out, "&#%d;", *text++);
		else
			text = print_first(out, text, "");
	}
}
