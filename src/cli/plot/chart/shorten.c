#include "cli/plot/chart/shorten.h"

#include <ctype.h>
#include <string.h>

#define ELLIPSIS "…"
#define HEAD_CHARACTERS 3

/* A text, and which of its bytes are kept so far. Positions are in bytes. */
struct selection {
	const struct painter *painter;
	const char *text;
	size_t length;
	int32_t width;
	bool kept[SHORTEN_MAX_TEXT];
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

static size_t next_character(const struct selection *selection, size_t at)
{
	while (at < selection->length && is_continuation(selection->text[++at]))
		continue;
	return at;
}

static bool is_separator(char byte)
{
	return isspace((unsigned char)byte) || ispunct((unsigned char)byte);
}

/* Words part at separators, at the ends of a number, and at the capital of camelCase. */
static bool is_word_boundary(const struct selection *selection, size_t at)
{
	if (!at || at >= selection->length)
		return true;

	const char before = selection->text[at - 1], after = selection->text[at];

	return is_separator(before) || is_separator(after) ||
	       !isdigit((unsigned char)before) != !isdigit((unsigned char)after) ||
	       (islower((unsigned char)before) && isupper((unsigned char)after));
}

static void spell(const struct selection *selection, char out[SHORTENED_SIZE])
{
	for (size_t i = 0; i < selection->length; i++) {
		if (selection->kept[i])
			*out++ = selection->text[i];
		else if (!i || selection->kept[i - 1])
			out = stpcpy(out, ELLIPSIS);
	}
	*out = '\0';
}

/* Keeps all of a part if that fits, and else changes nothing. */
static bool keep_whole(struct selection *selection, size_t start, size_t end)
{
	struct selection wider = *selection;
	char spelled[SHORTENED_SIZE];

	memset(wider.kept + start, true, end - start);
	spell(&wider, spelled);
	if (text_width(wider.painter, spelled) > wider.width)
		return false;
	*selection = wider;
	return true;
}

/* The whole is tried first: without its ellipsis, it may be narrower than most of it. */
static void keep_start(struct selection *selection, size_t start, size_t end)
{
	if (keep_whole(selection, start, end))
		return;
	for (size_t next; start < end; start = next) {
		next = next_character(selection, start);
		if (!selection->kept[start] && !keep_whole(selection, start, next))
			return;
	}
}

static void keep_word(struct selection *selection, size_t at)
{
	size_t start = at, end = at + 1;

	while (!is_word_boundary(selection, start))
		start--;
	while (!is_word_boundary(selection, end))
		end++;
	keep_start(selection, start, end);
}

static void mark_difference(const struct selection *selection, const char *other, bool *differs)
{
	size_t at = 0;

	while (at < selection->length && selection->text[at] == other[at])
		at++;
	if (at < selection->length)
		differs[start_of_character(selection->text, at)] = true;
}

void text_shorten(const struct painter *painter, const char *text, const char *const *others,
		  size_t other_count, int32_t width, char out[SHORTENED_SIZE])
{
	struct selection selection = { painter,
				       text,
				       start_of_character(text, strnlen(text, SHORTEN_MAX_TEXT)),
				       width,
				       { 0 } };
	bool differs[SHORTEN_MAX_TEXT] = { 0 };
	size_t head = 0;

	if (!keep_whole(&selection, 0, selection.length)) {
		for (size_t i = 0; i < other_count; i++)
			mark_difference(&selection, others[i], differs);
		for (size_t at = 0; at < selection.length; at++)
			if (differs[at])
				keep_whole(&selection, at, next_character(&selection, at));
		for (int i = 0; i < HEAD_CHARACTERS; i++)
			head = next_character(&selection, head);
		keep_start(&selection, 0, head);
		for (size_t at = selection.length; at-- > head;)
			if (differs[at])
				keep_word(&selection, at);
		keep_start(&selection, 0, selection.length);
	}
	spell(&selection, out);
}
