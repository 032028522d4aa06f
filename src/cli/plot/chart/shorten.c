/* Shortening a text to fit, so that it stays readable and distinct from others. */
#include <ctype.h>

#include "cli/plot/chart/painter.h"

#define ELLIPSIS "…"
#define HEAD_CHARACTERS 3

/* What a character is part of. The least important goes first, and among equals the last. */
enum rank {
	RANK_PLAIN,
	RANK_WORD, /* that holds a difference */
	RANK_HEAD,
	RANK_DIFFERENCE,
};

static bool is_continuation(char byte)
{
	return (byte & 0xc0) == 0x80;
}

static size_t start_of_character(const char *text, size_t at)
{
	while (at && is_continuation(text[at]))
		at--;
	return at;
}

/* Words part at separators, at the ends of a number, and at the capital of camelCase. */
static bool is_word_boundary(const char *at)
{
	const int before = (unsigned char)at[-1], after = (unsigned char)*at;

	return isspace(before) || ispunct(before) || isspace(after) || ispunct(after) ||
	       !isdigit(before) != !isdigit(after) || (islower(before) && isupper(after));
}

static void rank_difference(const char *text, size_t length, const char *other, enum rank *ranks)
{
	size_t at = 0, start, end;

	while (at < length && text[at] == other[at])
		at++;
	if (at == length)
		return;
	start = end = at = start_of_character(text, at);
	while (start && !is_word_boundary(text + start))
		start--;
	while (++end < length && !is_word_boundary(text + end))
		continue;
	for (; start < end && ranks[at] != RANK_HEAD && ranks[at] != RANK_DIFFERENCE; start++)
		ranks[start] = ranks[start] > RANK_WORD ? ranks[start] : RANK_WORD;
	ranks[at] = RANK_DIFFERENCE;
}

/* Leaves out `count` characters. */
static void spell(const char *text, size_t length, const enum rank *ranks, size_t count, char *out)
{
	bool is_left_out[SHORTEN_MAX_TEXT] = { 0 }, in_gap = false;

	for (enum rank rank = RANK_PLAIN; rank <= RANK_DIFFERENCE; rank++)
		for (size_t at = length; count && at--;)
			if (ranks[at] == rank && !is_continuation(text[at])) {
				is_left_out[at] = true;
				count--;
			}
	for (size_t at = 0; at < length; at++) {
		if (is_left_out[at] && !in_gap)
			out = stpcpy(out, ELLIPSIS);
		in_gap = is_continuation(text[at]) ? in_gap : is_left_out[at];
		if (!in_gap)
			*out++ = text[at];
	}
	*out = '\0';
}

void text_shorten(const struct painter *painter, const char *text, bool is_label, int32_t width,
		  char out[SHORTENED_SIZE])
{
	const size_t length = start_of_character(text, strnlen(text, SHORTEN_MAX_TEXT));
	enum rank ranks[SHORTEN_MAX_TEXT] = { RANK_PLAIN };
	const int32_t ellipsis = text_width(painter, ELLIPSIS);
	size_t fewest = text_width(painter, text) <= width ? 0 : length;

	for (size_t at = 0, head = 0; at < length && head < HEAD_CHARACTERS; at++) {
		head += !is_continuation(text[at]);
		ranks[at] = RANK_HEAD;
	}
	for (size_t i = 0; is_label && i < painter->chart->series_count; i++)
		rank_difference(text, length, painter->chart->series[i].label, ranks);

	/* A character that closes a gap saves an ellipsis, so the search goes on past `width`. */
	for (size_t count = fewest; count--;) {
		spell(text, length, ranks, count, out);

		const int32_t excess = text_width(painter, out) - width;

		if (excess > 2 * ellipsis)
			break;
		fewest = excess <= 0 ? count : fewest;
	}
	spell(text, length, ranks, fewest, out);
}
