#include <fbline/fbline.h>
#include <stdio.h>

int main(void)
{
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display;

	config.flags = FBL_DISPLAY_CONSOLE; /* keep the console's text off the picture */
	if (fbl_catch_fatal_signals(NULL) < 0 || fbl_display_open(&display, &config) < 0) {
		fprintf(stderr, "%s\n", fbl_last_error());
		return 1;
	}

	struct fbl_canvas *canvas = fbl_display_canvas(display);

	fbl_set_color(canvas, 0xffff8800);
	fbl_line(canvas, 0, 0, fbl_canvas_width(canvas) - 1, fbl_canvas_height(canvas) - 1);
	fbl_display_present(display);
	getchar(); /* until Enter */
	fbl_display_close(display);
	return 0;
}
