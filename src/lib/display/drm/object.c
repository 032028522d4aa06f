/* Reading what a card's connectors, CRTCs and planes are set to. */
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
