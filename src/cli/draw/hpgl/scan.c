#include "cli/draw/hpgl/scan.h"

#include <string.h>

#include "cli/common/number.h"

static bool is_letter(uint8_t c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* White space, the padding that serial lines and capture programs add, and no-break spaces. */
static bool is_blank(uint8_t c)
{
	return c == ' ' || (c >= '\t' && c <= '\r') || c == 0 || c == ASCII_ETX || c == 0x11 ||
	       c == 0x13 || c == 0x1a || c == 0xa0 || c == 0xc2 || c == 0xff;
}

void hpgl_scan_init(struct hpgl_scanner *scanner, const void *data, size_t size)
{
	const uint8_t *start = data;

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

	if (!is_letter(first) || !is_letter(*scanner->at)) {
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

/*
 * Device control may come anywhere, since the plotter's interface takes it out of the stream. A
 * sign or a point without digits counts as a separator.
 */
static bool skip_separator(struct hpgl_scanner *scanner)
{
	const uint8_t c = *scanner->at;

	if (c == ASCII_ESC && scanner->at[1] == '.')
		hpgl_scan_escape(scanner);
	else if (scanner->at < scanner->end &&
		 (c == ',' || c == '+' || c == '-' || c == '.' || is_blank(c)))
		scanner->at++;
	else
		return false;
	return true;
}

/* HP-GL has no exponents, but printf's %g writes them, and no command is E and a digit. */
bool hpgl_scan_number(struct hpgl_scanner *scanner, double *out)
{
	const char *after;

	while (!(after = number_parse((const char *)scanner->at, '.', out)))
		if (!skip_separator(scanner))
			return false;

	const size_t length = (size_t)(after - (const char *)scanner->at);
	size_t *usual = &scanner->lengths[scanner->number_count++ % 2];

	/* The input's last number is cut off if it is shorter than the one before on its axis. */
	scanner->at += length;
	if (scanner->at == scanner->end && length < *usual && !(length == 1 && *out == 0))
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
		if (*scanner->at != '"')
			return;
		scanner->at++;
		hpgl_scan_text(scanner, '"');
	}
}

uint8_t hpgl_scan_character(struct hpgl_scanner *scanner, uint8_t fallback)
{
	uint8_t c = *scanner->at;

	if (!c || c == ';' || c == '\n' || c == ASCII_ESC || (c == '\r' && scanner->at[1] == '\n'))
		return fallback;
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
