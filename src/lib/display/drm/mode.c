/* Choosing an output's mode. */
#include <errno.h>
#include <stdlib.h>

#include "lib/display/drm/drm.h"

struct fbl_video_mode fbl_drm_mode(const drmModeModeInfo *mode)
{
	uint64_t scaled_clock = (uint64_t)mode->clock * 1000000;
	uint64_t ticks =
		(uint64_t)mode->htotal * mode->vtotal * (mode->vscan > 1 ? mode->vscan : 1);

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		scaled_clock *= 2;
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		ticks *= 2;

	const uint64_t refresh = ticks ? (scaled_clock + ticks / 2) / ticks : 0;

	/* SPI panels have a made-up clock, which gives a rate of a fraction of a hertz. */
	return (struct fbl_video_mode){ mode->hdisplay, mode->vdisplay,
					refresh >= 1000 && refresh <= 1000000 ? (int32_t)refresh
									      : 0 };
}

static bool shears(const struct fbl_card *card, const drmModeModeInfo *mode)
{
	return card->quirks & FBL_QUIRK_WIDTH_OF_8 && mode->hdisplay % 8;
}

/* Lower is a better match. INT32_MAX means that the mode is unacceptable. */
static int32_t mode_penalty(const drmModeModeInfo *candidate, struct fbl_video_mode wanted)
{
	const struct fbl_video_mode mode = fbl_drm_mode(candidate);
	const int32_t gap = wanted.refresh ? abs(mode.refresh - wanted.refresh) : 0;

	if (gap > FBL_REFRESH_TOLERANCE ||
	    (wanted.width && (mode.width != wanted.width || mode.height != wanted.height)))
		return INT32_MAX;
	return 2 * gap + !(candidate->type & DRM_MODE_TYPE_PREFERRED) +
	       (candidate->flags & DRM_MODE_FLAG_INTERLACE ? 4 * FBL_REFRESH_TOLERANCE : 0);
}

static int fail_mode(const struct fbl_output *output, const struct fbl_card *card,
		     const drmModeConnector *connector, struct fbl_video_mode wanted)
{
	struct fbl_message sizes = { "" }, rates = { "" };

	for (int i = 0; i < connector->count_modes; i++) {
		const drmModeModeInfo *each = &connector->modes[i];
		const struct fbl_video_mode mode = fbl_drm_mode(each);

		if (!i || each[-1].hdisplay != mode.width || each[-1].vdisplay != mode.height)
			fbl_message_add(&sizes, ", ", "%dx%d", mode.width, mode.height);
		if (!wanted.width || (mode.width == wanted.width && mode.height == wanted.height))
			fbl_message_add(&rates, ", ", "%d.%02d", mode.refresh / 1000,
					mode.refresh % 1000 / 10);
	}
	if (*rates.text)
		return fbl_node_refuse(&card->node, EINVAL,
				       "%s has no such refresh rate, only %s Hz", output->name,
				       rates.text);
	return fbl_node_refuse(&card->node, EINVAL, "%s has no mode %dx%d; it has %s", output->name,
			       wanted.width, wanted.height, sizes.text);
}

static bool pick_mode(struct fbl_output *output, const drmModeConnector *connector,
		      struct fbl_video_mode wanted)
{
	int32_t least = INT32_MAX;

	for (int i = 0; i < connector->count_modes; i++) {
		if (mode_penalty(&connector->modes[i], wanted) < least) {
			output->mode = connector->modes[i];
			least = mode_penalty(&output->mode, wanted);
		}
	}
	return least < INT32_MAX;
}

int fbl_output_choose_mode(struct fbl_output *output, const struct fbl_card *card,
			   const drmModeConnector *connector, struct fbl_video_mode wanted)
{
	const drmModeCrtc now = fbl_card_crtc(card, output->crtc);

	/* Keeping the current mode spares the monitor a resync. */
	if (output->is_active && now.mode_valid && !wanted.refresh &&
	    mode_penalty(&now.mode, wanted) < INT32_MAX)
		output->mode = now.mode;
	else if (!pick_mode(output, connector, wanted))
		return fail_mode(output, card, connector, wanted);
	if (!shears(card, &output->mode))
		return 0;
	if (wanted.width)
		return fbl_node_refuse(&card->node, EINVAL,
				       "%s shears a picture whose width is no multiple of 8",
				       card->driver);
	output->mode.hdisplay = (uint16_t)(output->mode.hdisplay / 8 * 8);
	return 0;
}
