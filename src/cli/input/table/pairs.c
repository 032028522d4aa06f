#include "cli/input/table/pairs.h"

#include "cli/input/number.h"
#include "cli/input/table/timestamp.h"
#include "cli/input/table/words.h"

#include <string.h>

#define DELIMITERS ",;|\t{}&\""

static struct cell cell_between(const char *start, const char *end)
{
	return (struct cell){ start, (size_t)(end - start), 0 };
}

static bool is_delimiter(char c)
{
	return strchr(DELIMITERS, c) != NULL;
}

static bool is_joiner(char c)
{
	return c == ':' || c == '=';
}

static bool is_quote(char c)
{
	return c == '"' || c == '\'';
}

/* A date, a time, or seconds as `date +%s` and the kernel's log write them. */
static bool read_leading_time(struct pair_scanner *scanner, struct pair *out)
{
	bool bracketed = *scanner->row == '[';
	const char *start = skip_spaces(scanner->row + bracketed);
	struct timestamp timestamp;
	const char *end = timestamp_parse(start, true, &timestamp);
	double seconds;

	if (!end) {
		end = number_parse(start, '.', &seconds);
		if (!end || (bracketed ? *end != ']' : seconds < 1e9))
			return false;
	}
	*out = (struct pair){ .value = cell_between(start, end) };
	scanner->at = end + (*end == ']');
	return true;
}

/* The word before the joiner, or all words since `floor` where the row is written for people. */
static bool read_key(const char *floor, const char *joiner, struct cell *out)
{
	const char *end = joiner;

	while (end > floor && end[-1] == ' ')
		end--;

	bool quoted = end > floor && is_quote(end[-1]);
	bool spaced = quoted || joiner[1] == ' ';
	const char *start = end -= quoted;

	while (start > floor && !is_delimiter(start[-1]) && !strchr(">'", start[-1]) &&
	       (start[-1] != ' ' || (spaced && start - 1 > floor && !strchr(" -", start[-2]))))
		start--;
	while (start < end && is_ascii(*start) && !is_letter(*start) && !is_digit(*start) &&
	       !strchr("_%/", *start))
		start++;
	*out = cell_between(start, end);
	for (; start < end; start++)
		if (is_letter(*start) || !is_ascii(*start))
			return true;
	return false;
}

static const char *end_of_word(const char *at)
{
	return at + strcspn(at, DELIMITERS " :=')]");
}

/* A word after a blank is the unit, unless it starts the next key. */
static const char *end_of_unit(const char *number_end)
{
	if (*number_end != ' ' || is_digit(number_end[1]))
		return number_end;

	const char *start = number_end + 1, *end = end_of_word(start);
	char word[TABLE_UNIT_SIZE];

	word_copy(word, sizeof(word), start, (size_t)(end - start));
	if (!*word || is_joiner(*skip_spaces(end)) || *word == '(' || *word == '[')
		return number_end;
	return word_is_unit(word) || *word == '*' ? end : number_end;
}

/* Returns the end of the value, or NULL if it is mere text. */
static const char *read_value(const char *start)
{
	struct timestamp timestamp;
	const char *end = timestamp_parse(start, false, &timestamp);

	if (end)
		return end;
	end = end_of_word(start);
	if (!is_digit(start[*start == '-' || *start == '+' || *start == '.']) &&
	    strncmp(start, "-.", 2) != 0)
		return end > start && word_is_missing(start, (size_t)(end - start)) ? end : NULL;

	/* A comma between digits is part of the value, unless a key starts after it. */
	while (*end == ',' && is_digit(end[1]) && !is_joiner(*end_of_word(end + 1)))
		end = end_of_word(end + 1);
	return is_joiner(*end) ? NULL : end_of_unit(end);
}

/* The T of 2024-03-14T15:09 is no key. */
static bool is_in_timestamp(const char *floor, const char *joiner)
{
	return joiner - floor >= 4 && *joiner == ':' && is_digit(joiner[-4]) && joiner[-3] == 'T' &&
	       is_digit(joiner[-2]) && is_digit(joiner[-1]);
}

static bool read_list_item(struct pair_scanner *scanner, struct pair *out)
{
	const char *start = scanner->at + strspn(scanner->at, ", "), *end = end_of_word(start);
	double number;

	if (end == start || is_joiner(*end) ||
	    !(number_parse(start, '.', &number) || word_is_missing(start, (size_t)(end - start)))) {
		scanner->list.length = 0;
		return false;
	}
	*out = (struct pair){ scanner->object, scanner->list, cell_between(start, end) };
	scanner->at = end;
	return true;
}

bool pairs_next(struct pair_scanner *scanner, struct pair *out)
{
	if (scanner->at == scanner->row && read_leading_time(scanner, out))
		return true;
	if (scanner->list.length && read_list_item(scanner, out))
		return true;
	for (const char *joiner; (joiner = strpbrk(scanner->at, ":="));) {
		const char *floor = scanner->at, *start = joiner + 1 + strspn(joiner + 1, " \t");

		if (memchr(floor, '}', (size_t)(joiner - floor)))
			scanner->object.length = 0;
		start += is_quote(*start);
		scanner->at = joiner + 1;
		if (is_in_timestamp(floor, joiner) || !read_key(floor, joiner, &out->key))
			continue;

		/* A bare word before a brace is more likely a prefix of the whole row. */
		if (*start == '{' && is_quote(out->key.text[out->key.length]))
			scanner->object = out->key;
		if (*start == '[' || *start == '(') {
			scanner->list = out->key;
			scanner->at = start + 1;
			if (read_list_item(scanner, out))
				return true;
			continue;
		}

		const char *end = read_value(start);

		if (end) {
			out->object = scanner->object;
			out->value = cell_between(start, end);
			scanner->at = end;
			return true;
		}
	}
	return false;
}
