/* Listing a framebuffer. */
#include <fcntl.h>

#include "lib/display/console.h"
#include "lib/display/fbdev/fbdev.h"

static int examine(struct fbl_fb *fb, const char *path, struct fbl_fb_format *format)
{
	int error = fbl_fb_open(fb, path, -1, O_RDWR);

	if (!error)
		error = fbl_fb_read_format(fb, 0, format);
	if (!error)
		error = fbl_fb_check_geometry(fb, 0);
	if (!error)
		error = fbl_fb_check_visible(fb);
	if (!error)
		error = fbl_fb_lock(fb);
	if (!error && fbl_fb_shows_console(fb))
		error = fbl_console_check_owner(&fb->node);
	fbl_node_close(&fb->node);
	return error;
}

/* `pixclock` is a pixel's time in picoseconds. */
static struct fbl_timing timing_of(const struct fb_var_screeninfo *var)
{
	return (struct fbl_timing){
		.pixel_clock =
			(int32_t)((UINT32_C(1000000000) + var->pixclock / 2) / var->pixclock),
		.horizontal = { (int32_t)var->right_margin, (int32_t)var->hsync_len,
				(int32_t)var->left_margin,
				var->sync & FB_SYNC_HOR_HIGH_ACT ? 1 : -1 },
		.vertical = { (int32_t)var->lower_margin, (int32_t)var->vsync_len,
			      (int32_t)var->upper_margin,
			      var->sync & FB_SYNC_VERT_HIGH_ACT ? 1 : -1 },
		.interlaced = var->vmode & FB_VMODE_INTERLACED,
	};
}

void fbl_fb_describe(const char *path, fbl_info_visitor *visit, void *context)
{
	struct fbl_fb fb = { 0 };
	struct fbl_fb_format format = { 0 };
	const int error = examine(&fb, path, &format);
	struct fbl_display_info info = fbl_fb_info(&fb, &format);

	info.obstacle = error ? fbl_node_cause() : NULL;
	info.modes = &info.mode;
	info.mode_count = info.mode.width != 0;
	if (info.mode.refresh)
		info.timing = timing_of(&fb.var);
	info.timings = &info.timing;
	/* Drivers that do not know the size give 0 or -1. */
	if ((int32_t)fb.var.width > 0 && (int32_t)fb.var.height > 0) {
		info.width_mm = (int32_t)fb.var.width;
		info.height_mm = (int32_t)fb.var.height;
	}
	info.formats = &format.fourcc;
	info.format_count = format.fourcc != 0;
	if (fb.quirks & FBL_QUIRK_ONE_BIT)
		fbl_report_one_bit(&info);
	visit(&info, context);
}
