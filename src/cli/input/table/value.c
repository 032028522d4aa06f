#include "cli/input/table/value.h"

#include "cli/input/number.h"
#include "cli/input/table/words.h"

#include <stdlib.h>
#include <string.h>

#define LONGEST_VALUE 400 /* DBL_MAX, written out */
#define LONGEST_UNIT 10

/* The length of the first of `options` that `text` starts with, or 0. */
static size_t match(const char *text, const char *const *options)
{
	for (; *options; options++)
		if (*text == **options && !strncmp(text, *options, strlen(*options)))
			return strlen(*options);
	return 0;
}

static size_t count_digits(const char *text)
{
	size_t count = 0;

	while (is_digit(text[count]))
		count++;
	return count;
}

static const char *const joints[] = { " ", "\u00a0", "\u202f", "\u2009", "'", "’", ",", ".", NULL };

/* Skips the groups of three digits at `at`, counting them. */
static const char *skip_groups(const char *at, size_t *groups)
{
	const char *joint = at;
	size_t length = match(joint, joints);

	for (*groups = 0; length && !strncmp(at, joint, length) && count_digits(at + length) == 3;
	     ++*groups)
		at += length + 3;
	return at;
}

static bool is_mark(char c)
{
	return c == '.' || c == ',';
}

/* Fortran writes D for E. */
static bool is_exponent(const char *at)
{
	bool has_sign = *at && (at[1] == '+' || at[1] == '-');

	return ((*at | 0x20) == 'e' && is_digit(at[1 + has_sign])) ||
	       ((*at | 0x20) == 'd' && has_sign && is_digit(at[2]));
}

/* Returns the end of the whole part, with its groups of thousands. */
static const char *read_whole_part(const char *text, char mark, struct value *out)
{
	size_t lead = count_digits(text), groups;
	char joint = text[lead];
	const char *end = skip_groups(text + lead, &groups);

	/* Three dots make a network address. */
	if (!groups || !lead || lead > 3 || *text == '0' || *end == joint || is_exponent(end) ||
	    (joint == '.' && groups == 3 && *end != ','))
		return text + lead;
	if (is_mark(joint) && groups == 1 && !is_mark(*end)) {
		out->ambiguous = true;
		out->mark = joint;
		return joint == mark ? text + lead : end;
	}
	if (is_mark(joint))
		out->mark = joint == '.' ? ',' : '.';
	return end;
}

/* Returns the character after the number, or NULL. */
static const char *read_magnitude(const char *text, char mark, struct value *out)
{
	if (text[0] == '0' && text[1] == 'x' && text[2]) {
		size_t digits = strspn(text + 2, "0123456789abcdefABCDEF");

		out->number = (double)strtoull(text, NULL, 16);
		return digits && digits <= 16 ? text + 2 + digits : NULL;
	}

	const char *at = read_whole_part(text, mark, out);
	char plain[LONGEST_VALUE + 1];
	size_t whole = 0;

	for (; text < at; text++)
		if (is_digit(*text))
			plain[whole++] = *text;
	memcpy(plain + whole, at, strlen(at) + 1);

	bool has_mark = *at == '.' || (*at == ',' && is_digit(at[1]));
	char *exponent = plain + whole + has_mark + count_digits(at + has_mark);

	if (has_mark) {
		out->mark = *at;
		plain[whole] = '.';
	}
	if (is_exponent(exponent))
		*exponent = 'e';

	const char *end = number_parse(plain, '.', &out->number);

	if (!end)
		return NULL;
	out->decimals = has_mark ? (int)(end - plain) - (int)whole - 1 : 0;
	return at + (end - plain) - whole;
}

static const char *skip_uncertainty(const char *text, char mark)
{
	static const char *const signs[] = { "±", "+/-", NULL };
	size_t sign = match(text, signs);
	double unused;
	const char *end = sign ? number_parse(skip_spaces(text + sign), mark, &unused) : NULL;

	return end ? skip_spaces(end) : text;
}

static bool read_unit(const char *text, struct value *out)
{
	static const char *const couplings[] = { " DC", " AC", " rms", NULL };

	text += is_mark(*text) || *text == '\'' ? 0 : match(text, joints);
	text = skip_uncertainty(text, out->mark == ',' ? ',' : '.');

	size_t length = strlen(text);
	const char *blank = strchr(text, ' ');

	if (blank && match(blank, couplings) == strlen(blank))
		length = (size_t)(blank - text);
	length -= length && text[length - 1] == ';'; /* as the end of a row */

	/* A lone E is what remains of an exponent. */
	if (length > LONGEST_UNIT || word_in(text, length, "e|e+|e-|"))
		return false;
	for (size_t i = 0; i < length; i++) {
		bool power = i > 1 && i == length - 1 && (text[i] == '2' || text[i] == '3');

		if (!is_letter(text[i]) && is_ascii(text[i]) && !strchr("%$*", text[i]) &&
		    !(i && strchr("/^", text[i])) && !power)
			return false;
	}
	if (length)
		word_copy(out->unit, sizeof(out->unit), text, length);
	return true;
}

static bool read_number(const char *text, char mark, struct value *out)
{
	static const char *const minuses[] = { "-", "−", "–", NULL };
	static const char *const currencies[] = { "$", "€", "£", "¥", NULL };
	size_t minus = match(text, minuses);

	text = skip_spaces(text + (minus ? minus : *text == '+'));

	size_t currency = match(text, currencies);

	if (currency) {
		word_copy(out->unit, sizeof(out->unit), text, currency);
		text = skip_spaces(text + currency);
		minus = minus ? minus : match(text, minuses);
		text += match(text, minuses);
	}
	if (!is_digit(*text) && !is_mark(*text))
		return false;
	text = read_magnitude(text, mark, out);
	if (text && !minus && !strcmp(text, "-"))
		minus = strlen(text++);
	out->number = minus ? -out->number : out->number;
	return text && (!*text || read_unit(text, out));
}

static bool read_bracketed_number(char *text, size_t length, char mark, struct value *out)
{
	if (text[0] != '(' || text[length - 1] != ')' || text[1] == '-' || text[1] == '+')
		return false;
	text[length - 1] = '\0';
	out->bracketed = read_number(text + 1, mark, out) && (!*out->unit || !is_digit(text[1]));
	out->number = -out->number;
	text[length - 1] = ')';
	return out->bracketed;
}

static bool read_time(const char *text, struct timestamp *out)
{
	bool bracketed = *text == '[';
	const char *end = timestamp_parse(text + bracketed, true, out);

	return end && !strcmp(end, bracketed ? "]" : "");
}

void value_read(const struct cell *cell, char mark, struct value *out)
{
	char text[LONGEST_VALUE + 1];

	*out = (struct value){ .kind = cell->length ? VALUE_TEXT : VALUE_MISSING };
	if (!cell->length || cell->length > LONGEST_VALUE)
		return;
	memcpy(text, cell->text, cell->length);
	text[cell->length] = '\0';
	if (read_number(text, mark, out) || read_bracketed_number(text, cell->length, mark, out))
		out->kind = is_reading(out->number) ? VALUE_NUMBER : VALUE_MISSING;
	else if (read_time(text, &out->time))
		out->kind = VALUE_TIME;
	else if (word_is_missing(text, cell->length))
		out->kind = VALUE_MISSING;
}
