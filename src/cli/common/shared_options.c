#include "cli/common/shared_options.h"

#include <strings.h>

#include "cli/common/image.h"
#include "lib/internal.h"

#define MAX_THREADS 1024
#define MAX_HOLD_MS INT64_C(1000000000000)

static const char *set_target(void *settings, const char *value)
{
	struct options *options = settings;
	enum fbl_display_kind kind;

	options->terminal = strcasecmp(value, "term") ? TERMINAL_NONE : TERMINAL_CANVAS;
	if (!fbl_parse_target(options->terminal ? "mem" : value, &kind, &options->node))
		return "auto, drm, drm:NODE, fb, fb:NODE, term or mem";
	options->target = (enum target)kind;
	options->target_given = true;
	return NULL;
}

static const char *set_connector(void *settings, const char *value)
{
	((struct options *)settings)->connector = value;
	return *value ? NULL : "a name such as HDMI-A-1";
}

static const char *set_size(void *settings, const char *value)
{
	struct options *options = settings;
	struct fbl_video_mode mode = { 0 };
	const char *expected = fbl_parse_mode(value, true, &mode);

	options->width = mode.width;
	options->height = mode.height;
	options->refresh = mode.refresh;
	return expected;
}

static const char *set_format(void *settings, const char *value)
{
	return parse_format(value, &((struct options *)settings)->format);
}

static const char *set_rotation(void *settings, const char *value)
{
	int64_t degrees;

	if (!option_integer(value, 0, 270, &degrees) || degrees % 90)
		return "0, 90, 180 or 270";
	((struct options *)settings)->rotation = (int32_t)degrees;
	return NULL;
}

static const char *set_output(void *settings, const char *value)
{
	((struct options *)settings)->output = value;
	return image_name_is_known(value)
		       ? NULL
		       : "a name that ends in .png, .ppm or .raw, or else -, ppm:- or raw:-";
}

static const char *set_frames(void *settings, const char *value)
{
	((struct options *)settings)->frames = value;
	return *value ? NULL : "a file's name, or -";
}

DEFINE_FLAG(set_checksum, struct options, checksum)

const char *parse_hold(const char *text, int64_t *ms)
{
	return option_thousandths(text, MAX_HOLD_MS, ms) ? NULL : "seconds, such as 5 or 0.25";
}

static const char *set_hold(void *settings, const char *value)
{
	return parse_hold(value, &((struct options *)settings)->hold_ms);
}

DEFINE_FLAG(set_keep, struct options, keep)
DEFINE_FLAG(set_persist, struct options, persist)

static const char *set_ties(void *settings, const char *value)
{
	static const char *const names[] = {
		[FBL_TIES_HOLD] = "hold",
		[FBL_TIES_ADVANCE] = "advance",
		[FBL_TIES_REVERSIBLE] = "reversible",
		[FBL_TIES_OPENCV] = "opencv",
	};

	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
		if (!strcasecmp(value, names[ties])) {
			((struct options *)settings)->ties = ties;
			return NULL;
		}
	}
	return "hold, advance, reversible or opencv";
}

static const char *set_algorithm(void *settings, const char *value)
{
	return parse_algorithm(value, &((struct options *)settings)->algorithm);
}

static const char *set_threads(void *settings, const char *value)
{
	int64_t count;

	if (!option_integer(value, 0, MAX_THREADS, &count))
		return "a count from 0 to 1024";
	((struct options *)settings)->threads = (unsigned)count;
	return NULL;
}

const struct shared_option shared_options[] = {
	{ OPTIONS_TARGET,
	  { "target", 0, "WHERE", "auto, drm[:NODE], fb[:NODE], term or mem", set_target } },
	{ OPTIONS_TARGET,
	  { "connector", 0, "NAME", "the DRM output, such as HDMI-A-1", set_connector } },
	{ OPTIONS_TARGET,
	  { "size", 0, "WxH[@HZ]", "the display's mode, or the offscreen size", set_size } },
	{ OPTIONS_TARGET, { "format", 0, "NAME", "the pixel format, such as RGB565", set_format } },
	{ OPTIONS_TARGET,
	  { "rotate", 0, "DEGREES", "rotate clockwise by 0, 90, 180 or 270", set_rotation } },
	{ OPTIONS_PICTURE,
	  { "output", 'o', "FILE", "save as .png, .ppm or .raw; - is standard output",
	    set_output } },
	{ OPTIONS_CHECKSUM, { "checksum", 0, NULL, "print the picture's CRC-32", set_checksum } },
	{ OPTIONS_HOLD,
	  { "frames", 0, "FILE", "write each frame as a PPM; - is standard output", set_frames } },
	{ OPTIONS_HOLD,
	  { "hold", 0, "SECONDS", "show the picture this long, not until a key", set_hold } },
	{ OPTIONS_HOLD,
	  { "keep", 0, NULL, "draw over what fbdev shows, and leave it up", set_keep } },
	{ OPTIONS_HOLD,
	  { "persist", 0, NULL, "wait for a display, and outlast its replacement", set_persist } },
	{ OPTIONS_LINES, { "ties", 0, "RULE", "hold, advance, reversible or opencv", set_ties } },
	{ OPTIONS_LINES,
	  { "algorithm", 0, "NAME", "auto (default), general, or one like midpoint",
	    set_algorithm } },
	{ OPTIONS_THREADS,
	  { "threads", 0, "COUNT", "threads for large batches; 0 is one per CPU", set_threads } },
	{ 0 },
};
