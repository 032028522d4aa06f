/* Finding, opening and closing displays. */
#include "lib/display/display.h"

#include <errno.h>
#include <fbline/error.h>
#include <stdlib.h>

#include "lib/display/console.h"
#include "lib/display/frame.h"

#ifdef WITH_DRM
const struct fbl_display_ops *const fbl_device_kinds[] = { &fbl_drm_ops, &fbl_fbdev_ops, NULL };
#else
const struct fbl_display_ops *const fbl_device_kinds[] = { &fbl_fbdev_ops, NULL };
#endif

static int open_one(struct fbl_display **out, const struct fbl_display_ops *ops,
		    const struct fbl_display_config *config)
{
	const bool is_snapshot = config->flags & FBL_DISPLAY_SNAPSHOT;
	struct fbl_display *display = calloc(1, ops->size);

	if (!display)
		return fbl_fail(ENOMEM, "out of memory for a display");
	display->ops = ops;
	display->flags = config->flags;
	display->device_events = display->timer = display->poll_set = -1;
	if (ops->node_prefix)
		fbl_displays_add(display);

	struct fbl_display_config device = *config;

	/* One bit is widened to whatever the device has. */
	if (ops->node_prefix && config->format == FBL_FORMAT_R1)
		device.format = 0;

	int error = ops->open(display, &device);

	if (!error && ops->node_prefix)
		error = fbl_frame_init(display, config->format);
	if (!error)
		error = fbl_set_rotation(display->canvas, config->rotation < 0
								  ? display->info.rotation
								  : config->rotation);
	if (!error && !is_snapshot)
		error = fbl_record_open(&display->frames);
	if (!error && !is_snapshot && (ops->node_prefix || config->flags & FBL_DISPLAY_PACED))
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

int fbl_display_open(struct fbl_display **out, const struct fbl_display_config *config)
{
	struct search search = { .error = -ENODEV };
	struct fbl_display_config wanted;

	if (!out)
		return fbl_fail(EINVAL, "the pointer for the new display is NULL");
	*out = NULL;

	const int error = fbl_config_complete(&wanted, config);

	if (error)
		return error;
	if (wanted.kind == FBL_DISPLAY_MEMORY)
		return open_one(out, &fbl_memory_ops, &wanted);
	if (wanted.kind == FBL_DISPLAY_DRM && fbl_device_kinds[0]->kind != FBL_DISPLAY_DRM)
		return fbl_fail(ENOTSUP,
				"this fbline was built without DRM (WITH_DRM=0); use fbdev");
	for (const struct fbl_display_ops *const *ops = fbl_device_kinds; *ops; ops++) {
		if (wanted.kind && wanted.kind != (*ops)->kind)
			continue;
		if (wanted.kind && (wanted.node || wanted.fd >= 0))
			return open_one(out, *ops, &wanted);
		if (try_kind(out, *ops, wanted, &search))
			return 0;
		/* A picture that cannot be read is still the one on screen. */
		if (wanted.flags & FBL_DISPLAY_IF_OWNED &&
		    (search.error == -EPERM || search.error == -ENOTSUP))
			break;
	}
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
		fbl_displays_remove(display);
		/* Closing a device whose driver is gone can hang in the kernel. */
		fbl_console_leave(display);
	}
	fbl_events_stop(display);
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
