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

void fbl_fb_describe(const char *path, fbl_info_visitor *visit, void *context)
{
	struct fbl_fb fb = { 0 };
	struct fbl_fb_format format = { 0 };
	const int error = examine(&fb, path, &format);
	struct fbl_display_info info = fbl_fb_info(&fb, &format);

	info.obstacle = error ? fbl_node_cause(path) : NULL;
	info.modes = &info.mode;
	info.mode_count = info.mode.width != 0;
	info.formats = &info.format;
	info.format_count = info.format != 0;
	visit(&info, context);
}
