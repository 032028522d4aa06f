/* Reading what a card's connectors, CRTCs and planes are set to. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lib/display/drm/drm.h"

struct fbl_property fbl_card_property(const struct fbl_card *card, uint32_t object,
				      const char *name)
{
	drmModeObjectProperties *all =
		object ? drmModeObjectGetProperties(card->node.fd, object, DRM_MODE_OBJECT_ANY)
		       : NULL;
	struct fbl_property found = { .object = object };

	for (uint32_t i = 0; all && i < all->count_props && !found.id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(card->node.fd, all->props[i]);

		if (property && !strcmp(property->name, name)) {
			found.id = property->prop_id;
			found.value = all->prop_values[i];
			for (int j = 0; j < property->count_enums; j++)
				if (property->enums[j].value == found.value)
					memcpy(found.label, property->enums[j].name,
					       sizeof(found.label));
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	return found;
}

drmModeCrtc fbl_card_crtc(const struct fbl_card *card, uint32_t id)
{
	drmModeCrtc *crtc = drmModeGetCrtc(card->node.fd, id);
	const drmModeCrtc copy = crtc ? *crtc : (drmModeCrtc){ 0 };

	drmModeFreeCrtc(crtc);
	return copy;
}

int fbl_card_read_connector(struct fbl_card *card, int index, bool probes)
{
	struct fbl_connector *connector = &card->connectors[index];

	drmModeFreeConnector(connector->state);

	drmModeConnector *state = (probes ? drmModeGetConnector : drmModeGetConnectorCurrent)(
		card->node.fd, card->resources->connectors[index]);

	*connector = (struct fbl_connector){ .state = state };
	if (!state)
		return errno == ENOENT ? 0 : fbl_node_fail(&card->node, "read a connector");

	const char *type = drmModeGetConnectorTypeName(state->connector_type);

	snprintf(connector->name, sizeof(connector->name), "%s-%u", type ? type : "Unknown",
		 state->connector_type_id);
	if (!state->encoder_id)
		return 0;

	drmModeEncoder *encoder = drmModeGetEncoder(card->node.fd, state->encoder_id);

	if (!encoder)
		return fbl_node_fail(&card->node, "read an encoder");
	connector->crtc = encoder->crtc_id;
	drmModeFreeEncoder(encoder);
	return 0;
}

/* Planes may share a handle, but closing it twice only fails. */
void fbl_card_free_buffer(const struct fbl_card *card, drmModeFB2 *buffer)
{
	for (size_t i = 0; buffer && i < 4 && buffer->handles[i]; i++)
		drmCloseBufferHandle(card->node.fd, buffer->handles[i]);
	drmModeFreeFB2(buffer);
}

uint32_t fbl_card_buffer_format(const struct fbl_card *card, uint32_t id)
{
	drmModeFB2 *buffer = drmModeGetFB2(card->node.fd, id);
	const uint32_t format = buffer ? buffer->pixel_format : 0;

	fbl_card_free_buffer(card, buffer);
	return format;
}
