/* The languages that wrap HP-GL: a plotter's device control, and a printer's PCL and PJL. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cli/draw/hpgl/scan.h"

static const char *rest(const struct hpgl_scanner *scanner)
{
	return (const char *)scanner->at;
}

static void enter_hpgl(struct hpgl_scanner *scanner)
{
	scanner->in_pcl = false;
	scanner->wrapped = true;
}

/* A letter or a symbol, then optional numbers, separated by semicolons and ended by a colon. */
static void skip_device_control(struct hpgl_scanner *scanner)
{
	uint8_t kind = *scanner->at;

	scanner->at += kind != 0;
	if (!kind || !strchr("@HIMNPQST", kind))
		return;
	scanner->at += strspn(rest(scanner), "0123456789; ");
	scanner->at += *scanner->at == ':';
}

/* Rasters, fonts and the like follow their command, whose value is their size. */
static bool carries_data(uint8_t family, uint8_t group, uint8_t letter)
{
	return (letter == 'W' && group != 'k') ||
	       (family == '*' && group == 'b' && letter == 'V') ||
	       (family == '&' && group == 'p' && letter == 'X');
}

static void switch_language(struct hpgl_scanner *scanner, uint8_t letter, long value)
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
	uint8_t group = *scanner->at;

	scanner->at += group >= '`' && group <= '~';
	for (bool more = true; more;) {
		const long value = strtol(rest(scanner), NULL, 10);

		scanner->at += strspn(rest(scanner), "+-.0123456789");
		if (*scanner->at < '@' || *scanner->at > '~')
			break;
		more = *scanner->at >= '`';

		const uint8_t letter = *scanner->at++ & (uint8_t)~0x20;

		if (family == '%') {
			switch_language(scanner, letter, value);
			/* ESC % -1 B makes the device a plain plotter. */
			scanner->shares_page = letter == 'B' && value >= 0;
		}
		if (family == '&' && group == 'l' && letter == 'H')
			token = HPGL_TOKEN_EJECT;
		if (value > 0 && carries_data(family, group, letter)) {
			scanner->at += MIN(value, scanner->end - scanner->at);
			scanner->dropped_pcl |= group == 'b' || letter == 'X';
		}
	}
	return token;
}

enum hpgl_token hpgl_scan_escape(struct hpgl_scanner *scanner)
{
	uint8_t family = *++scanner->at;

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
	const size_t length = strcspn(rest(scanner), "\n\033");

	if (memmem(scanner->at, length, "LANGUAGE", 8) && memmem(scanner->at, length, "HPGL", 4))
		enter_hpgl(scanner);
	scanner->at += length;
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
		while (*scanner->at >= ' ')
			scanner->at++;
		scanner->text.end = scanner->at;
		return HPGL_TOKEN_TEXT;
	}
	if (!strncmp(rest(scanner), "@PJL", 4)) {
		skip_pjl_line(scanner);
	} else if (!strncmp(rest(scanner), "IN;", 3)) {
		enter_hpgl(scanner);
	} else {
		scanner->at++;
		scanner->dropped_pcl |= c > ' ' && c != ';' && c < 0x7f;
	}
	return c == '\f' ? HPGL_TOKEN_EJECT : HPGL_TOKEN_NONE;
}
