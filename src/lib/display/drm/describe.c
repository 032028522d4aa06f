/* Listing a card's connectors. */
#include <stdio.h>

#include "lib/display/drm/drm.h"

#define MAX_MODES 256

struct listing {
	const struct fbl_card *card;
	drmModeRes *resources;
	char obstacle[512]; /* one that holds for the whole card, or "" */
	fbl_info_visitor *visit;
	void *context;
};

static void describe_failure(const char *path, const struct listing *listing)
{
	const struct fbl_display_info info = {
		.kind = FBL_DISPLAY_DRM,
		.node = path,
		.driver = listing->card ? listing->card->driver : "",
		.connector = "",
		.format_name = "",
		.obstacle = fbl_node_cause(path),
	};

	listing->visit(&info, listing->context);
}

static void describe_connector(const struct listing *listing, const drmModeConnector *connector)
{
	static const struct fbl_display_config defaults = FBL_DISPLAY_CONFIG_INIT;
	const struct fbl_card *card = listing->card;
	struct fbl_video_mode modes[MAX_MODES];
	struct fbl_output output;
	const int error = fbl_output_plan(&output, card, listing->resources, connector, &defaults);
	struct fbl_display_info info = fbl_output_info(&output, card);

	if (error)
		info.obstacle = fbl_node_cause(card->node.path);
	else if (*listing->obstacle)
		info.obstacle = listing->obstacle;
	for (int i = 0; i < connector->count_modes && i < MAX_MODES; i++)
		modes[info.mode_count++] = fbl_drm_mode(&connector->modes[i]);
	info.modes = modes;
	info.formats = output.formats;
	info.format_count = output.format_count;
	info.stride = error ? 0 : fbl_dumb_stride(card, &output);
	listing->visit(&info, listing->context);
}

/* Only the master's request makes the kernel look for monitors. */
static void probe(struct listing *listing)
{
	const struct fbl_card *card = listing->card;

	if (fbl_card_take_master(card) || fbl_card_check_fbdev(card))
		snprintf(listing->obstacle, sizeof(listing->obstacle), "%s",
			 fbl_node_cause(card->node.path));
	for (int i = 0; i < listing->resources->count_connectors; i++)
		drmModeFreeConnector(
			drmModeGetConnector(card->node.fd, listing->resources->connectors[i]));
	fbl_card_drop_master_if_idle(card); /* the visitor may block */
}

static int describe_connectors(struct listing *listing)
{
	const struct fbl_node *node = &listing->card->node;

	listing->resources = drmModeGetResources(node->fd);
	if (!listing->resources)
		return fbl_node_fail(node, "list the outputs");
	probe(listing);
	for (int i = 0; i < listing->resources->count_connectors; i++) {
		drmModeConnector *connector =
			drmModeGetConnectorCurrent(node->fd, listing->resources->connectors[i]);

		if (!connector)
			return fbl_node_fail(node, "read a connector");
		describe_connector(listing, connector);
		drmModeFreeConnector(connector);
	}
	return 0;
}

void fbl_card_describe(const char *path, fbl_info_visitor *visit, void *context)
{
	struct listing listing = { .visit = visit, .context = context };
	struct fbl_card *card;

	fbl_card_open(&card, path, -1);
	listing.card = card;
	if (!card || describe_connectors(&listing))
		describe_failure(path, &listing);
	drmModeFreeResources(listing.resources);
	fbl_card_close(card);
}
