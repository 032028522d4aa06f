/* The card's answers to calls that change nothing. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "fake/card.h"

static const char *const orientations[] = { "Normal", "Upside Down", "Left Side Up",
					    "Right Side Up" };

void *fake_pointer(uint64_t address)
{
	return (void *)(uintptr_t)address; /* NOLINT(performance-no-int-to-ptr) */
}

/* The kernel fills a list only if there is room, and always says how long it is. */
static void give_list(uint64_t to, uint32_t *room, const void *items, uint32_t count, size_t size)
{
	if (count && *room >= count)
		memcpy(fake_pointer(to), items, count * size);
	*room = count;
}

static void give_ids(uint64_t to, uint32_t *room, uint32_t first, uint32_t count)
{
	const uint32_t ids[] = { first, first + 1, first + 2 };

	give_list(to, room, ids, count, sizeof(*ids));
}

static int current_crtc(const struct fake_card *card, uint32_t connector)
{
	for (int i = 0; i < FAKE_CRTCS; i++)
		if (card->crtcs[i].now.connectors >> connector & 1)
			return FAKE_CRTC_ID + i;
	return 0;
}

static void get_resources(struct drm_mode_card_res *out)
{
	out->count_fbs = 0;
	give_ids(out->crtc_id_ptr, &out->count_crtcs, FAKE_CRTC_ID, FAKE_CRTCS);
	give_ids(out->connector_id_ptr, &out->count_connectors, FAKE_CONNECTOR_ID, FAKE_CONNECTORS);
	give_ids(out->encoder_id_ptr, &out->count_encoders, FAKE_ENCODER_ID, FAKE_CONNECTORS);
}

static void get_connector(const struct fake_card *card, struct drm_mode_get_connector *out)
{
	const uint32_t index = out->connector_id - FAKE_CONNECTOR_ID;

	assert_in_range(index, 0, FAKE_CONNECTORS - 1);

	const struct fake_connector *connector = &card->connectors[index];

	out->connector_type = connector->type;
	out->connector_type_id = index + 1;
	out->connection = connector->connection;
	out->encoder_id = current_crtc(card, index) ? FAKE_ENCODER_ID + index : 0;
	out->count_props = 0;
	give_ids(out->encoders_ptr, &out->count_encoders, FAKE_ENCODER_ID + index, 1);
	give_list(out->modes_ptr, &out->count_modes, connector->modes,
		  connector->connection == DRM_MODE_DISCONNECTED ? 0 : connector->mode_count,
		  sizeof(*connector->modes));
}

static void get_encoder(const struct fake_card *card, struct drm_mode_get_encoder *out)
{
	const uint32_t index = out->encoder_id - FAKE_ENCODER_ID;

	assert_in_range(index, 0, FAKE_CONNECTORS - 1);
	out->crtc_id = current_crtc(card, index);
	out->possible_crtcs = card->connectors[index].possible_crtcs;
}

static void get_crtc(const struct fake_card *card, struct drm_mode_crtc *out)
{
	assert_in_range(out->crtc_id - FAKE_CRTC_ID, 0, FAKE_CRTCS - 1);

	const struct fake_setting *now = &card->crtcs[out->crtc_id - FAKE_CRTC_ID].now;

	out->fb_id = now->buffer;
	out->x = now->x;
	out->y = now->y;
	out->mode = now->mode;
	out->mode_valid = now->buffer != 0;
	out->gamma_size = card->gamma_size;
}

static void get_plane(const struct fake_card *card, struct drm_mode_get_plane *out)
{
	static const uint32_t overlay_format = DRM_FORMAT_BGR565;
	const bool is_overlay = out->plane_id == FAKE_OVERLAY_ID;

	out->possible_crtcs = is_overlay ? 3 : 1U << (out->plane_id - FAKE_PRIMARY_ID);
	give_list(out->format_type_ptr, &out->count_format_types,
		  is_overlay ? &overlay_format : card->formats, is_overlay ? 1 : card->format_count,
		  sizeof(uint32_t));
}

