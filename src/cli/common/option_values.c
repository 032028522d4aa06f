/* Reading the values of options: numbers, sizes and names. */
#include <fnmatch.h>
#include <stdio.h>

#include <string.h>

#include "cli/common/shared_options.h"
#include "cli/trace/classic/algorithm.h"

/* Reads at least one digit and moves past all. Fails above `most`. */
static bool read_digits(const char **text, uint64_t most, uint64_t *out)
{
	const char *start = *text;

	for (*out = 0; **text >= '0' && **text <= '9'; ++*text)
		if (__builtin_mul_overflow(*out, 10, out) ||
		    __builtin_add_overflow(*out, **text - '0', out))
			return false;
	return *text > start && *out <= most;
}

bool option_integer(const char *value, int64_t least, int64_t most, int64_t *out)
{
	const bool negative = *value == '-';
	uint64_t magnitude;

	value += negative || *value == '+';
	if (!read_digits(&value, INT64_MAX, &magnitude) || *value)
		return false;
	*out = negative ? -(int64_t)magnitude : (int64_t)magnitude;
	return *out >= least && *out <= most;
}

bool option_thousandths(const char *value, int64_t most, int64_t *out)
{
	const bool starts_at_point = value[0] == '.' && value[1];
	uint64_t whole = 0;

	if (!starts_at_point && !read_digits(&value, (uint64_t)most / 1000, &whole))
		return false;
	*out = (int64_t)whole * 1000;
	if (*value == '.')
		for (int weight = 100; *++value >= '0' && *value <= '9'; weight /= 10)
			*out += (*value - '0') * weight;
	return !*value && *out <= most;
}

const char *parse_size(const char *text, int32_t *width, int32_t *height)
{
	static const char expected[] = "WIDTHxHEIGHT, each from 1 to 32767";
	uint64_t across, down;

	if (!read_digits(&text, FBL_MAX_SIDE, &across) || (*text != 'x' && *text != 'X'))
		return expected;
	text++;
	if (!read_digits(&text, FBL_MAX_SIDE, &down) || *text || !across || !down)
		return expected;
	*width = (int32_t)across;
	*height = (int32_t)down;
	return NULL;
}

/* The text lasts until the next call. */
static const char *list_choices(const char *(*name_at)(size_t index))
{
	static char list[1024];
	size_t length = 0;

	for (size_t i = 0; name_at(i) && length < sizeof(list); i++)
		length += (size_t)snprintf(list + length, sizeof(list) - length, "%s%s",
					   i ? ", " : "one of ", name_at(i));
	return list;
}

static const char *format_name_at(size_t index)
{
	return fbl_format_name(fbl_format_at(index));
}

static const char *algorithm_name_at(size_t index)
{
	if (index == 0)
		return "auto";

	const struct algorithm *algorithm = algorithm_at(index - 1);

	return algorithm ? algorithm->base.name : NULL;
}

const char *parse_format(const char *text, uint32_t *format)
{
	*format = fbl_format_from_name(text);
	return *format ? NULL : list_choices(format_name_at);
}

const char *parse_algorithm(const char *name, const struct algorithm **algorithm)
{
	*algorithm = algorithm_named(name);
	return *algorithm || strcmp(name, "auto") == 0 ? NULL : list_choices(algorithm_name_at);
}

bool filter_selects(const char *filter, const char *name)
{
	return !filter || strstr(name, filter) || !fnmatch(filter, name, 0);
}
