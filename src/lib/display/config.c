/* What a display is asked to be: by the program, and then by the environment. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lib/display/display.h"
#include "util/decimal.h"

#define KNOWN_FLAGS                                                                               \
	(FBL_DISPLAY_CONSOLE | FBL_DISPLAY_KEEP | FBL_DISPLAY_SNAPSHOT | FBL_DISPLAY_SWAP_BYTES | \
	 FBL_DISPLAY_SWAP_PIXELS | FBL_DISPLAY_NEEDS_MONITOR | FBL_DISPLAY_PACED)

#define MAX_MILLIHERTZ 1000000

static const struct fbl_display_config defaults = FBL_DISPLAY_CONFIG_INIT;

void fbl_display_config_init(struct fbl_display_config *config, size_t size)
{
	if (!config || size < sizeof(config->size))
		return;
	memset(config, 0, size);
	memcpy(config, &defaults, size < sizeof(defaults) ? size : sizeof(defaults));
	config->size = size;
}

bool fbl_parse_target(const char *text, enum fbl_display_kind *kind, const char **node)
{
	static const char *const names[] = {
		[FBL_DISPLAY_AUTO] = "auto",
		[FBL_DISPLAY_DRM] = "drm",
		[FBL_DISPLAY_FBDEV] = "fb",
		[FBL_DISPLAY_MEMORY] = "mem",
	};
	const size_t length = strcspn(text, ":");

	*node = text[length] ? text + length + 1 : NULL;
	for (*kind = FBL_DISPLAY_AUTO; *kind <= FBL_DISPLAY_MEMORY; ++*kind)
		if (strlen(names[*kind]) == length && !strncasecmp(text, names[*kind], length))
			return !*node ||
			       (**node && (*kind == FBL_DISPLAY_DRM || *kind == FBL_DISPLAY_FBDEV));
	return false;
}

const char *fbl_parse_mode(const char *text, bool takes_rate, struct fbl_video_mode *mode)
{
	static const char expected[] = "WIDTHxHEIGHT, each from 1 to 32767";
	uint64_t width, height;
	int64_t refresh = 0;

	if (!fbl_read_digits(&text, FBL_MAX_SIDE, &width) || (*text != 'x' && *text != 'X'))
		return expected;
	text++;
	if (!fbl_read_digits(&text, FBL_MAX_SIDE, &height) || !width || !height ||
	    (*text && !(takes_rate && *text == '@')))
		return expected;
	if (*text && (!fbl_read_thousandths(text + 1, MAX_MILLIHERTZ, &refresh) || !refresh))
		return "WIDTHxHEIGHT@HZ, with a rate such as 60 or 59.94";
	*mode = (struct fbl_video_mode){ (int32_t)width, (int32_t)height, (int32_t)refresh };
	return NULL;
}

static int take_target(struct fbl_display_config *config, const char *text)
{
	enum fbl_display_kind kind;
	const char *node;

	if (!text || !*text)
		return 0;
	if (!fbl_parse_target(text, &kind, &node))
		return fbl_fail(EINVAL,
				"FBLINE_TARGET must be auto, drm, drm:NODE, fb, fb:NODE or mem, "
				"not '%s'%s",
				text,
				strcasecmp(text, "term") ? "" : "; use fbline view -- PROGRAM");
	if (config->node || config->fd >= 0 || (config->kind && config->kind != kind))
		return 0;
	if (kind == FBL_DISPLAY_MEMORY && !config->kind) {
		if (config->flags & FBL_DISPLAY_SNAPSHOT)
			return fbl_fail(EINVAL,
					"FBLINE_TARGET is mem, which has no screen to read");
		config->flags |= FBL_DISPLAY_PACED;
	}
	config->kind = kind;
	config->node = node;
	return 0;
}

static int take_size(struct fbl_display_config *config, const char *text)
{
	struct fbl_video_mode mode = { 0 };
	const char *expected = text && *text ? fbl_parse_mode(text, true, &mode) : NULL;

	if (expected)
		return fbl_fail(EINVAL, "FBLINE_SIZE must be %s, not '%s'", expected, text);
	if (config->mode.refresh)
		mode.refresh = config->mode.refresh;
	if (!config->mode.width)
		config->mode = mode;
	return 0;
}

static int take_format(struct fbl_display_config *config, const char *text)
{
	if (text && *text && !fbl_format_from_name(text))
		return fbl_fail(EINVAL,
				"FBLINE_FORMAT must be a pixel format such as XRGB8888, RGB565 or "
				"R1, not '%s'",
				text);
	if (!config->format)
		config->format = fbl_format_from_name(text);
	return 0;
}

static bool has_unknown_members(const struct fbl_display_config *config)
{
	for (size_t i = sizeof(*config); i < config->size; i++)
		if (((const uint8_t *)config)[i])
			return true;
	return false;
}

static int check_config(const struct fbl_display_config *config)
{
	if (config->size < sizeof(*config))
		return fbl_fail(EINVAL, "a display's config must start as FBL_DISPLAY_CONFIG_INIT");
	if (has_unknown_members(config) || config->flags & ~(uint32_t)KNOWN_FLAGS ||
	    (unsigned)config->kind > FBL_DISPLAY_MEMORY)
		return fbl_fail(ENOTSUP, "the display's config asks for more than fbline %s knows",
				FBL_VERSION);

	const struct fbl_video_mode mode = config->mode;

	if (mode.width < 0 || mode.height < 0 || mode.refresh < 0 || !mode.width != !mode.height)
		return fbl_fail(EINVAL, "a display cannot be %dx%d at %d mHz", mode.width,
				mode.height, mode.refresh);
	if (config->format && !fbl_format_layout(config->format))
		return fbl_fail(EINVAL, "0x%08x is no known pixel format", config->format);
	if (config->rotation != -1 && ((uint32_t)config->rotation > 270 || config->rotation % 90))
		return fbl_fail(EINVAL, "a rotation must be 0, 90, 180 or 270 degrees, not %d",
				config->rotation);
	if (config->connector && config->kind > FBL_DISPLAY_DRM)
		return fbl_fail(EINVAL, "only DRM has connectors");
	return 0;
}

int fbl_config_complete(struct fbl_display_config *config, const struct fbl_display_config *given)
{
	int error = given ? check_config(given) : 0;

	if (error)
		return error;
	*config = given ? *given : defaults;
	if (config->connector)
		config->kind = FBL_DISPLAY_DRM;
	error = take_target(config, secure_getenv("FBLINE_TARGET"));
	if (error)
		return error;
	if (config->flags & FBL_DISPLAY_SNAPSHOT) {
		if (!config->kind && !config->node && config->fd < 0)
			config->flags |= FBL_DISPLAY_IF_OWNED;
		return 0; /* it is of the screen as it is */
	}
	if (config->flags & FBL_DISPLAY_KEEP && config->kind == FBL_DISPLAY_DRM)
		return fbl_fail(EINVAL, "a DRM picture belongs to the program that shows it and "
					"ends with it, so it cannot be kept; use fbdev");
	if (config->flags & FBL_DISPLAY_KEEP && !config->kind)
		config->kind = FBL_DISPLAY_FBDEV;
	error = take_size(config, secure_getenv("FBLINE_SIZE"));
	return error ? error : take_format(config, secure_getenv("FBLINE_FORMAT"));
}