static void get_properties(const struct fake_card *card, struct drm_mode_obj_get_properties *out)
{
	uint32_t first = FAKE_ROTATION_PROPERTY, room = out->count_props;
	uint64_t values[2] = { DRM_MODE_ROTATE_0, DRM_PLANE_TYPE_OVERLAY };

	if (out->obj_id < FAKE_CONNECTOR_ID) {
		out->count_props = 0;
		return;
	}
	if (out->obj_id < FAKE_ENCODER_ID) {
		const struct fake_connector *connector =
			&card->connectors[out->obj_id - FAKE_CONNECTOR_ID];

		first = FAKE_ORIENTATION_PROPERTY;
		for (values[0] = 0; strcmp(orientations[values[0]], connector->orientation) != 0;)
			values[0]++;
		values[1] = connector->is_headset;
	} else if (out->obj_id != FAKE_OVERLAY_ID) {
		values[0] = card->crtcs[out->obj_id - FAKE_PRIMARY_ID].now.rotation;
		values[1] = DRM_PLANE_TYPE_PRIMARY;
	}
	give_ids(out->props_ptr, &room, first, 2);
	give_list(out->prop_values_ptr, &out->count_props, values, 2, sizeof(*values));
}

static void get_property(struct drm_mode_get_property *out)
{
	static const char *const names[] = { "rotation", "type", "panel orientation",
					     "non-desktop" };
	struct drm_mode_property_enum labels[4] = { { 0 } };

	for (size_t i = 0; i < 4; i++) {
		labels[i].value = i;
		snprintf(labels[i].name, sizeof(labels[i].name), "%s", orientations[i]);
	}
	snprintf(out->name, sizeof(out->name), "%s", names[out->prop_id - FAKE_ROTATION_PROPERTY]);
	out->flags = DRM_MODE_PROP_ENUM;
	give_list(out->enum_blob_ptr, &out->count_enum_blobs, labels,
		  out->prop_id == FAKE_ORIENTATION_PROPERTY ? 4 : 0, sizeof(*labels));
}

int fake_card_query(struct fake_card *card, struct fake_file *file, uint32_t request, void *data)
{
	static const uint32_t planes[] = { FAKE_OVERLAY_ID, FAKE_PRIMARY_ID, FAKE_PRIMARY_ID + 1 };
	struct drm_mode_get_plane_res *plane_list = data;

	switch (request) {
	case DRM_IOCTL_GET_CAP:
		((struct drm_get_cap *)data)->value = !card->lacks_dumb;
		return 0;
	case DRM_IOCTL_MODE_GETRESOURCES:
		get_resources(data);
		return 0;
	case DRM_IOCTL_MODE_GETCONNECTOR:
		get_connector(card, data);
		return 0;
	case DRM_IOCTL_MODE_GETENCODER:
		get_encoder(card, data);
		return 0;
	case DRM_IOCTL_MODE_GETCRTC:
		get_crtc(card, data);
		return 0;
	case DRM_IOCTL_MODE_GETPLANERESOURCES:
		give_list(plane_list->plane_id_ptr, &plane_list->count_planes, planes,
			  file->sees_planes ? 3 : 1, sizeof(*planes));
		return 0;
	case DRM_IOCTL_MODE_GETPLANE:
		get_plane(card, data);
		return 0;
	case DRM_IOCTL_MODE_OBJ_GETPROPERTIES:
		get_properties(card, data);
		return 0;
	case DRM_IOCTL_MODE_GETPROPERTY:
		get_property(data);
		return 0;
	case DRM_IOCTL_CRTC_GET_SEQUENCE:
	case DRM_IOCTL_WAIT_VBLANK:
		return card->has_vblank ? 0 : EOPNOTSUPP;
	default:
		return ENOTTY;
	}
}
