/* Choosing a connector, and a CRTC for it. */
#include <errno.h>
#include <string.h>
#include <strings.h>

#include "lib/display/drm/drm.h"

static int32_t read_rotation(const struct fbl_card *card, uint32_t connector)
{
	static const char *const quarter_turns[] = { "Normal", "Right Side Up", "Upside Down",
						     "Left Side Up" };
	const struct fbl_property found = fbl_card_property(card, connector, "panel orientation");

	for (int32_t turns = 0; turns < 4; turns++)
		if (!strcmp(found.label, quarter_turns[turns]))
			return 90 * turns;
	return 0;
}

static bool is_open(const struct fbl_card *card, const drmModeConnector *connector)
{
	for (size_t i = 0; i < FBL_MAX_CRTCS; i++)
		if (card->connectors_in_use[i] == connector->connector_id)
			return true;
	return false;
}

/* Best is the CRTC that drives the connector now, then one that drives nothing. */
static int choose_crtc(struct fbl_output *output, const struct fbl_card *card,
		       const struct fbl_connector *connector)
{
	const drmModeRes *resources = card->resources;
	const uint32_t possible = drmModeConnectorGetPossibleCrtcs(card->node.fd, connector->state);
	const uint32_t current = connector->crtc;
	int best = 0;

	for (int i = 0; i < resources->count_crtcs && i < FBL_MAX_CRTCS; i++) {
		const uint32_t crtc = resources->crtcs[i];

		if (card->connectors_in_use[i] || (crtc != current && !(possible >> i & 1)))
			continue;

		const int score = crtc == current ? 3 : 1 + !fbl_card_crtc(card, crtc).mode_valid;

		if (score > best) {
			best = score;
			output->crtc = crtc;
			output->crtc_index = (uint32_t)i;
		}
	}
	if (!best)
		return fbl_node_refuse(&card->node, EBUSY, "no CRTC is left to drive %s",
				       output->name);
	output->is_active = output->crtc == current;
	return 0;
}

/*
 * The console obeys video=...,rotate=180 and reflect_x by setting the plane, and tells no one else.
 * DRM rotates anticlockwise, after reflecting. The plane will reflect after the canvas has rotated,
 * so a quarter turn swaps the axes.
 */
static void follow_plane(struct fbl_output *output, const struct fbl_card *card)
{
	const uint64_t found = fbl_card_property(card, output->plane, "rotation").value;

	for (int32_t turns = 1; turns < 4 && !output->rotation; turns++)
		if (found & (uint64_t)DRM_MODE_ROTATE_0 << turns)
			output->rotation = 360 - 90 * turns;
	output->reflection = found & DRM_MODE_REFLECT_MASK;
	if (found & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_270) && output->reflection &&
	    output->reflection != DRM_MODE_REFLECT_MASK)
		output->reflection ^= DRM_MODE_REFLECT_MASK;
}

int fbl_output_plan(struct fbl_output *output, const struct fbl_card *card,
		    const struct fbl_connector *connector, const struct fbl_display_config *config)
{
	const drmModeConnector *state = connector->state;

	*output = (struct fbl_output){ .connector = state->connector_id,
				       .type = state->connector_type };
	memcpy(output->name, connector->name, sizeof(output->name));
	if (state->connection == DRM_MODE_DISCONNECTED)
		return fbl_node_refuse(&card->node, ENXIO, "nothing is connected to %s",
				       output->name);
	if (!state->count_modes)
		return fbl_node_refuse(&card->node, ENXIO, "%s has no modes", output->name);
	if (is_open(card, state))
		return fbl_node_refuse(&card->node, EBUSY, "%s is open already", output->name);
	output->rotation = read_rotation(card, output->connector);

	int error = choose_crtc(output, card, connector);

	if (!error)
		error = fbl_output_choose_mode(output, card, state, config->mode);
	if (!error)
		error = fbl_output_choose_format(output, card, config->format);
	follow_plane(output, card);
	return error;
}

/* Ranks a connector when none was named; 0 means unusable. VR headsets are never chosen. */
static int connector_score(const struct fbl_card *card, const drmModeConnector *connector)
{
	if (connector->connection == DRM_MODE_DISCONNECTED || !connector->count_modes ||
	    is_open(card, connector) ||
	    fbl_card_property(card, connector->connector_id, "non-desktop").value)
		return 0;
	return connector->connection == DRM_MODE_CONNECTED ? 2 : 1;
}

int fbl_output_choose(struct fbl_output *output, struct fbl_card *card,
		      const struct fbl_display_config *config)
{
	const bool is_snapshot = config->flags & FBL_DISPLAY_SNAPSHOT;
	const char *wanted = config->connector;
	const struct fbl_connector *chosen = NULL;
	struct fbl_message names = { "" };

	for (int i = 0, best = 0; i < card->connector_count && best < 2; i++) {
		const struct fbl_connector *each = &card->connectors[i];
		const int error = fbl_card_read_connector(card, i, !is_snapshot);

		if (error)
			return error;
		if (!each->state)
			continue;
		fbl_message_add(&names, ", ", "%s", each->name);

		const int score = wanted		       ? 2 * !strcasecmp(each->name, wanted)
				  : is_snapshot && !each->crtc ? 0
							       : connector_score(card, each->state);

		if (score > best) {
			best = score;
			chosen = each;
		}
	}
	if (chosen)
		return fbl_output_plan(output, card, chosen, config);
	if (wanted)
		return fbl_node_refuse(&card->node, ENXIO, "there is no connector %s; it has %s",
				       wanted, names.text);
	if (is_snapshot)
		return fbl_node_refuse(&card->node, ENODEV, "nothing is shown on %s", names.text);
	return fbl_node_refuse(&card->node, ENXIO, "no free monitor is connected to %s",
			       names.text);
}

struct fbl_display_info fbl_output_info(const struct fbl_output *output,
					const struct fbl_card *card)
{
	return (struct fbl_display_info){
		.kind = FBL_DISPLAY_DRM,
		.node = card->node.path,
		.driver = card->driver,
		.connector = output->name,
		.mode = fbl_drm_mode(&output->mode),
		.format = output->format,
		.format_name = output->format ? fbl_format_name(output->format) : "",
		.rotation = output->rotation,
	};
}
