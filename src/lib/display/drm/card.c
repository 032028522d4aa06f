/* Opening a card, and being its master. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>

#include "lib/display/console.h"
#include "lib/display/drm/drm.h"
#include "lib/display/fbdev/fbdev.h"
#include "lib/display/master.h"

static int identify(struct fbl_card *card)
{
	struct drm_version version = { .name = card->driver, .name_len = sizeof(card->driver) - 1 };
	uint64_t has_dumb = 0;

	if (drmIoctl(card->node.fd, DRM_IOCTL_VERSION, &version) < 0)
		return errno == ENOTTY || errno == EINVAL
			       ? fbl_node_refuse(&card->node, ENOTTY, "not a DRM device")
			       : fbl_node_fail(&card->node, "name the driver");

	drmModeRes *resources = drmModeGetResources(card->node.fd);

	if (resources) {
		drmModeFreeResources(card->resources);
		card->resources = resources;
		card->connector_count = resources->count_connectors < FBL_MAX_CONNECTORS
						? resources->count_connectors
						: FBL_MAX_CONNECTORS;
	} else if (errno != EOPNOTSUPP && errno != EACCES && errno != EINVAL) {
		return fbl_node_fail(&card->node, "list the outputs");
	}
	if (!resources || !resources->count_crtcs || !resources->count_connectors)
		return fbl_node_refuse(&card->node, ENOTTY,
				       "this node of %s only renders, and drives no display",
				       card->driver);
	if (drmGetCap(card->node.fd, DRM_CAP_DUMB_BUFFER, &has_dumb) < 0 || !has_dumb)
		return fbl_node_refuse(&card->node, ENOTTY, "%s has no dumb buffers to draw in",
				       card->driver);
	card->quirks = fbl_quirks(card->driver, &card->node);
	/* Without it the primary planes, and so the formats, stay unknown. */
	drmSetClientCap(card->node.fd, DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
	return 0;
}

/* DRM leases share the card's device number, so a borrowed descriptor is matched by fd alone. */
static struct fbl_card *find_open(const struct fbl_node *node)
{
	for (const struct fbl_display *each = fbl_displays; each; each = each->next)
		if (each->ops->kind == FBL_DISPLAY_DRM && each->node &&
		    (node->borrowed ? each->node->fd == node->fd
				    : !each->node->borrowed && each->node->device == node->device))
			return (struct fbl_card *)each->node;
	return NULL;
}

int fbl_card_open(struct fbl_card **out, const char *path, int fd)
{
	struct fbl_node node;
	int error = fbl_node_open(&node, path, fd, O_RDWR);
	struct fbl_card *card = error ? NULL : find_open(&node);

	*out = NULL;
	if (!error && !card && (card = calloc(1, sizeof(*card))))
		card->node = node;
	else
		fbl_node_close(&node);
	if (!card)
		return error ? error : fbl_node_refuse(&node, ENOMEM, "out of memory");
	card->users++;
	error = identify(card);
	if (error)
		fbl_card_close(card);
	else
		*out = card;
	return error;
}

void fbl_card_close(struct fbl_card *card)
{
	if (!card || --card->users)
		return;
	for (size_t i = 0; i < FBL_MAX_CONNECTORS; i++)
		drmModeFreeConnector(card->connectors[i].state);
	fbl_node_close(&card->node);
	drmModeFreeResources(card->resources);
	free(card);
}

int fbl_card_fail(const struct fbl_card *card, const char *action)
{
	return errno == EACCES ? fbl_master_refuse_card(&card->node)
			       : fbl_node_fail(&card->node, action);
}

/* Opening a card that has no master makes us its master. A borrowed descriptor is left as it is. */
int fbl_card_take_master(const struct fbl_card *card)
{
	if (drmIsMaster(card->node.fd) ||
	    (!card->node.borrowed && drmSetMaster(card->node.fd) == 0)) {
		fbl_master_mark(&card->node, true);
		return 0;
	}
	if (card->node.borrowed || errno == EBUSY)
		return fbl_master_refuse_card(&card->node);
	return fbl_card_fail(card, "take the display");
}

void fbl_card_drop_master_if_idle(const struct fbl_card *card)
{
	if (card->active_crtcs || card->node.borrowed)
		return;
	fbl_master_mark(&card->node, false);
	drmDropMaster(card->node.fd);
}

/* A card that cannot be opened might have a master, so that is a failure too. */
int fbl_card_check_idle(const char *path)
{
	struct fbl_card *card;
	int error = fbl_card_open(&card, path, -1);

	if (!card)
		return error == -ENOTTY ? 0 : error;
	error = card->active_crtcs ? fbl_master_refuse_card(&card->node)
				   : fbl_card_take_master(card);
	fbl_card_drop_master_if_idle(card);
	fbl_card_close(card);
	return error;
}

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
