#include "lib/display/master.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/sysmacros.h>
#include <unistd.h>

void fbl_master_mark(const struct fbl_node *card, bool is_master)
{
	if (!card->borrowed)
		flock(card->fd, is_master ? LOCK_EX | LOCK_NB : LOCK_UN);
}

static bool is_marked(const char *card)
{
	const int fd = open(card, O_RDONLY | O_CLOEXEC | O_NOCTTY);

	if (fd < 0)
		return false;

	const bool marked = flock(fd, LOCK_SH | LOCK_NB) < 0 && errno == EWOULDBLOCK;

	close(fd);
	return marked;
}

static int refuse(const struct fbl_node *node, const char *effect, bool by_fbline)
{
	return fbl_node_refuse(node, EBUSY, "%sanother program %s owns the display; stop it%s",
			       effect, by_fbline ? "that uses fbline" : "(a compositor or X)",
			       by_fbline ? "" : ", or switch to a text console");
}

int fbl_master_refuse_card(const struct fbl_node *card)
{
	return refuse(card, "", !card->borrowed && is_marked(card->path));
}

int fbl_master_refuse_fbdev(const struct fbl_node *fbdev)
{
	char card[FBL_PATH_SIZE], link[FBL_PATH_SIZE];
	bool by_fbline = false;

	for (int number = -1; !by_fbline && fbl_node_next(FBL_CARD_PREFIX, &number, card);) {
		snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/device/drm/card%d",
			 major(fbdev->device), minor(fbdev->device), number);
		by_fbline = access(link, F_OK) == 0 && is_marked(card);
	}
	return refuse(fbdev, "hidden, because ", by_fbline);
}
