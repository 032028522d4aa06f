/* The fbdev device that the kernel emulates on a card, and that the console may be on. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/display/drm/drm.h"
#include "lib/display/fbdev/fbdev.h"

static bool find_fbdev(const struct fbl_card *card, char path[FBL_PATH_SIZE])
{
	char link[FBL_PATH_SIZE];

	for (int number = -1; fbl_node_next(FBL_FB_PREFIX, &number, path);) {
		snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/device/graphics/fb%d",
			 major(card->node.device), minor(card->node.device), number);
		if (access(link, F_OK) == 0)
			return true;
	}
	return false;
}

/* A program that draws through the card's fbdev uses the screen without being DRM master. */
int fbl_card_check_fbdev(const struct fbl_card *card)
{
	char path[FBL_PATH_SIZE];

	return find_fbdev(card, path) ? fbl_fb_check_free(path, &card->node) : 0;
}

bool fbl_card_may_show_console(const struct fbl_card *card)
{
	struct fbl_fb fb = { 0 };
	char path[FBL_PATH_SIZE];

	if (!find_fbdev(card, path))
		return true;

	const bool may = fbl_fb_open(&fb, path, -1, O_RDONLY) || fbl_fb_shows_console(&fb);

	fbl_node_close(&fb.node);
	return may;
}
