/* From a row to its words: separators, quotes and comments. */
#include <string.h>

#include "cli/draw/scene/values.h"

struct splitter {
	struct scene *scene;
	char *at;
	char delimiter; /* the comma or semicolon in use, once one has been seen */
};

/* The length of the blank at `at`, or 0. Text pasted from a web page has no-break spaces. */
static size_t blank_length(const char *at)
{
	if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\x1a')
		return 1;
	return at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0;
}

static bool is_delimiter(char c)
{
	return c == ',' || c == ';';
}

static bool ends_word(const char *at)
{
	return !*at || *at == '#' || is_delimiter(*at) || blank_length(at);
}

/* Whether a word starts at `at`, given the words before it. */
static bool starts_word(const char *at, const struct arguments *row)
{
	if (*at != '#')
		return *at;
	return row->count == 1 && !ends_word(at + 1) && expects_color(row->words[0]);
}

/* Moves to the next word, or else to the end of the row, and terminates the word before. */
static bool skip_separators(struct splitter *splitter, const struct arguments *row)
{
	char *const start = splitter->at;
	char *at = start;
	size_t delimiters = 0;
	char delimiter = 0;

	for (;;) {
		if (is_delimiter(*at)) {
			delimiter = *at++;
			delimiters++;
		} else if (blank_length(at)) {
			at += blank_length(at);
		} else {
			break;
		}
	}
	if (at > start)
		*start = '\0';
	splitter->at = at;
	if (!starts_word(at, row) || (at == start && row->count)) {
		*at = '\0';
		return true;
	}
	if (!row->count || !delimiter)
		return true;
	if (delimiters > 1)
		return scene_fail(splitter->scene, "an empty field after '%.40s'",
				  row->words[row->count - 1]);
	if (splitter->delimiter && splitter->delimiter != delimiter)
		return scene_fail(splitter->scene, "both commas and semicolons: "
						   "write fractions with a point, as in 10.5");
	splitter->delimiter = delimiter;
	return true;
}

/* Leaves the text, without quotes and escapes, where the opening quote was. */
static bool skip_quoted(struct splitter *splitter)
{
	char *out = splitter->at;
	const char quote = *out;
	char *at = out + 1;

	for (; *at != quote || at[1] == quote; at++) {
		if (!*at)
			return scene_fail(splitter->scene, "the closing %c is missing", quote);
		if (*at == '\\' && (!at[1] || !strchr("\\\"'n", at[1])))
			return scene_fail(splitter->scene, "write a backslash in quotes as \\\\");
		if (*at == '\\' && at[1] == 'n')
			at[1] = '\n';
		at += *at == '\\' || *at == quote;
		*out++ = *at;
	}
	*out = '\0';
	splitter->at = at + 1;
	return ends_word(at + 1) ||
	       scene_fail(splitter->scene, "expected a space after the closing %c", quote);
}

static bool skip_word(struct splitter *splitter)
{
	char *at = splitter->at;

	if (*at == '"' || *at == '\'')
		return skip_quoted(splitter);
	while (!ends_word(++at))
		;
	splitter->at = at;
	return true;
}

bool scene_split(struct scene *scene, char *row, struct arguments *out)
{
	struct splitter splitter = { scene, row, 0 };

	*out = (struct arguments){ 0 };
	while (skip_separators(&splitter, out)) {
		if (!*splitter.at)
			return true;
		if (!scene_allocated(scene, array_reserve(&scene->words, out->count)))
			return false;
		out->words = scene->words.items;
		out->words[out->count++] = splitter.at;
		if (!skip_word(&splitter))
			return false;
	}
	return false;
}
