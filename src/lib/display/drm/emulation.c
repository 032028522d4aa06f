/* The fbdev device that the kernel emulates on a card, and that the console may be on. */
#include <fcntl.h>

#include "lib/display/drm/drm.h"
#include "lib/display/fbdev/fbdev.h"

/* A program that draws through the card's fbdev uses the screen without being DRM master. */
int fbl_card_check_fbdev(const struct fbl_card *card)
{
	char path[FBL_PATH_SIZE];

	if (!fbl_node_sibling(&card->node, FBL_FB_PREFIX, "graphics", path))
		return 0;
	return fbl_fb_check_free(path, &card->node);
}

bool fbl_card_may_show_console(const struct fbl_card *card)
{
	struct fbl_fb fb = { 0 };
	char path[FBL_PATH_SIZE];

	if (!fbl_node_sibling(&card->node, FBL_FB_PREFIX, "graphics", path))
		return true;

	const bool may = fbl_fb_open(&fb, path, -1, O_RDONLY) || fbl_fb_shows_console(&fb);

	fbl_node_close(&fb.node);
	return may;
}
