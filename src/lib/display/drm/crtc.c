/* Showing a buffer on a CRTC, and putting back what it showed before. */
#include <errno.h>
#include <stdlib.h>

#include "lib/display/drm/drm.h"
#include "lib/pixel/pack.h"

/* Indexed formats take their palette from the gamma table, and the others need it linear. */
static uint16_t gamma_entry(uint32_t format, uint32_t channel, uint32_t index, uint32_t size)
{
	const struct fbl_layout *layout = fbl_format_layout(format);

	if (!fbl_format_is_indexed(format))
		return (uint16_t)((uint64_t)index * UINT16_MAX / (size - 1));
	if (index >> layout->bits_per_pixel)
		return 0;
	return (uint16_t)((fbl_unpack(layout, index) >> (16 - 8 * channel) & 0xff) * 0x101);
}

/* A table is all reds, then greens, then blues. */
static int save_gamma(struct fbl_crtc_state *state, const struct fbl_card *card, uint32_t format)
{
	const uint32_t size = (uint32_t)state->crtc.gamma_size;
	uint16_t *found = state->gamma = calloc(size, 6 * sizeof(*found));

	if (!found || drmModeCrtcGetGamma(card->node.fd, state->crtc.crtc_id, size, found,
					  found + size, found + 2 * size))
		return fbl_node_fail(&card->node, "save the gamma table");
	state->palette = found + 3 * size;
	for (uint32_t i = 0; i < 3 * size; i++)
		state->palette[i] = gamma_entry(format, i / size, i % size, size);
	return 0;
}

static bool set_gamma(const struct fbl_crtc_state *state, const struct fbl_card *card,
		      uint16_t *tables)
{
	const uint32_t size = (uint32_t)state->crtc.gamma_size;

	return !tables || drmModeCrtcSetGamma(card->node.fd, state->crtc.crtc_id, size, tables,
					      tables + size, tables + 2 * size) == 0;
}

int fbl_crtc_save(struct fbl_crtc_state *state, struct fbl_card *card,
		  const struct fbl_output *output)
{
	state->crtc = fbl_card_crtc(card, output->crtc);
	if (!state->crtc.crtc_id)
		return fbl_node_fail(&card->node, "save the mode");
	if (card->quirks & FBL_QUIRK_FORMAT_AT_ENABLE)
		state->format = fbl_card_buffer_format(card, state->crtc.buffer_id);
	/* The kernel does not say which connectors a CRTC drives, and detaches those not named. */
	for (int i = 0; i < card->connector_count; i++) {
		const int error = fbl_card_read_connector(card, i, false);

		if (error)
			return error;
		if (card->connectors[i].crtc == output->crtc)
			state->connectors[state->connector_count++] =
				card->resources->connectors[i];
	}

	const uint32_t format = output->format;

	/* Where the table is a property, it is part of the saved KMS state. */
	if (!fbl_format_is_indexed(format))
		return state->crtc.gamma_size > 1 &&
				       !fbl_card_property(card, output->crtc, "GAMMA_LUT").id
			       ? save_gamma(state, card, format)
			       : 0;

	const int colors = 1 << fbl_format_layout(format)->bits_per_pixel;

	if (state->crtc.gamma_size < colors)
		return fbl_node_refuse(&card->node, ENOTSUP, "%s needs a gamma table of %d, not %d",
				       fbl_format_name(format), colors, state->crtc.gamma_size);
	return save_gamma(state, card, format);
}

static void turn_off(const struct fbl_card *card, const struct fbl_output *output)
{
	drmModeSetCrtc(card->node.fd, output->crtc, 0, 0, 0, NULL, 0, NULL);
}

int fbl_crtc_show(struct fbl_crtc_state *state, const struct fbl_card *card,
		  struct fbl_output *output, uint32_t framebuffer)
{
	/* After a console switch, the CRTC need not show what was saved. */
	if (card->quirks & FBL_QUIRK_FORMAT_AT_ENABLE &&
	    fbl_card_buffer_format(card, fbl_card_crtc(card, output->crtc).buffer_id) !=
		    output->format)
		turn_off(card, output);
	for (int times = card->quirks & FBL_QUIRK_SET_TWICE ? 2 : 1; times; times--)
		if (drmModeSetCrtc(card->node.fd, output->crtc, framebuffer, 0, 0,
				   &output->connector, 1, &output->mode))
			return fbl_card_fail(card, "set the mode");
	if (!set_gamma(state, card, state->palette) && fbl_format_is_indexed(output->format))
		return fbl_card_fail(card, "set the palette");
	return 0;
}

void fbl_crtc_restore(struct fbl_crtc_state *state, const struct fbl_card *card,
		      const struct fbl_output *output)
{
	drmModeCrtc *crtc = &state->crtc;
	const bool was_on = crtc->mode_valid && crtc->buffer_id && state->connector_count;

	set_gamma(state, card, state->gamma);
	if (!was_on ||
	    (card->quirks & FBL_QUIRK_FORMAT_AT_ENABLE && state->format != output->format))
		turn_off(card, output);
	if (was_on)
		drmModeSetCrtc(card->node.fd, output->crtc, crtc->buffer_id, crtc->x, crtc->y,
			       state->connectors, state->connector_count, &crtc->mode);
}
