#include "cli/draw/hpgl/scan.h"

#include <string.h>

#include "cli/common/number.h"

#define MAX_NUMBER_LENGTH 400 /* printf's %f of any double is shorter */

static bool is_letter(uint8_t c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static bool is_sign(uint8_t c)
{
	return c == '+' || c == '-';
}

/* White space, the padding that serial lines and capture programs add, and no-break spaces. */
static bool is_blank(uint8_t c)
{
	return c == ' ' || (c >= '\t' && c <= '\r') || c == 0 || c == ASCII_ETX || c == 0x11 ||
	       c == 0x13 || c == 0x1a || c == 0xa0 || c == 0xc2 || c == 0xff;
}

void hpgl_scan_init(struct hpgl_scanner *scanner, const void *data, size_t size)
{
	const uint8_t *start = size ? data : "";

	*scanner = (struct hpgl_scanner){
		.at = start, .end = start + size, .counted = start, .line = 1
	};
	if (size >= 3 && !memcmp(start, "\xef\xbb\xbf", 3))
		scanner->at += 3;
}

static enum hpgl_token start_token(struct hpgl_scanner *scanner)
{
	for (; scanner->counted < scanner->at; scanner->counted++)
		scanner->line += *scanner->counted == '\n';

	uint8_t first = *scanner->at++;

	if (!is_letter(first) || !is_letter(hpgl_peek(scanner, 0))) {
		scanner->cut_off |= is_letter(first) && scanner->at == scanner->end;
		return HPGL_TOKEN_JUNK;
	}
	scanner->name[0] = (char)(first & ~0x20);
	scanner->name[1] = (char)(*scanner->at++ & ~0x20);
	scanner->number_count = scanner->lengths[0] = scanner->lengths[1] = 0;
	return HPGL_TOKEN_COMMAND;
}

enum hpgl_token hpgl_scan_token(struct hpgl_scanner *scanner)
{
	enum hpgl_token token = HPGL_TOKEN_NONE;

	while (token == HPGL_TOKEN_NONE) {
		if (scanner->at == scanner->end)
			token = HPGL_TOKEN_END;
		else if (*scanner->at == ASCII_ESC)
			token = hpgl_scan_escape(scanner);
		else if (scanner->in_pcl)
			token = hpgl_scan_printer_text(scanner);
		else if (*scanner->at == ';' || is_blank(*scanner->at))
			scanner->at++;
		else
			token = start_token(scanner);
	}
	return token;
}

/* Device control may come anywhere, since the plotter's interface takes it out of the stream. */
static void skip_separators(struct hpgl_scanner *scanner)
{
	while (scanner->at < scanner->end) {
		if (*scanner->at == ASCII_ESC && hpgl_peek(scanner, 1) == '.')
			hpgl_scan_escape(scanner);
		else if (*scanner->at == ',' || is_blank(*scanner->at))
			scanner->at++;
		else
			break;
	}
}

static size_t skip_digits(const struct hpgl_scanner *scanner, size_t ahead)
{
	while (is_digit((char)hpgl_peek(scanner, ahead)))
		ahead++;
	return ahead;
}

/* HP-GL has no exponents, but printf's %g writes them, and no command is E and a digit. */
static size_t number_length(const struct hpgl_scanner *scanner)
{
	size_t length = skip_digits(scanner, is_sign(hpgl_peek(scanner, 0)));

	if (hpgl_peek(scanner, length) == '.')
		length = skip_digits(scanner, length + 1);
	if (length && (hpgl_peek(scanner, length) | 0x20) == 'e') {
		size_t digits = length + 1 + is_sign(hpgl_peek(scanner, length + 1));
		size_t end = skip_digits(scanner, digits);

		if (end > digits)
			length = end;
	}
	return length;
}

bool hpgl_scan_number(struct hpgl_scanner *scanner, double *out)
{
	char text[MAX_NUMBER_LENGTH + 1];
	size_t length;

	do {
		skip_separators(scanner);
		length = number_length(scanner);
		if (!length)
			return false;

		size_t kept = length < MAX_NUMBER_LENGTH ? length : MAX_NUMBER_LENGTH;

		memcpy(text, scanner->at, kept);
		text[kept] = '\0';
		scanner->at += length;
	} while (!number_parse(text, '.', out));

	size_t *usual = &scanner->lengths[scanner->number_count++ % 2];

	/*
	 * At the very end of the input, a number shorter than the previous one on its axis is taken
	 * as truncated.
	 */
	if (scanner->at == scanner->end && length < *usual && strcmp(text, "0") != 0)
		return false;
	*usual = length;
	return true;
}

void hpgl_scan_skip_parameters(struct hpgl_scanner *scanner)
{
	double unused;

	for (;;) {
		while (hpgl_scan_number(scanner, &unused))
			continue;
		if (hpgl_peek(scanner, 0) != '"')
			return;
		scanner->at++;
		hpgl_scan_text(scanner, '"');
	}
}

uint8_t hpgl_scan_character(struct hpgl_scanner *scanner)
{
	uint8_t c = hpgl_peek(scanner, 0);

	if (!c || c == ';' || c == '\n' || c == ASCII_ESC ||
	    (c == '\r' && hpgl_peek(scanner, 1) == '\n'))
		return 0;
	scanner->at++;
	return c;
}

struct hpgl_text hpgl_scan_text(struct hpgl_scanner *scanner, uint8_t terminator)
{
	const uint8_t *start = scanner->at;
	const uint8_t *found = memchr(start, terminator, (size_t)(scanner->end - start));

	scanner->cut_off |= !found;
	scanner->at = found ? found + 1 : scanner->end;
	return (struct hpgl_text){ start, found ? found : scanner->end };
}
