/* Listing a card's connectors. */
#include <stdio.h>

#include "lib/display/drm/drm.h"

#define MAX_MODES 256

static int32_t polarity_of(uint32_t flags, uint32_t positive, uint32_t negative)
{
	return flags & positive ? 1 : flags & negative ? -1 : 0;
}

static struct fbl_timing timing_of(const drmModeModeInfo *mode)
{
	if (!fbl_drm_mode(mode).refresh)
		return (struct fbl_timing){ 0 };
	return (struct fbl_timing){
		.pixel_clock = (int32_t)mode->clock,
		.horizontal = { mode->hsync_start - mode->hdisplay,
				mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end,
				polarity_of(mode->flags, DRM_MODE_FLAG_PHSYNC,
					    DRM_MODE_FLAG_NHSYNC) },
		.vertical = { mode->vsync_start - mode->vdisplay,
			      mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end,
			      polarity_of(mode->flags, DRM_MODE_FLAG_PVSYNC,
					  DRM_MODE_FLAG_NVSYNC) },
		.interlaced = mode->flags & DRM_MODE_FLAG_INTERLACE,
	};
}

static enum fbl_link_status read_link_status(const struct fbl_card *card,
					     const drmModeConnector *connector)
{
	const struct fbl_property status =
		fbl_card_property(card, connector->connector_id, "link-status");

	if (connector->connection == DRM_MODE_DISCONNECTED || !status.id)
		return FBL_LINK_UNKNOWN;
	return status.value == DRM_MODE_LINK_STATUS_GOOD ? FBL_LINK_GOOD : FBL_LINK_BAD;
}

/* `obstacle` holds for the whole card, or is "". */
static void describe_connector(const struct fbl_card *card, const struct fbl_connector *found,
			       const char *obstacle, fbl_info_visitor *visit, void *context)
{
	static const struct fbl_display_config defaults = FBL_DISPLAY_CONFIG_INIT;
	const drmModeConnector *connector = found->state;
	struct fbl_video_mode modes[MAX_MODES];
	struct fbl_timing timings[MAX_MODES];
	struct fbl_output output;
	const int error = fbl_output_plan(&output, card, found, &defaults);
	struct fbl_display_info info = fbl_output_info(&output, card);

	info.obstacle = error ? fbl_node_cause() : *obstacle ? obstacle : NULL;
	for (int i = 0; i < connector->count_modes && i < MAX_MODES; i++) {
		modes[i] = fbl_drm_mode(&connector->modes[i]);
		timings[i] = timing_of(&connector->modes[i]);
		if (connector->modes[i].type & DRM_MODE_TYPE_PREFERRED &&
		    !info.preferred_mode.width)
			info.preferred_mode = modes[i];
		info.mode_count++;
	}
	info.modes = modes;
	info.timings = timings;
	info.timing = timing_of(&output.mode);
	info.width_mm = (int32_t)connector->mmWidth;
	info.height_mm = (int32_t)connector->mmHeight;
	info.link_status = read_link_status(card, connector);
	info.formats = output.formats;
	info.format_count = output.format_count;
	info.stride = error ? 0 : fbl_dumb_stride(card, &output);
	if (!error && card->quirks & FBL_QUIRK_ONE_BIT)
		fbl_report_one_bit(&info);
	visit(&info, context);
}

static int describe_connectors(struct fbl_card *card, fbl_info_visitor *visit, void *context)
{
	char obstacle[512] = "";
	bool may_show_console;
	int error = 0;

	if (fbl_card_take_master(card) || fbl_card_check_fbdev(card, &may_show_console))
		snprintf(obstacle, sizeof(obstacle), "%s", fbl_node_cause());
	/* Only the master's request makes the kernel look for monitors. */
	for (int i = 0; i < card->connector_count && !error; i++)
		error = fbl_card_read_connector(card, i, true);
	fbl_card_drop_master_if_idle(card); /* the visitor may block */
	for (int i = 0; i < card->connector_count && !error; i++)
		if (card->connectors[i].state)
			describe_connector(card, &card->connectors[i], obstacle, visit, context);
	return error;
}

void fbl_card_describe(const char *path, fbl_info_visitor *visit, void *context)
{
	struct fbl_card *card;

	fbl_card_open(&card, path, -1);
	if (!card || describe_connectors(card, visit, context)) {
		const struct fbl_display_info failure = {
			.kind = FBL_DISPLAY_DRM,
			.node = path,
			.driver = card ? card->driver : "",
			.connector = "",
			.format_name = "",
			.obstacle = fbl_node_cause(),
		};

		visit(&failure, context);
	}
	fbl_card_close(card);
}
