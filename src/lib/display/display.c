/* Finding, opening and closing displays. */
#include "lib/display/display.h"

#include <errno.h>
#include <fbline/error.h>
#include <stdlib.h>
#include <string.h>

#include "lib/canvas/error.h"
#include "lib/display/console.h"
#include "lib/display/events.h"
#include "lib/display/fatal.h"
#include "lib/display/frame.h"
#include "lib/display/message.h"
#include "lib/display/registry.h"

#define EXISTING_PICTURE_FLAGS (FBL_DISPLAY_KEEP | FBL_DISPLAY_SNAPSHOT)
#define KNOWN_FLAGS                                                              \
	(FBL_DISPLAY_CONSOLE | EXISTING_PICTURE_FLAGS | FBL_DISPLAY_SWAP_BYTES | \
	 FBL_DISPLAY_SWAP_PIXELS | FBL_DISPLAY_NEEDS_MONITOR)

#ifdef WITH_DRM
const struct fbl_display_ops *const fbl_device_kinds[] = { &fbl_drm_ops, &fbl_fbdev_ops, NULL };
#else
const struct fbl_display_ops *const fbl_device_kinds[] = { &fbl_fbdev_ops, NULL };

static int refuse_drm(struct fbl_display *display, const struct fbl_display_config *config)
{
	(void)display, (void)config;
	return fbl_fail(ENOTSUP, "this fbline was built without DRM (WITH_DRM=0); use fbdev");
}

const struct fbl_display_ops fbl_drm_ops = { .size = sizeof(struct fbl_display),
					     .open = refuse_drm };
#endif

/* The operations for an explicit kind, or NULL if any device will do. */
static const struct fbl_display_ops *ops_for(const struct fbl_display_config *config)
{
	if (config->kind == FBL_DISPLAY_MEMORY)
		return &fbl_memory_ops;
	if (config->kind == FBL_DISPLAY_DRM || config->connector)
		return config->kind == FBL_DISPLAY_FBDEV ? &fbl_fbdev_ops : &fbl_drm_ops;
	if (config->kind == FBL_DISPLAY_FBDEV || config->flags & EXISTING_PICTURE_FLAGS)
		return &fbl_fbdev_ops;
	return NULL;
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
	if (config->connector && ops_for(config) != &fbl_drm_ops)
		return fbl_fail(EINVAL, "only DRM has connectors");
	if (config->flags & EXISTING_PICTURE_FLAGS && ops_for(config) == &fbl_drm_ops)
		return fbl_fail(EINVAL,
				"a DRM picture belongs to the program that shows it and ends "
				"with it, so it cannot be kept or grabbed; use fbdev");
	return 0;
}

static int open_one(struct fbl_display **out, const struct fbl_display_ops *ops,
		    const struct fbl_display_config *config)
{
	struct fbl_display *display = calloc(1, ops->size);

	if (!display)
		return fbl_fail(ENOMEM, "out of memory for a display");
	display->ops = ops;
	display->flags = config->flags;
	display->device_events = display->timer = display->poll_set = -1;
	if (ops->node_prefix) {
		fbl_registry_add(display);
		fbl_restore_at_exit();
	}

	int error = ops->open(display, config);

	if (!error && ops->node_prefix)
		error = fbl_frame_init(display);
	if (!error)
		error = fbl_set_rotation(display->canvas, config->rotation < 0
								  ? display->info.rotation
								  : config->rotation);
	if (!error && ops->node_prefix && !(config->flags & FBL_DISPLAY_SNAPSHOT))
		error = fbl_events_start(display);
	if (error)
		fbl_display_close(display);
	else
		*out = display;
	return error;
}

/* The failures collected while searching for a usable device. */
struct search {
	struct fbl_message reasons;
	int error;
};

static bool try_node(struct fbl_display **out, const struct fbl_display_ops *ops,
		     const struct fbl_display_config *config, struct search *search)
{
	const int error = open_one(out, ops, config);

	if (!error)
		return true;
	fbl_message_add(&search->reasons, "\n  ", "%s", fbl_last_error());
	/* Prefer the error of a real device to "no such device" or "not this kind of device". */
	if (search->error == -ENODEV || search->error == -ENOTTY)
		search->error = error;
	return false;
}

static bool try_kind(struct fbl_display **out, const struct fbl_display_ops *ops,
		     struct fbl_display_config config, struct search *search)
{
	char path[FBL_PATH_SIZE];

	if (config.node || config.fd >= 0)
		return try_node(out, ops, &config, search);
	if (search->error == -ENXIO && config.flags & FBL_DISPLAY_NEEDS_MONITOR)
		config.flags |= FBL_DISPLAY_NO_EMULATION;
	for (int number = -1; fbl_node_next(ops->node_prefix, &number, path);) {
		config.node = path;
		if (try_node(out, ops, &config, search))
			return true;
	}
	if (!config.node)
		fbl_message_add(&search->reasons, "\n  ", "%s*: there is no %s device",
				ops->node_prefix, ops->name);
	return false;
}

static const struct fbl_display_config defaults = FBL_DISPLAY_CONFIG_INIT;

void fbl_display_config_init(struct fbl_display_config *config, size_t size)
{
	if (!config || size < sizeof(config->size))
		return;
	memset(config, 0, size);
	memcpy(config, &defaults, size < sizeof(defaults) ? size : sizeof(defaults));
	config->size = size;
}

int fbl_display_open(struct fbl_display **out, const struct fbl_display_config *config)
{
	struct search search = { .error = -ENODEV };

	if (!out)
		return fbl_fail(EINVAL, "the pointer for the new display is NULL");
	*out = NULL;
	if (!config)
		config = &defaults;

	const int error = check_config(config);

	if (error)
		return error;

	const struct fbl_display_ops *only = ops_for(config);

	if (only && (!only->node_prefix || config->node || config->fd >= 0))
		return open_one(out, only, config);
	for (const struct fbl_display_ops *const *ops = fbl_device_kinds; *ops; ops++)
		if ((!only || only == *ops) && try_kind(out, *ops, *config, &search))
			return 0;
	return fbl_fail(-search.error, "no display can be used:\n  %s", search.reasons.text);
}

void fbl_display_close(struct fbl_display *display)
{
	if (!display)
		return;
	if (display->ops->node_prefix) {
		fbl_frame_leave_picture(display);
		fbl_frame_pause(display);
		display->ops->release(display);
		fbl_registry_remove(display);
		fbl_events_stop(display);
		/* Closing a device whose driver is gone can hang in the kernel. */
		fbl_console_leave(display);
	}
	fbl_frame_finish(display);
	if (display->ops->close)
		display->ops->close(display);
	free(display);
}

struct fbl_canvas *fbl_display_canvas(const struct fbl_display *display)
{
	return display->canvas;
}

const struct fbl_display_info *fbl_display_get_info(const struct fbl_display *display)
{
	return &display->info;
}

int fbl_display_list(fbl_info_visitor *visit, void *context)
{
	char path[FBL_PATH_SIZE];

	if (!visit)
		return fbl_fail(EINVAL, "listing displays needs a function to call");
	for (const struct fbl_display_ops *const *ops = fbl_device_kinds; *ops; ops++)
		for (int number = -1; fbl_node_next((*ops)->node_prefix, &number, path);)
			(*ops)->describe(path, visit, context);
	return 0;
}
