/* What one cell holds. */
#include "cli/plot/table/cells.h"

#define LONGEST_VALUE 400 /* DBL_MAX, written out */
#define LONGEST_UNIT 10
#define JOINTS " |\u00a0|\u202f|\u2009|'|’|,|.|" /* of thousands */
#define DIGITS "0123456789"
#define MINUSES "-|−|–|"

/* The length of the first entry of `list` that `text` starts with, or 0. */
static size_t match(const char *text, const char *list)
{
	for (const char *at = list; *text && !is_digit(*text) && (at = strchr(at, *text)); at++)
		if ((at == list || at[-1] == '|') && !strncmp(text, at, strcspn(at, "|")))
			return strcspn(at, "|");
	return 0;
}

/* Returns the end of the whole part, with its groups of thousands. */
static const char *read_whole_part(const char *text, struct cell *out)
{
	const char *joint = text + strspn(text, DIGITS), *end = joint;
	size_t length = match(joint, JOINTS), groups = 0;

	for (; length && !strncmp(end, joint, length) && strspn(end + length, DIGITS) == 3;
	     groups++)
		end += length + 3;

	/* Three dots make a network address. */
	if (!groups || joint == text || joint > text + 3 || *text == '0' || *end == *joint ||
	    (*end | 0x20) == 'e' || (*joint == '.' && groups == 3 && *end != ','))
		return joint;
	out->ambiguous = is_among(*joint, ".,") && groups == 1 && !is_among(*end, ".,");
	if (is_among(*joint, ".,"))
		out->mark = *joint == '.' ? ',' : '.';
	return out->ambiguous ? joint : end;
}

/* Returns the character after the number, or NULL. */
static const char *read_magnitude(const char *text, struct cell *out)
{
	if (text[0] == '0' && text[1] == 'x' && text[2]) {
		size_t digits = strspn(text + 2, DIGITS "abcdefABCDEF");

		out->number = (double)strtoull(text, NULL, 16);
		return digits && digits <= 16 ? text + 2 + digits : NULL;
	}

	const char *at = read_whole_part(text, out);
	const bool has_mark = *at == '.' || (*at == ',' && is_digit(at[1]));
	char plain[LONGEST_VALUE + 1], *rest = plain;

	for (; text < at; text++)
		if (is_digit(*text))
			*rest++ = *text;
	memcpy(rest, at, strlen(at) + 1);
	out->mark = has_mark ? *at : out->mark;

	const char *end = number_parse(plain, has_mark ? *at : '.', &out->number);

	out->decimals = end && has_mark ? (int)(end - rest) - 1 : 0;
	return end ? at + (end - rest) : NULL;
}

static bool read_unit(const char *text, struct cell *out)
{
	text += is_among(*text, ".,'") ? 0 : match(text, JOINTS);

	const size_t sign = match(text, "±|+/-|");
	double error;
	const char *end =
		number_parse(skip_spaces(text + sign), out->mark == ',' ? ',' : '.', &error);

	text = sign && end ? skip_spaces(end) : text;
	end = strchr(text, '\0');
	end -= end > text && end[-1] == ';'; /* as the end of a row */

	/* A lone E is what remains of an exponent. */
	if (end - text > LONGEST_UNIT || word_in(SPAN(text, end), "e|e+|e-|"))
		return false;
	for (const char *at = text; at < end; at++)
		if (!is_letter(*at) && isascii(*at) &&
		    !is_among(*at, at > text ? "%$*/^" : "%$*") &&
		    !(at > text + 1 && at == end - 1 && is_among(*at, "23")))
			return false;
	if (end > text)
		span_copy(out->unit, sizeof(out->unit), SPAN(text, end));
	return true;
}

static bool read_number(const char *text, struct cell *out)
{
	size_t minus = match(text, MINUSES), currency;

	text = skip_spaces(text + (minus ? minus : *text == '+'));
	if ((currency = match(text, "$|€|£|¥|"))) {
		memcpy(out->unit, text, currency);
		text = skip_spaces(text + currency);
		minus += match(text, MINUSES);
		text += match(text, MINUSES);
	}
	text = is_digit(*text) || is_among(*text, ".,") ? read_magnitude(text, out) : NULL;
	if (text && !minus && !strcmp(text, "-"))
		minus = strlen(text++);
	out->number = minus ? -out->number : out->number;
	return text && (!*text || read_unit(text, out));
}

/* Most cells are numbers like -12.5, which need not try each spelling. */
static bool read_bare_number(struct cell *cell)
{
	const char *end = cell->text.at + cell->text.length, *point;
	const char *digits = cell->text.at + is_among(*cell->text.at, "+-");

	if (number_parse(cell->text.at, '.', &cell->number) != end)
		return false;
	for (point = digits; point < end && is_digit(*point);)
		point++;
	if (point < end && *point == '.') {
		cell->mark = '.';
		cell->decimals = (int)(end - point) - 1;
		cell->ambiguous = cell->decimals == 3 && is_digit(point[1]) && is_digit(point[2]) &&
				  point > digits && point <= digits + 3 && *digits != '0';
	}
	return true;
}

static enum kind read_spelling(struct cell *cell)
{
	const size_t length = cell->text.length;
	char text[LONGEST_VALUE + 1];
	const char *end;

	*(char *)mempcpy(text, cell->text.at, length) = '\0';
	if (*text == '(' && text[length - 1] == ')' && !is_among(text[1], "+-")) {
		text[length - 1] = '\0';
		cell->bracketed =
			read_number(text + 1, cell) && (!*cell->unit || !is_digit(text[1]));
		cell->number = -cell->number;
	}
	if (cell->bracketed || (!is_letter(*text) && read_number(text, cell)))
		return KIND_NUMBER;
	*cell->unit = '\0';
	end = timestamp_parse(text + (*text == '['), true, &cell->time);
	return end && !strcmp(end, *text == '[' ? "]" : "") ? KIND_TIME : KIND_TEXT;
}

void cell_read(struct cell *cell, struct span text)
{
	memset(cell, 0, offsetof(struct cell, time));
	cell->text = text;
	if (!text.length)
		return;
	cell->kind = text.length > LONGEST_VALUE ? KIND_TEXT
		     : read_bare_number(cell)	 ? KIND_NUMBER
		     : span_digit_sum(text)	 ? read_spelling(cell)
						 : KIND_TEXT;
	if (cell->kind == KIND_TEXT ? word_is_missing(text) : !is_reading(cell->number))
		cell->kind = KIND_EMPTY;
}
