/* Clears a kept framebuffer to red, and exits with neither a present nor a close. */
#include <err.h>
#include <fbline/fbline.h>

int main(void)
{
	static struct fbl_display *display;
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;

	config.flags = FBL_DISPLAY_KEEP;
	if (fbl_display_open(&display, &config) ||
	    fbl_clear(fbl_display_canvas(display), 0xffff0000))
		errx(1, "%s", fbl_last_error());
	return 0;
}
