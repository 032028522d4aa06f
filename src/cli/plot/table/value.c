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

/* Fortran writes D for E. */
static bool is_exponent(const char *at)
{
	bool has_sign = *at && (at[1] == '+' || at[1] == '-');

	return ((*at | 0x20) == 'e' && is_digit(at[1 + has_sign])) ||
	       ((*at | 0x20) == 'd' && has_sign && is_digit(at[2]));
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
	    is_exponent(end) || (*joint == '.' && groups == 3 && *end != ','))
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

	char *exponent = rest + has_mark + strspn(at + has_mark, DIGITS);

	*exponent = is_exponent(exponent) ? 'e' : *exponent;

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
	end = strchrnul(text, ' ');
	end += match(end, " DC| AC| rms|") == strlen(end) ? 0 : strlen(end);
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

struct cell cell_read(struct span span)
{
	struct cell cell = { .text = span, .kind = span.length ? KIND_TEXT : KIND_EMPTY };
	char text[LONGEST_VALUE + 1];
	const char *end;

	if (!span.length || span.length > LONGEST_VALUE)
		return cell;
	*(char *)mempcpy(text, span.at, span.length) = '\0';
	if (*text == '(' && text[span.length - 1] == ')' && !is_among(text[1], "+-")) {
		text[span.length - 1] = '\0';
		cell.bracketed =
			read_number(text + 1, &cell) && (!*cell.unit || !is_digit(text[1]));
		cell.number = -cell.number;
	}
	if (cell.bracketed || read_number(text, &cell))
		cell.kind = is_reading(cell.number) ? KIND_NUMBER : KIND_EMPTY;
	else if ((end = timestamp_parse(text + (*text == '['), true, &cell.time)) &&
		 !strcmp(end, *text == '[' ? "]" : ""))
		cell.kind = KIND_TIME;
	else if (word_is_missing(span))
		cell.kind = KIND_EMPTY;
	return cell;
}
