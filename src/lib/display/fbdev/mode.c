/* Bringing a framebuffer to the size and format that were asked for. */
#include <errno.h>
#include <stdlib.h>

#include "lib/display/fbdev/fbdev.h"

static bool has_size(const struct fbl_fb *fb, struct fbl_video_mode wanted)
{
	return !wanted.width ||
	       ((int32_t)fb->var.xres == wanted.width && (int32_t)fb->var.yres == wanted.height);
}

static bool meets(const struct fbl_fb *fb, const struct fbl_display_config *config,
		  struct fbl_fb_format *format)
{
	return has_size(fb, config->mode) &&
	       (!config->format || (fbl_fb_read_format(fb, config->flags, format) == 0 &&
				    fbl_fb_adopt_format(fb, config->format, format)));
}

/* A driver may accept a mode and set a different one, so read it back to check. */
static int request_mode(struct fbl_fb *fb, const struct fbl_display_config *config,
			volatile sig_atomic_t *changed)
{
	struct fb_var_screeninfo var = fb->var;

	var.xoffset = var.yoffset = 0;
	if (!has_size(fb, config->mode)) {
		/* DRM's emulation would report the new size and go on showing the old. */
		if (fb->quirks & FBL_QUIRK_EMULATION)
			return 0;
		var.xres = var.xres_virtual = (uint32_t)config->mode.width;
		var.yres = var.yres_virtual = (uint32_t)config->mode.height;
	}
	if (config->format)
		fbl_fb_request_format(&var, config->format);
	*changed = true;
	fbl_fb_put_mode(fb, var);
	return fbl_fb_read(fb);
}

int fbl_fb_choose_mode(struct fbl_fb *fb, const struct fbl_display_config *config,
		       struct fbl_fb_format *format, volatile sig_atomic_t *changed)
{
	const struct fbl_video_mode found = fbl_fb_mode(fb);
	const bool may_change = !(config->flags & FBL_DISPLAY_SNAPSHOT);
	int error =
		may_change && !meets(fb, config, format) ? request_mode(fb, config, changed) : 0;

	if (!error)
		error = fbl_fb_read_format(fb, config->flags, format);
	if (error)
		return error;
	if (!has_size(fb, config->mode))
		return fbl_node_refuse(&fb->node, EINVAL, "cannot show %dx%d; its mode is %dx%d",
				       config->mode.width, config->mode.height, found.width,
				       found.height);
	if (config->format && !fbl_fb_adopt_format(fb, config->format, format))
		return fbl_node_refuse(&fb->node, EINVAL, "cannot show %s; the driver offers %s",
				       fbl_format_name(config->format), format->name);
	if (config->mode.refresh &&
	    abs(fbl_fb_mode(fb).refresh - config->mode.refresh) > FBL_REFRESH_TOLERANCE)
		return fbl_node_refuse(&fb->node, EINVAL, "fbdev cannot choose a refresh rate");
	return 0;
}
