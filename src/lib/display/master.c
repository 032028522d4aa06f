#include "lib/display/master.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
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
	char card[FBL_PATH_SIZE];

	return refuse(fbdev, "hidden, because ",
		      fbl_node_sibling(fbdev, FBL_CARD_PREFIX, "drm", card) && is_marked(card));
}
