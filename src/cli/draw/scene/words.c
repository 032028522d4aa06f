/* From a row to its words: separators, quotes and comments. */
#include <string.h>
#include <sys/param.h>

#include "cli/draw/scene/state.h"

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

/* A # starts a comment, except where a colour is expected. */
static bool starts_word(const struct scene *scene, const char *at)
{
	if (*at != '#')
		return *at;
	return scene->words.count == 1 && !ends_word(at + 1) &&
	       find_word(scene->words.items[0], "color|colour|clear|fade") >= 0;
}

/* Leaves the text, without quotes and escapes, where the opening quote was. */
static char *skip_quoted(struct scene *scene, char *out)
{
	const char quote = *out;
	char *at = out + 1;

	for (; *at && (*at != quote || at[1] == quote); at++) {
		if (*at == '\\' && (!at[1] || !strchr("\\\"'n", at[1]))) {
			scene_fail(scene, "write a backslash in quotes as \\\\");
			break;
		}
		if (*at == '\\' && at[1] == 'n')
			at[1] = '\n';
		at += *at == '\\' || *at == quote;
		*out++ = *at;
	}
	if (!*at)
		scene_fail(scene, "the closing %c is missing", quote);
	else if (!ends_word(++at))
		scene_fail(scene, "expected a space after the closing %c", quote);
	*out = '\0';
	return at;
}

static char *skip_word(struct scene *scene, char *at)
{
	if (*at == '"' || *at == '\'')
		return skip_quoted(scene, at);
	while (!ends_word(++at))
		;
	return at;
}

void scene_split(struct scene *scene, char *row)
{
	char delimiter = 0; /* the comma or semicolon in use, once one has been seen */

	for (scene->words.count = 0; !scene->failed; row = skip_word(scene, row)) {
		char *const gap = row;
		size_t delimiters = 0;
		bool is_mixed = false;

		for (; is_delimiter(*row) || blank_length(row); row += MAX(blank_length(row), 1)) {
			if (!is_delimiter(*row) || !scene->words.count)
				continue;
			is_mixed = delimiter && delimiter != *row;
			delimiter = *row;
			delimiters++;
		}
		if (scene->words.count)
			*gap = '\0';
		if (!starts_word(scene, row))
			return;
		if (delimiters > 1)
			scene_fail(scene, "an empty field after '%.40s'",
				   *array_last(&scene->words));
		if (is_mixed)
			scene_fail(scene, "both commas and semicolons: "
					  "write fractions with a point, as in 10.5");
		scene_allocated(scene, array_push(&scene->words, row));
	}
}
