/* Showing a buffer on a CRTC, and putting back what it showed before. */
#include <errno.h>
#include <stdlib.h>

#include "lib/display/drm/drm.h"
#include "lib/pixel/pack.h"

/* The kernel does not say which connectors a CRTC drives, and detaches those not named. */
static int save_connectors(struct fbl_crtc_state *state, const struct fbl_card *card)
{
	drmModeRes *resources = drmModeGetResources(card->node.fd);
	int error = 0;

	if (!resources)
		return fbl_node_fail(&card->node, "list the outputs");
	for (int i = 0; i < resources->count_connectors && i < FBL_MAX_CONNECTORS && !error; i++) {
		drmModeConnector *each =
			drmModeGetConnectorCurrent(card->node.fd, resources->connectors[i]);
		uint32_t crtc = 0;

		if (each)
			error = fbl_card_current_crtc(card, each, &crtc);
		else if (errno != ENOENT)
			error = fbl_node_fail(&card->node, "read a connector");
		if (crtc == state->crtc.crtc_id)
			state->connectors[state->connector_count++] = resources->connectors[i];
		drmModeFreeConnector(each);
	}
	drmModeFreeResources(resources);
	return error;
}

/* Indexed formats take their palette from the gamma table: all reds, greens, then blues. */
static int save_gamma(struct fbl_crtc_state *state, const struct fbl_card *card, uint32_t format)
{
	const struct fbl_layout *layout = fbl_format_layout(format);
	const uint32_t size = (uint32_t)state->crtc.gamma_size;
	const uint32_t colors = 1U << layout->bits_per_pixel;

	if (size < colors)
		return fbl_node_refuse(&card->node, ENOTSUP, "%s needs a gamma table of %u, not %u",
				       fbl_format_name(format), colors, size);

	uint16_t *found = state->gamma = calloc(size, 6 * sizeof(*found));

	if (!found || drmModeCrtcGetGamma(card->node.fd, state->crtc.crtc_id, size, found,
					  found + size, found + 2 * size))
		return fbl_node_fail(&card->node, "save the palette");
	state->palette = found + 3 * size;
	for (uint32_t i = 0; i < colors; i++)
		for (uint32_t channel = 0; channel < 3; channel++)
			state->palette[channel * size + i] =
				(uint16_t)((fbl_unpack(layout, i) >> (16 - 8 * channel) & 0xff) *
					   0x101);
	return 0;
}

static bool set_gamma(const struct fbl_crtc_state *state, const struct fbl_card *card,
		      uint16_t *tables)
{
	const uint32_t size = (uint32_t)state->crtc.gamma_size;

	return !tables || drmModeCrtcSetGamma(card->node.fd, state->crtc.crtc_id, size, tables,
					      tables + size, tables + 2 * size) == 0;
}

int fbl_crtc_save(struct fbl_crtc_state *state, const struct fbl_card *card,
		  const struct fbl_output *output)
{
	drmModeCrtc *crtc = drmModeGetCrtc(card->node.fd, output->crtc);

	if (!crtc)
		return fbl_node_fail(&card->node, "save the mode");
	state->crtc = *crtc;
	drmModeFreeCrtc(crtc);
	if (output->plane)
		state->rotation_property =
			fbl_card_property(card, output->plane, DRM_MODE_OBJECT_PLANE, "rotation",
					  &state->rotation, NULL);
	if (state->rotation == DRM_MODE_ROTATE_0)
		state->rotation_property = 0;

	const int error = save_connectors(state, card);

	if (error || !fbl_format_is_indexed(output->format))
		return error;
	return save_gamma(state, card, output->format);
}

/*
 * The console may have rotated the plane for an upside-down panel. The canvas does its own
 * rotation, so that must be undone while the display is active.
 */
static bool set_plane_rotation(const struct fbl_crtc_state *state, const struct fbl_card *card,
			       const struct fbl_output *output, uint64_t rotation)
{
	return !state->rotation_property ||
	       drmModeObjectSetProperty(card->node.fd, output->plane, DRM_MODE_OBJECT_PLANE,
					state->rotation_property, rotation) == 0;
}

int fbl_crtc_show(struct fbl_crtc_state *state, const struct fbl_card *card,
		  struct fbl_output *output, uint32_t framebuffer)
{
	if (!set_plane_rotation(state, card, output, DRM_MODE_ROTATE_0))
		return fbl_card_fail(card, "set the plane upright");
	for (int times = card->quirks & FBL_QUIRK_SET_TWICE ? 2 : 1; times; times--)
		if (drmModeSetCrtc(card->node.fd, output->crtc, framebuffer, 0, 0,
				   &output->connector, 1, &output->mode))
			return fbl_card_fail(card, "set the mode");
	if (!set_gamma(state, card, state->palette))
		return fbl_card_fail(card, "set the palette");
	return 0;
}

void fbl_crtc_restore(struct fbl_crtc_state *state, const struct fbl_card *card,
		      const struct fbl_output *output)
{
	drmModeCrtc *crtc = &state->crtc;

	set_gamma(state, card, state->gamma);
	if (crtc->mode_valid && crtc->buffer_id && state->connector_count)
		drmModeSetCrtc(card->node.fd, output->crtc, crtc->buffer_id, crtc->x, crtc->y,
			       state->connectors, state->connector_count, &crtc->mode);
	else
		drmModeSetCrtc(card->node.fd, output->crtc, 0, 0, 0, NULL, 0, NULL);
	set_plane_rotation(state, card, output, state->rotation);
}
