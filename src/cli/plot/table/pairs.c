#include "cli/plot/table/cells.h"

#define PUNCTUATION " \t\"':=,->[]"
#define DELIMITERS ",;|\t{}&\""

/* A date, a time, or seconds as `date +%s` and the kernel's log write them. */
static bool read_leading_time(struct pairs *pairs)
{
	const bool bracketed = *pairs->row == '[';
	const char *start = skip_spaces(pairs->row + bracketed);
	struct timestamp time;
	const char *end = timestamp_parse(start, true, &time);
	double seconds;

	if (!end && (!(end = number_parse(start, '.', &seconds)) ||
		     (bracketed ? *end != ']' : seconds < 1e9)))
		return false;
	pairs->value = SPAN(start, end);
	pairs->at = end + (*end == ']');
	return true;
}

/* The word before the joiner, or all words since `floor` where the row is written for people. */
static bool read_key(struct pairs *pairs, const char *floor, const char *joiner)
{
	const char *end = joiner;

	while (end > floor && end[-1] == ' ')
		end--;

	const bool quoted = end > floor && is_among(end[-1], "\"'");
	const bool spaced = quoted || joiner[1] == ' ';
	const char *start = end -= quoted;

	while (start > floor && !is_among(start[-1], DELIMITERS ">'") &&
	       (start[-1] != ' ' || (spaced && start - 1 > floor && !is_among(start[-2], " -])"))))
		start--;
	while (start < end && isascii(*start) && !is_letter(*start) && !is_digit(*start) &&
	       !is_among(*start, "_%/"))
		start++;
	pairs->key = SPAN(start, end);
	while (start < end && !is_letter(*start) && isascii(*start))
		start++;

	/* The T of 2024-03-14T15:09 is no key. */
	return start < end && !(end - floor >= 4 && *joiner == ':' && is_digit(end[-4]) &&
				end[-3] == 'T' && is_digit(end[-2]) && is_digit(end[-1]));
}

static const char *end_of_word(const char *at)
{
	while (*at && !is_among(*at, DELIMITERS " :=')]"))
		at++;
	return at;
}

/* Returns the end of a number, a time or a missing value, or NULL if there is mere text. */
static const char *end_of_value(const char *start, bool commas)
{
	struct timestamp time;
	double number;
	const char *end = timestamp_parse(start, false, &time);

	if (end)
		return end;
	end = end_of_word(start);
	if (!number_parse(start, '.', &number))
		return end > start && word_is_missing(SPAN(start, end)) ? end : NULL;

	/* A comma between digits belongs to the value, and a unit too, unless it starts a key. */
	while (commas && *end == ',' && is_digit(end[1]) && !is_among(*end_of_word(end + 1), ":="))
		end = end_of_word(end + 1);

	const char *next = *end == ' ' && !is_among(end[1], "([") ? end_of_word(end + 1) : end;

	if (is_among(*skip_spaces(next), ":=") || next == end)
		return is_among(*end, ":=") ? NULL : end;
	return end[1] == '*' || word_is_unit(SPAN(end + 1, next)) ? next : end;
}

/* Another value for the same key: in brackets, or as in "load average: 0.5, 0.4". */
static bool read_item(struct pairs *pairs)
{
	const bool listed = pairs->in_list || (pairs->key.length && !strncmp(pairs->at, ", ", 2));
	const char *start =
		listed ? pairs->at + strspn(pairs->at, pairs->in_list ? ", \"" : ", ") : "";
	const char *end = listed ? end_of_value(start, !pairs->in_list) : NULL;

	if (!end ||
	    (!pairs->in_list &&
	     (pairs->is_word || (*end && *end != ',' && !is_among(*end_of_word(end + 1), ":=")))))
		return pairs->in_list = false;
	pairs->value = SPAN(start, end);
	pairs->at = end;
	pairs->is_word = false;
	return true;
}

static bool read_value(struct pairs *pairs, const char *joiner, const char *start)
{
	const char *quote = is_among(*start, "\"'") ? strchr(start + 1, *start) : NULL;
	const char *end = end_of_value(start += is_among(*start, "\"'"), true);

	pairs->is_word = !end;
	if (quote && !memchr(start, '=', (size_t)(quote - start)) &&
	    !memmem(start, (size_t)(quote - start), ": ", 2)) {
		pairs->is_word |= end && is_among(*end, ":");
		end = pairs->is_word || !end ? quote : end;
	} else if (!end) {
		/* In "Probe: air temp: 5", the words belong to the next key. */
		end = end_of_word(start);
		if (end == start || is_among(*skip_spaces(end), ":=") ||
		    (*end == ' ' && (joiner[1] == ' ' || (*joiner == ':' && strstr(end, ": ")))))
			return false;
	}
	pairs->value = SPAN(start, end);
	pairs->at = end + (end == quote);
	return true;
}

bool pairs_next(struct pairs *pairs)
{
	if ((pairs->at == pairs->row && read_leading_time(pairs)) || read_item(pairs))
		return true;
	for (const char *origin = pairs->at, *joiner; (joiner = strpbrk(pairs->at, ":="));) {
		const char *floor = pairs->at, *start = joiner + 1 + strspn(joiner + 1, " \t");

		for (const char *at = floor; at < joiner; at++) {
			pairs->depth += *at == '{';
			if (*at == '}' && pairs->depth && --pairs->depth < MAX_DEPTH)
				pairs->objects[pairs->depth].length = 0;
		}
		pairs->at = joiner + 1;
		if (!read_key(pairs, floor, joiner))
			continue;
		/* A Prometheus metric, fan{n="1"} 900, is a label and a number. */
		if (pairs->key.at > floor + 1 && pairs->key.at[-1] == '{' && *joiner == '=' &&
		    *start == '"')
			return false;

		/* A bare word before a brace is more likely a prefix of the whole row. */
		if (*start == '{' && is_among(pairs->key.at[pairs->key.length], "\"'") &&
		    pairs->depth < MAX_DEPTH)
			pairs->objects[pairs->depth] = pairs->key;
		pairs->in_list = is_among(*start, "[(");
		pairs->at = pairs->in_list ? start + 1 : pairs->at;
		if (!(pairs->in_list ? read_item(pairs) : read_value(pairs, joiner, start)))
			continue;

		const char *brace = memchr(origin, '{', (size_t)(pairs->key.at - origin));

		if (!pairs->label.at)
			pairs->label =
				span_trim(SPAN(origin, brace ? brace : pairs->key.at), PUNCTUATION);
		return true;
	}
	return false;
}

void pairs_name(const struct pairs *pairs, char name[TABLE_NAME_SIZE])
{
	*name = '\0';
	for (size_t i = 0; i < pairs->depth && i < MAX_DEPTH; i++)
		if (pairs->objects[i].length)
			span_append(name, ".", pairs->objects[i]);
	span_append(name, ".", pairs->key);
}
