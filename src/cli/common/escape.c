#include "cli/common/escape.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "util/utf8.h"

/* Invalid input is taken one byte at a time, so that JSON has one U+FFFD for each bad byte. */
static struct utf8_char first_character(const char *text)
{
	struct utf8_char first = utf8_decode_string(text);

	if (first.code == UTF8_INVALID)
		first.length = 1;
	return first;
}

/*
 * False for controls, line separators, direction overrides, byte-order marks and the characters
 * that XML forbids.
 */
static bool is_printable(uint32_t code)
{
	return code >= 0x20 && !(code >= 0x7f && code <= 0x9f) &&
	       !(code >= 0x2028 && code <= 0x202e) && !(code >= 0x2066 && code <= 0x2069) &&
	       code != 0xfeff && code != 0xfffe && code != 0xffff && code != UTF8_INVALID;
}

/* Prints the first character, and returns what follows it. */
static const char *print_first(FILE *out, const char *text, const char *reserved)
{
	const struct utf8_char first = first_character(text);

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
		const struct utf8_char first = first_character(text);

		if (*text == '"' || *text == '\\')
			fputc('\\', out);
		if (is_printable(first.code))
			fwrite(text, 1, first.length, out);
		else
			fprintf(out, "\\u%04x", first.code == UTF8_INVALID ? 0xfffd : first.code);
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
