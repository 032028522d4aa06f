/* Showing a buffer on a CRTC, and putting back what it showed before. */
#include <errno.h>
#include <stdlib.h>

#include "display/drm/drm.h"
#include "pixel/pack.h"

#define PALETTE_SIZE 256
#define GAMMA_VALUES ((size_t)3 * PALETTE_SIZE)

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

/* C8 takes its palette from the gamma table. */
static int save_gamma(struct fbl_crtc_state *state, const struct fbl_card *card)
{
	if (state->crtc.gamma_size != PALETTE_SIZE)
		return fbl_node_refuse(&card->node, ENOTSUP, "C8 needs a gamma table of %d, not %d",
				       PALETTE_SIZE, state->crtc.gamma_size);

	uint16_t *found = state->gamma = calloc(2 * GAMMA_VALUES, sizeof(*found));

	if (!found || drmModeCrtcGetGamma(card->node.fd, state->crtc.crtc_id, PALETTE_SIZE, found,
					  found + PALETTE_SIZE, found + 2 * PALETTE_SIZE))
		return fbl_node_fail(&card->node, "save the palette");
	for (uint32_t i = 0; i < GAMMA_VALUES; i++) {
		const uint32_t rgb = fbl_unpack(fbl_format_layout(FBL_FORMAT_C8), i % PALETTE_SIZE);

		found[GAMMA_VALUES + i] =
			(uint16_t)((rgb >> (16 - 8 * (i / PALETTE_SIZE)) & 0xff) * 0x101);
	}
	return 0;
}

static bool set_gamma(const struct fbl_card *card, uint32_t crtc, uint16_t *tables)
{
	return drmModeCrtcSetGamma(card->node.fd, crtc, PALETTE_SIZE, tables, tables + PALETTE_SIZE,
				   tables + 2 * PALETTE_SIZE) == 0;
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

	return !error && output->format == FBL_FORMAT_C8 ? save_gamma(state, card) : error;
}

/* The console may have had the plane turn an upside-down panel, which the canvas does itself. */
static bool turn_plane(const struct fbl_crtc_state *state, const struct fbl_card *card,
		       const struct fbl_output *output, uint64_t rotation)
{
	return !state->rotation_property ||
	       drmModeObjectSetProperty(card->node.fd, output->plane, DRM_MODE_OBJECT_PLANE,
					state->rotation_property, rotation) == 0;
}

int fbl_crtc_show(struct fbl_crtc_state *state, const struct fbl_card *card,
		  struct fbl_output *output, uint32_t framebuffer)
{
	if (!turn_plane(state, card, output, DRM_MODE_ROTATE_0))
		return fbl_card_fail(card, "set the plane upright");
	for (int times = card->quirks & FBL_QUIRK_SET_TWICE ? 2 : 1; times; times--)
		if (drmModeSetCrtc(card->node.fd, output->crtc, framebuffer, 0, 0,
				   &output->connector, 1, &output->mode))
			return fbl_card_fail(card, "set the mode");
	if (state->gamma && !set_gamma(card, output->crtc, state->gamma + GAMMA_VALUES))
		return fbl_card_fail(card, "set the palette");
	return 0;
}

void fbl_crtc_restore(struct fbl_crtc_state *state, const struct fbl_card *card,
		      const struct fbl_output *output)
{
	drmModeCrtc *crtc = &state->crtc;

	if (state->gamma)
		set_gamma(card, output->crtc, state->gamma);
	if (crtc->mode_valid && crtc->buffer_id && state->connector_count)
		drmModeSetCrtc(card->node.fd, output->crtc, crtc->buffer_id, crtc->x, crtc->y,
			       state->connectors, state->connector_count, &crtc->mode);
	else
		drmModeSetCrtc(card->node.fd, output->crtc, 0, 0, 0, NULL, 0, NULL);
	turn_plane(state, card, output, state->rotation);
}
