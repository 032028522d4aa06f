/* Offscreen memory as a display. */
#include "lib/display/display.h"
#include "lib/pixel/surface.h"

static int memory_open(struct fbl_display *display, const struct fbl_display_config *config)
{
	const uint32_t format = config->format ? config->format : FBL_FORMAT_XRGB8888;
	const int32_t width = config->mode.width ? config->mode.width : 800;
	const int32_t height = config->mode.height ? config->mode.height : 600;

	display->active = true;
	display->info = (struct fbl_display_info){
		.kind = FBL_DISPLAY_MEMORY,
		.node = "",
		.driver = "memory",
		.connector = "",
		.mode = { width, height, 0 },
		.format = format,
		.format_name = fbl_format_name(format),
		.stride = fbl_row_bytes(width, fbl_format_layout(format)->bits_per_pixel),
	};
	if (config->flags & FBL_DISPLAY_PACED)
		display->info.mode.refresh =
			config->mode.refresh ? config->mode.refresh : FBL_DEFAULT_MILLIHERTZ;
	return fbl_canvas_create(&display->canvas, width, height, format);
}

const struct fbl_display_ops fbl_memory_ops = {
	.kind = FBL_DISPLAY_MEMORY,
	.size = sizeof(struct fbl_display),
	.open = memory_open,
};
