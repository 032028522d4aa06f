/* Reading the values of options: numbers, sizes and names. */
#include <fnmatch.h>
#include <stdio.h>

#include <string.h>

#include "cli/common/shared_options.h"
#include "cli/trace/classic/algorithm.h"
#include "lib/internal.h"
#include "util/decimal.h"

bool option_integer(const char *value, int64_t least, int64_t most, int64_t *out)
{
	const bool negative = *value == '-';
	uint64_t magnitude;

	value += negative || *value == '+';
	if (!fbl_read_digits(&value, INT64_MAX, &magnitude) || *value)
		return false;
	*out = negative ? -(int64_t)magnitude : (int64_t)magnitude;
	return *out >= least && *out <= most;
}

bool option_thousandths(const char *value, int64_t most, int64_t *out)
{
	return fbl_read_thousandths(value, most, out);
}

const char *parse_size(const char *text, int32_t *width, int32_t *height)
{
	struct fbl_video_mode mode = { 0 };
	const char *expected = fbl_parse_mode(text, false, &mode);

	*width = mode.width;
	*height = mode.height;
	return expected;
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
