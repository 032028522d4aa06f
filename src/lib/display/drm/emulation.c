/* The fbdev device that the kernel emulates on a card, and that the console may be on. */
#include <fcntl.h>

#include "lib/display/console.h"
#include "lib/display/drm/drm.h"
#include "lib/display/fbdev/fbdev.h"

/* A program that draws through the card's fbdev uses the screen without being DRM master. */
int fbl_card_check_fbdev(const struct fbl_card *card, bool *may_show_console)
{
	struct fbl_fb fb = { 0 };
	char path[FBL_PATH_SIZE];

	*may_show_console = true;
	if (!fbl_node_sibling(&card->node, FBL_FB_PREFIX, "graphics", path))
		return 0;

	const int error = fbl_fb_open(&fb, path, -1, O_RDONLY) ? 0 : fbl_fb_lock(&fb);

	*may_show_console = fbl_fb_shows_console(&fb);
	fbl_node_close(&fb.node);
	return !error && *may_show_console ? fbl_console_check_owner(&card->node) : error;
}
