/* Opening and closing displays. */
#include <errno.h>
#include <fbline/display.h>
#include <stdlib.h>

#include "canvas/error.h"

struct fbl_display {
	struct fbl_canvas *canvas;
	struct fbl_display_info info;
};

int fbl_display_open(struct fbl_display **out, const struct fbl_display_config *config)
{
	*out = NULL;
	if (!config || config->kind != FBL_DISPLAY_MEMORY)
		return fbl_fail(ENOTSUP, "only offscreen memory can be drawn in; use -o FILE");

	struct fbl_display *display = calloc(1, sizeof(*display));

	if (!display)
		return fbl_fail(ENOMEM, "out of memory");

	const struct fbl_video_mode mode =
		config->mode.width ? config->mode : (struct fbl_video_mode){ 800, 600, 0 };
	const uint32_t format = config->format ? config->format : FBL_FORMAT_XRGB8888;
	int err = fbl_canvas_create(&display->canvas, mode.width, mode.height, format);

	if (!err && config->rotation >= 0)
		err = fbl_set_rotation(display->canvas, config->rotation);
	if (err) {
		fbl_display_close(display);
		return err;
	}
	display->info = (struct fbl_display_info){ .kind = FBL_DISPLAY_MEMORY,
						   .node = "",
						   .driver = "memory",
						   .connector = "",
						   .mode = mode,
						   .format = format,
						   .format_name = fbl_format_name(format) };
	*out = display;
	return 0;
}

void fbl_display_close(struct fbl_display *display)
{
	if (!display)
		return;
	fbl_canvas_destroy(display->canvas);
	free(display);
}

struct fbl_canvas *fbl_display_canvas(const struct fbl_display *display)
{
	return display->canvas;
}

const struct fbl_display_info *fbl_display_info(const struct fbl_display *display)
{
	return &display->info;
}
