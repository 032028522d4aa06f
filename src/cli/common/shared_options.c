/* The options that several subcommands take, and the kinds of value that they share. */
#include <fnmatch.h>
#include <string.h>
#include <strings.h>

#include "cli/common/image.h"
#include "cli/common/options.h"
#include "cli/common/report.h"
#include "cli/trace/classic/algorithm.h"
#include "lib/internal.h"
#include "util/decimal.h"

#define MAX_THREADS 1024

struct options shared_options = { .display = FBL_DISPLAY_CONFIG_INIT, .hold_ms = -1, .threads = 1 };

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

int find_word(const char *word, const char *list)
{
	for (int index = 0; *list; index++) {
		const size_t length = strcspn(list, "|");

		if (!strncasecmp(list, word, length) && !word[length])
			return index;
		list += length + (list[length] == '|');
	}
	return -1;
}

const char *parse_size(const char *text, int32_t *width, int32_t *height)
{
	struct fbl_video_mode mode = { 0 };
	const char *expected = fbl_parse_mode(text, false, &mode);

	*width = mode.width;
	*height = mode.height;
	return expected;
}

const char *parse_format(const char *text, uint32_t *format)
{
	static char choices[1024];

	if ((*format = fbl_format_from_name(text)))
		return NULL;
	*choices = '\0';
	for (size_t i = 0; fbl_format_at(i); i++)
		APPEND(choices, "%s%s", i ? ", " : "one of ", fbl_format_name(fbl_format_at(i)));
	return choices;
}

bool filter_selects(const char *filter, const char *name)
{
	return !filter || strstr(name, filter) || !fnmatch(filter, name, 0);
}

static const char *set_target(const char *value)
{
	struct options *options = &shared_options;

	options->target_given = true;
	options->terminal = strcasecmp(value, "term") ? TERMINAL_NONE : TERMINAL_CANVAS;
	if (!fbl_parse_target(options->terminal ? "mem" : value, &options->display.kind,
			      &options->display.node))
		return "auto, drm, drm:NODE, fb, fb:NODE, term or mem";
	return NULL;
}

static const char *set_size(const char *value)
{
	return fbl_parse_mode(value, true, &shared_options.display.mode);
}

static const char *set_format(const char *value)
{
	return parse_format(value, &shared_options.display.format);
}

static const char *set_rotation(const char *value)
{
	int64_t degrees;

	if (!option_integer(value, 0, 270, &degrees) || degrees % 90)
		return "0, 90, 180 or 270";
	shared_options.display.rotation = (int32_t)degrees;
	return NULL;
}

static const char *set_output(const char *value)
{
	if (!image_name_is_known(value))
		return "a name that ends in .png, .ppm or .raw, or else -, ppm:- or raw:-";
	shared_options.output = value;
	return NULL;
}

static const char *set_algorithm(const char *name)
{
	static char choices[256] = "one of auto";

	if ((shared_options.algorithm = algorithm_named(name)) || !strcmp(name, "auto"))
		return NULL;
	for (size_t i = 0; algorithm_at(i); i++)
		APPEND(choices, ", %s", algorithm_at(i)->base.name);
	return choices;
}

const struct option_spec shared_specs[] = {
	{ "target", "WHERE", "auto, drm[:NODE], fb[:NODE], term or mem", .group = OPTIONS_TARGET,
	  .apply = set_target },
	{ "connector", "NAME", "the DRM output, such as HDMI-A-1", .group = OPTIONS_TARGET,
	  .text = &shared_options.display.connector, .expected = "a name such as HDMI-A-1" },
	{ "size", "WxH[@HZ]", "the display's mode, or the offscreen size", .group = OPTIONS_TARGET,
	  .apply = set_size },
	{ "format", "NAME", "the pixel format, such as RGB565", .group = OPTIONS_TARGET,
	  .apply = set_format },
	{ "rotate", "DEGREES", "rotate clockwise by 0, 90, 180 or 270", .group = OPTIONS_TARGET,
	  .apply = set_rotation },
	{ "output", "FILE", "save as .png, .ppm or .raw; - is standard output", 'o',
	  .group = OPTIONS_PICTURE, .apply = set_output },
	{ "checksum", NULL, "print the picture's CRC-32", .group = OPTIONS_CHECKSUM,
	  .flag = &shared_options.checksum },
	{ "frames", "FILE", "write each frame as a PPM; - is standard output",
	  .group = OPTIONS_HOLD, .text = &shared_options.frames,
	  .expected = "a file's name, or -" },
	{ "hold", "SECONDS", "show the picture this long, not until a key", .group = OPTIONS_HOLD,
	  .thousandths = &shared_options.hold_ms, .most = MAX_HOLD_MS,
	  .expected = "seconds, such as 5 or 0.25" },
	{ "keep", NULL, "draw over what fbdev shows, and leave it up", .group = OPTIONS_HOLD,
	  .flag = &shared_options.keep },
	{ "persist", NULL, "wait for a display, and outlast its replacement", .group = OPTIONS_HOLD,
	  .flag = &shared_options.persist },
	{ "ties", "RULE", "hold, advance, reversible or opencv", .group = OPTIONS_LINES,
	  .choice = &shared_options.ties, .choices = "hold|advance|reversible|opencv",
	  .expected = "hold, advance, reversible or opencv" },
	{ "algorithm", "NAME", "auto (default), general, or one like midpoint",
	  .group = OPTIONS_LINES, .apply = set_algorithm },
	{ "threads", "COUNT", "threads for large batches; 0 is one per CPU",
	  .group = OPTIONS_THREADS, .integer = &shared_options.threads, .most = MAX_THREADS },
	{ 0 },
};
