/* Asking a framebuffer device about itself. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/sysmacros.h>

#include "lib/display/fbdev/fbdev.h"
#include "lib/display/master.h"

int fbl_fb_read(struct fbl_fb *fb)
{
	if (fbl_node_ioctl(&fb->node, FBIOGET_FSCREENINFO, &fb->fix) < 0 ||
	    fbl_node_ioctl(&fb->node, FBIOGET_VSCREENINFO, &fb->var) < 0)
		return errno == ENOTTY || errno == EINVAL
			       ? fbl_node_refuse(&fb->node, ENOTTY, "not a framebuffer device")
			       : fbl_node_fail(&fb->node, "read the mode");
	memcpy(fb->driver, fb->fix.id, sizeof(fb->fix.id));
	/* Some old drivers leave it out. */
	if (!fb->fix.line_length)
		fb->fix.line_length =
			(uint32_t)(((uint64_t)fb->var.xres_virtual * fb->var.bits_per_pixel + 7) /
				   8);
	return 0;
}

int fbl_fb_open(struct fbl_fb *fb, const char *path, int fd, int access)
{
	int error = fbl_node_open(&fb->node, path, fd, access);

	if (!error)
		error = fbl_fb_read(fb);
	fb->quirks = fbl_fb_quirks(fb->driver, &fb->node);
	return error;
}

bool fbl_fb_pan(const struct fbl_fb *fb, struct fb_var_screeninfo var, uint32_t row)
{
	var.yoffset = row;
	var.activate = FB_ACTIVATE_VBL;
	return fbl_node_ioctl(&fb->node, FBIOPAN_DISPLAY, &var) == 0;
}

bool fbl_fb_put_mode(const struct fbl_fb *fb, struct fb_var_screeninfo var)
{
	var.activate = FB_ACTIVATE_NOW;
	return fbl_node_ioctl(&fb->node, FBIOPUT_VSCREENINFO, &var) == 0;
}

bool fbl_fb_shows_console(const struct fbl_fb *fb)
{
	const uint32_t own = minor(fb->node.device), undecided = UINT32_MAX;
	struct fb_con2fbmap map = { .console = 1, .framebuffer = own };

	return fbl_node_ioctl(&fb->node, FBIOGET_CON2FBMAP, &map) < 0 || map.framebuffer == own ||
	       map.framebuffer == undecided;
}

int fbl_fb_check_visible(const struct fbl_fb *fb)
{
	uint32_t crtc = 0;

	if (fbl_node_ioctl(&fb->node, FBIO_WAITFORVSYNC, &crtc) < 0 && errno == EBUSY)
		return fbl_master_refuse_fbdev(&fb->node);
	return 0;
}

int fbl_fb_lock(const struct fbl_fb *fb)
{
	if (flock(fb->node.fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK)
		return fbl_node_refuse(
			&fb->node, EBUSY,
			"another program that uses fbline owns the display; stop it");
	return 0;
}

int fbl_fb_check_idle(const char *path)
{
	struct fbl_fb fb = { 0 };
	const int error = fbl_fb_open(&fb, path, -1, O_RDONLY) ? 0 : fbl_fb_lock(&fb);

	fbl_node_close(&fb.node);
	return error;
}

int fbl_fb_check_geometry(const struct fbl_fb *fb, uint32_t y)
{
	const struct fb_var_screeninfo *var = &fb->var;

	if (!var->xres || !var->yres || var->xres > FBL_MAX_SIDE || var->yres > FBL_MAX_SIDE)
		return fbl_node_refuse(&fb->node, EINVAL, "cannot draw on a screen of %ux%u pixels",
				       var->xres, var->yres);

	const uint64_t first_bit = (uint64_t)var->xoffset * var->bits_per_pixel;
	const uint64_t row_end = (first_bit + (uint64_t)var->xres * var->bits_per_pixel + 7) / 8;
	const uint64_t rows = (uint64_t)y + var->yres;

	if (first_bit % 8 || (var->vmode & FB_VMODE_YWRAP && rows > var->yres_virtual))
		return fbl_node_refuse(
			&fb->node, ERANGE,
			"the screen is panned to (%u, %u), where it is not in one piece",
			var->xoffset, y);
	if (row_end > fb->fix.line_length || rows > fb->fix.smem_len ||
	    (rows - 1) * fb->fix.line_length + row_end > fb->fix.smem_len)
		return fbl_node_refuse(
			&fb->node, EINVAL,
			"the driver's %ux%u pixels at (%u, %u) do not fit its rows of "
			"%u bytes and its memory of %u",
			var->xres, var->yres, var->xoffset, y, fb->fix.line_length,
			fb->fix.smem_len);
	return 0;
}

struct fbl_video_mode fbl_fb_mode(const struct fbl_fb *fb)
{
	const struct fb_var_screeninfo *var = &fb->var;
	const uint32_t across = var->left_margin + var->xres + var->right_margin + var->hsync_len;
	const uint32_t down = var->upper_margin + var->yres + var->lower_margin + var->vsync_len;
	uint64_t millihertz = 0;
	/* efifb and vesafb cannot know the timing, and invent one of about 75 Hz. */
	const bool is_firmware = !strcmp(fb->driver, "EFI VGA") || !strcmp(fb->driver, "VESA VGA");

	/* `pixclock` is a pixel's time in picoseconds. Many drivers leave it 0. */
	if (var->pixclock && across && down && !is_firmware)
		millihertz = UINT64_C(1000000000000000) / var->pixclock / across / down;
	if (millihertz < 10000 || millihertz > 1000000)
		millihertz = 0;
	return (struct fbl_video_mode){ (int32_t)var->xres, (int32_t)var->yres,
					(int32_t)millihertz };
}

static const char *known_fault(const struct fbl_fb *fb)
{
	if (fb->var.xres % 8 && fb->quirks & FBL_QUIRK_WIDTH_OF_8)
		return "this driver shears a picture whose width is no multiple of 8; use DRM, or "
		       "another mode";
	if (fb->var.bits_per_pixel != 32 && fb->quirks & FBL_QUIRK_FBDEV_32)
		return "this driver shows only a framebuffer of 32 bits; use DRM, or boot with "
		       "those";
	return NULL;
}

struct fbl_display_info fbl_fb_info(const struct fbl_fb *fb, const struct fbl_fb_format *format)
{
	return (struct fbl_display_info){
		.kind = FBL_DISPLAY_FBDEV,
		.node = fb->node.path,
		.driver = fb->driver,
		.connector = "",
		.mode = fbl_fb_mode(fb),
		.format = format->fourcc,
		.format_name = format->name,
		.stride = fb->fix.line_length,
		.warning = known_fault(fb),
	};
}
