/* The languages that wrap HP-GL: a plotter's device control, and a printer's PCL and PJL. */
#include <string.h>

#include "cli/common/number.h"
#include "cli/draw/hpgl/hpgl.h"
#include "cli/draw/hpgl/scan.h"

static size_t bytes_left(const struct hpgl_scanner *scanner)
{
	return (size_t)(scanner->end - scanner->at);
}

static bool is_at(const struct hpgl_scanner *scanner, const char *text)
{
	return strlen(text) <= bytes_left(scanner) && !memcmp(scanner->at, text, strlen(text));
}

static void enter_hpgl(struct hpgl_scanner *scanner)
{
	scanner->in_pcl = false;
	scanner->wrapped = true;
}

/* A letter or a symbol, then optional numbers, separated by semicolons and ended by a colon. */
static void skip_device_control(struct hpgl_scanner *scanner)
{
	uint8_t kind = hpgl_peek(scanner, 0);

	scanner->at += kind != 0;
	if (!kind || !strchr("@HIMNPQST", kind))
		return;
	while (hpgl_peek(scanner, 0) && strchr("0123456789; ", *scanner->at))
		scanner->at++;
	scanner->at += hpgl_peek(scanner, 0) == ':';
}

/* The integer part, without its sign. It saturates above HPGL_MAX_SIZE. */
static size_t read_pcl_value(struct hpgl_scanner *scanner)
{
	size_t value = 0;

	scanner->at += is_at(scanner, "-") || is_at(scanner, "+");
	for (; is_digit((char)hpgl_peek(scanner, 0)); scanner->at++)
		if (value <= HPGL_MAX_SIZE)
			value = value * 10 + (size_t)(*scanner->at - '0');
	while (is_at(scanner, ".") || is_digit((char)hpgl_peek(scanner, 0)))
		scanner->at++;
	return value;
}

/* Rasters, fonts and the like follow their command, whose value is their size. */
static bool carries_data(uint8_t family, uint8_t group, uint8_t letter)
{
	return (letter == 'W' && group != 'k') ||
	       (family == '*' && group == 'b' && letter == 'V') ||
	       (family == '&' && group == 'p' && letter == 'X');
}

static void switch_language(struct hpgl_scanner *scanner, uint8_t letter, size_t value)
{
	scanner->at_pen = scanner->wrapped && !scanner->in_pcl && letter == 'A' && value == 1;
	if (letter == 'B')
		enter_hpgl(scanner);
	else
		scanner->in_pcl = true;
}

/* Each value ends with a letter: lower case if another value follows, upper case for the last. */
static enum hpgl_token scan_pcl_parameters(struct hpgl_scanner *scanner, uint8_t family)
{
	enum hpgl_token token = HPGL_TOKEN_NONE;
	uint8_t group = hpgl_peek(scanner, 0);

	scanner->at += group >= '`' && group <= '~';
	for (bool more = true; more;) {
		bool negative = is_at(scanner, "-");
		size_t value = read_pcl_value(scanner);
		uint8_t letter = hpgl_peek(scanner, 0);

		if (letter < '@' || letter > '~')
			break;
		scanner->at++;
		more = letter >= '`';
		letter &= (uint8_t)~0x20;
		if (family == '%') {
			switch_language(scanner, letter, value);
			/* ESC % -1 B makes the device a plain plotter. */
			scanner->shares_page = letter == 'B' && !negative;
		}
		if (family == '&' && group == 'l' && letter == 'H')
			token = HPGL_TOKEN_EJECT;
		if (carries_data(family, group, letter)) {
			scanner->at += value < bytes_left(scanner) ? value : bytes_left(scanner);
			scanner->dropped_pcl |= value && (group == 'b' || letter == 'X');
		}
	}
	return token;
}

enum hpgl_token hpgl_scan_escape(struct hpgl_scanner *scanner)
{
	uint8_t family = hpgl_peek(scanner, 1);

	scanner->at++;
	if (family < '!' || family > '~')
		return HPGL_TOKEN_NONE;
	scanner->at++;
	if (family == 'E') {
		switch_language(scanner, family, 0);
		return HPGL_TOKEN_RESET;
	}
	if (family == '.')
		skip_device_control(scanner);
	else if (family <= '/')
		return scan_pcl_parameters(scanner, family);
	return HPGL_TOKEN_NONE;
}

static void skip_pjl_line(struct hpgl_scanner *scanner)
{
	const uint8_t *start = scanner->at;

	while (scanner->at < scanner->end && *scanner->at != '\n' && *scanner->at != ASCII_ESC)
		scanner->at++;

	size_t length = (size_t)(scanner->at - start);

	if (memmem(start, length, "LANGUAGE", 8) && memmem(start, length, "HPGL", 4))
		enter_hpgl(scanner);
}

/*
 * gnuplot switches to PCL to print characters that are not ASCII. Some jobs start HP-GL/2 with a
 * bare "IN;", without the escape sequence.
 */
enum hpgl_token hpgl_scan_printer_text(struct hpgl_scanner *scanner)
{
	uint8_t c = *scanner->at;

	if (scanner->at_pen && c >= ' ') {
		scanner->text.at = scanner->at;
		while (hpgl_peek(scanner, 0) >= ' ')
			scanner->at++;
		scanner->text.end = scanner->at;
		return HPGL_TOKEN_TEXT;
	}
	if (is_at(scanner, "@PJL")) {
		skip_pjl_line(scanner);
	} else if (is_at(scanner, "IN;")) {
		enter_hpgl(scanner);
	} else {
		scanner->at++;
		scanner->dropped_pcl |= c > ' ' && c != ';' && c < 0x7f;
	}
	return c == '\f' ? HPGL_TOKEN_EJECT : HPGL_TOKEN_NONE;
}
