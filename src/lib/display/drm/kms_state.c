/*
 * A mode set keeps a former owner's colour tables, cursor, overlays and plane rotation. These are
 * taken off the picture, and put back afterwards. Drivers differ in what they allow, so only the
 * rotation has to succeed.
 */
#include "lib/display/drm/drm.h"

static bool set_property(const struct fbl_card *card, struct fbl_property property, uint64_t value)
{
	return drmModeObjectSetProperty(card->node.fd, property.object, DRM_MODE_OBJECT_ANY,
					property.id, value) == 0;
}

/* The kernel frees a blob that nothing uses, so one that is to come back needs a copy. */
static uint32_t copy_blob(const struct fbl_card *card, uint32_t id)
{
	drmModePropertyBlobRes *blob = drmModeGetPropertyBlob(card->node.fd, id);
	uint32_t copy = 0;

	if (blob)
		drmModeCreatePropertyBlob(card->node.fd, blob->data, blob->length, &copy);
	drmModeFreePropertyBlob(blob);
	return copy;
}

/* Only an atomic client is told where a plane is. */
static bool read_position(struct fbl_saved_plane *saved, const struct fbl_card *card)
{
	static const char *const names[] = { "CRTC_X", "CRTC_Y", "CRTC_W", "CRTC_H",
					     "SRC_X",  "SRC_Y",	 "SRC_W",  "SRC_H" };

	drmSetClientCap(card->node.fd, DRM_CLIENT_CAP_ATOMIC, 1);
	for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++) {
		const struct fbl_property found = fbl_card_property(card, saved->id, names[i]);

		if (!found.id)
			return false;
		saved->position[i] = (uint32_t)found.value;
	}
	return true;
}

/* A framebuffer that only the plane held, as a legacy cursor's, is gone once that is off. */
static void hide_plane(struct fbl_kms_state *kms, const struct fbl_card *card,
		       const drmModePlane *plane)
{
	struct fbl_saved_plane saved = { .id = plane->plane_id, .framebuffer = plane->fb_id };
	const bool has_position = read_position(&saved, card);

	drmModeSetPlane(card->node.fd, saved.id, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
	if (has_position && kms->plane_count < FBL_MAX_SAVED_PLANES &&
	    fbl_card_buffer_format(card, saved.framebuffer))
		kms->planes[kms->plane_count++] = saved;
}

static void hide_planes(struct fbl_kms_state *kms, const struct fbl_card *card,
			const struct fbl_output *output)
{
	drmModePlaneRes *planes = output->plane ? drmModeGetPlaneResources(card->node.fd) : NULL;

	for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
		drmModePlane *plane = drmModeGetPlane(card->node.fd, planes->planes[i]);

		if (plane && plane->crtc_id == output->crtc && plane->plane_id != output->plane)
			hide_plane(kms, card, plane);
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
	/* Old drivers have no cursor plane, and virtual ones may not list theirs. */
	drmModeSetCursor(card->node.fd, output->crtc, 0, 0, 0);
}

/* The canvas does the rotating, so the plane is left with the reflection alone. */
static int set_upright(struct fbl_kms_state *kms, const struct fbl_card *card,
		       const struct fbl_output *output)
{
	const struct fbl_property found = fbl_card_property(card, output->plane, "rotation");
	const uint64_t wanted = DRM_MODE_ROTATE_0 | output->reflection;

	if (!found.id || found.value == wanted)
		return 0;
	kms->rotation = found;
	return set_property(card, found, wanted) ? 0 : fbl_card_fail(card, "set the plane upright");
}

int fbl_kms_save_and_clear(struct fbl_kms_state *kms, const struct fbl_card *card,
			   const struct fbl_output *output)
{
	static const char *const tables[FBL_COLOR_TABLES] = { "DEGAMMA_LUT", "CTM", "GAMMA_LUT" };

	for (size_t i = 0; i < FBL_COLOR_TABLES; i++) {
		struct fbl_property found = fbl_card_property(card, output->crtc, tables[i]);

		if (found.value) {
			found.value = copy_blob(card, (uint32_t)found.value);
			kms->color_tables[i] = found;
			set_property(card, found, 0);
		}
	}
	hide_planes(kms, card, output);
	return set_upright(kms, card, output);
}

void fbl_kms_restore(struct fbl_kms_state *kms, const struct fbl_card *card,
		     const struct fbl_output *output)
{
	if (kms->rotation.id)
		set_property(card, kms->rotation, kms->rotation.value);
	for (size_t i = 0; i < FBL_COLOR_TABLES; i++) {
		const struct fbl_property table = kms->color_tables[i];

		if (table.value) {
			set_property(card, table, table.value);
			drmModeDestroyPropertyBlob(card->node.fd, (uint32_t)table.value);
		}
	}
	for (size_t i = 0; i < kms->plane_count; i++) {
		const struct fbl_saved_plane *plane = &kms->planes[i];
		const uint32_t *at = plane->position;

		drmModeSetPlane(card->node.fd, plane->id, output->crtc, plane->framebuffer, 0,
				(int32_t)at[0], (int32_t)at[1], at[2], at[3], at[4], at[5], at[6],
				at[7]);
	}
	*kms = (struct fbl_kms_state){ 0 };
}
