/* Reading what a card's connectors and planes are set to. */
#include <string.h>

#include "lib/display/drm/drm.h"

static void find_label(const drmModePropertyRes *property, uint64_t value, char *label)
{
	for (int i = 0; i < property->count_enums; i++)
		if (property->enums[i].value == value)
			memcpy(label, property->enums[i].name, DRM_PROP_NAME_LEN);
}

uint32_t fbl_card_property(const struct fbl_card *card, uint32_t object, uint32_t type,
			   const char *name, uint64_t *value, char label[DRM_PROP_NAME_LEN])
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(card->node.fd, object, type);
	uint32_t id = 0;

	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(card->node.fd, all->props[i]);

		if (property && !strcmp(property->name, name)) {
			id = property->prop_id;
			*value = all->prop_values[i];
			if (label)
				find_label(property, *value, label);
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	return id;
}

int fbl_card_current_crtc(const struct fbl_card *card, const drmModeConnector *connector,
			  uint32_t *crtc)
{
	*crtc = 0;
	if (!connector->encoder_id)
		return 0;

	drmModeEncoder *encoder = drmModeGetEncoder(card->node.fd, connector->encoder_id);

	if (!encoder)
		return fbl_node_fail(&card->node, "read an encoder");
	*crtc = encoder->crtc_id;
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
